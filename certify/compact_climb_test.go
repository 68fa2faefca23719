package certify

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// A set grows until it dominates, so its last sizes miss very few states. Given the steps, a climb
// passes every set that dominates. One memory serves for all sets.
func TestClimbsAndFeetAgreeWithTheCostOfAWrite(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var m footMarks
	for n := 3; n <= 7; n++ {
		states := allStates(n)
		for r := 1; r < n-2; r++ {
			for length := 1; length < n-r-1; length++ {
				m.rows = rowMarks{} // which serves for one part
				for trial := range 6 {
					var symmetry [][]int
					if trial%2 == 1 {
						symmetry = append(symmetry, randomPerm(random, n))
					}
					generators, _ := toPerms(n, symmetry)
					k := newGroup(generators)
					var tails []word
					for missed := states; len(missed) > 0; {
						tail := states[random.IntN(len(states))][:length]
						for u := missed[random.IntN(len(missed))]; !reachesTail(u, tail, r); {
							tail = states[random.IntN(len(states))][:length]
						}
						least, _ := toWord(n, length, tail)
						tails = append(tails, least)
						missed = missedStates(missed, closure([][]int{tail}, symmetry), r)
						climbed := m.climb.dominates(t.Context(), math.MaxInt64, n, r, length, k, orbitsOf(k, tails...))
						state, err := m.byFeet(t.Context(), n, r, length, k, orbitsOf(k, tails...))
						if want := len(missed) == 0; climbed != want || (state == nil) != want || err != nil {
							t.Fatalf("n=%d, r=%d: %v under %v misses %d states, but the climb says %v, and the feet %v, %v",
								n, r, tails, symmetry, len(missed), climbed, state, err)
						}
					}
				}
			}
		}
	}
}

func missedStates(states, set [][]int, r int) (missed [][]int) {
	for _, u := range states {
		if missedState([][]int{u}, set, r) != nil {
			missed = append(missed, u)
		}
	}
	return missed
}

// All tails dominate. Without those that one state reaches, they miss little more than that state.
// One memory serves for both sets in turn, so a tail left over from the first would pass the second.
func TestAClimbFindsOneGapAmongManyCellsOrInLongTails(t *testing.T) {
	random, trivial := rand.New(rand.NewPCG(9, 10)), newGroup(nil)
	var c climb
	for _, test := range []struct{ n, r, length int }{{20, 3, 1}, {20, 1, 2}, {20, 2, 2}, {8, 1, 5}} {
		n, r, length := test.n, test.r, test.length
		k := renamingAll(1, uint8(n))
		var all []tailOrbit
		first, _ := toWord(n, length, otherCells(length, nil))
		k.everyImage(first[:length], identity, func(g perm) bool {
			all = append(all, tailOrbit{least: g.of(&first), size: 1})
			return true
		})
		for range 20 {
			u := randomPerm(random, n)
			most := slices.DeleteFunc(slices.Clone(all), func(tail tailOrbit) bool {
				return reachesTail(u, toInts(tail.least[:length]), r)
			})
			if !c.dominates(t.Context(), math.MaxInt64, n, r, length, trivial, all) {
				t.Fatalf("%+v: the set of all tails is not passed", test)
			}
			if c.dominates(t.Context(), math.MaxInt64, n, r, length, trivial, most) {
				t.Fatalf("%+v: a set that misses %v is passed", test, u)
			}
		}
	}
}

// No rotation of 20 cells keeps three of them, so each orbit has 20 of the 1,140 choices.
func TestAClimbStartsOnceFromEachOrbit(t *testing.T) {
	rotation, _ := toPerms(20, [][]int{append(otherCells(20, []int{1}), 1)})
	starts, met := 0, map[uint32]bool{}
	for cells := range new(cellChoices).unlike(20, 3, newGroup(rotation)) {
		starts++
		for range 20 {
			met[cells], cells = true, (cells<<1|cells>>20<<1)&(2<<20-2)
		}
	}
	if starts != 57 || len(met) != 1140 {
		t.Errorf("%d starts stand for %d choices", starts, len(met))
	}
}

func TestAClimbGivesUpWhenItsStepsRunOut(t *testing.T) {
	k := renamingAll(1, 19) // any state can push 20 to the top
	orbits := orbitsOf(k, word{1, 2, 3})
	var m footMarks
	// Above 1 and 20, it looks at 306 tails for each of 18 cells. Spare steps do not serve for the next set.
	for _, steps := range []int64{1e7, 5000, 100, 0} {
		if got := m.climb.dominates(t.Context(), steps, 20, 1, 3, k, orbits); got != (steps == 1e7) {
			t.Errorf("in %d steps: got %v", steps, got)
		}
	}
	if state, err := m.findUnreached(t.Context(), 20, 1, 3, k, orbits); state != nil || err != nil || m.climb.steps >= 0 {
		t.Errorf("got %v, %v, with %d steps to spare", state, err, m.climb.steps)
	}
}

// Wherever the steps run out, the rest of the climb is not taken on trust.
func TestAClimbCutShortPassesNothing(t *testing.T) {
	k := renamingAll(1, 4) // a state with 5 and 6 lowest reaches no tail
	var c climb
	for steps := range int64(200) {
		if c.dominates(t.Context(), steps, 6, 1, 3, k, orbitsOf(k, word{1, 2, 3})) {
			t.Fatalf("passed in %d steps", steps)
		}
	}
	if c.steps < 0 {
		t.Error("the longest climb was cut short too")
	}
}

func TestAStoppedClimbGivesNoVerdict(t *testing.T) {
	stopped, cancel := context.WithCancel(t.Context())
	cancel()
	k := renamingAll(1, 5)
	for length, tail := range map[int]word{1: {1}, 2: {1, 2}} {
		var m footMarks
		for _, ctx := range []context.Context{t.Context(), stopped} {
			if got := m.climb.dominates(ctx, math.MaxInt64, 5, 1, length, k, orbitsOf(k, tail)); got != (ctx != stopped) {
				t.Errorf("length %d, %v: got %v", length, ctx.Err(), got)
			}
		}
		if _, err := m.findUnreached(stopped, 5, 1, length, k, orbitsOf(k, tail)); !errors.Is(err, context.Canceled) {
			t.Errorf("length %d: got %v", length, err)
		}
	}
}
