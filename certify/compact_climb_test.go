package certify

import (
	"math"
	"math/rand/v2"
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

func TestAClimbGivesUpWhenItsStepsRunOut(t *testing.T) {
	k := renamingAll(1, 19) // any state can push 20 to the top
	for steps, want := range map[int64]bool{100: false, 1e7: true} {
		if got := new(climb).dominates(t.Context(), steps, 20, 1, 3, k, orbitsOf(k, word{1, 2, 3})); got != want {
			t.Errorf("in %d steps: got %v", steps, got)
		}
	}
}
