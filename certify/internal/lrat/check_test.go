package lrat

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"
)

var (
	square      = [][]int32{{1, 2}, {1, -2}, {-1, 2}, {-1, -2}} // every assignment fails one clause
	satisfiable = square[:3]
)

const refutation = "5 1 0 1 2 0\n6 0 5 3 4 0\n" // of square

// outcome names the kind of an error before its text.
func outcome(err error) string {
	if _, ok := errors.AsType[Wrong](err); ok {
		return "wrong: " + err.Error()
	}
	if _, ok := errors.AsType[*Unreadable](err); ok {
		return "unreadable: " + err.Error()
	}
	return fmt.Sprint(err)
}

func TestEachRule(t *testing.T) {
	const valid, allStepsValid = "<nil>", "wrong: the proof ends without deriving the empty clause"
	for _, test := range []struct {
		name        string
		formula     [][]int32
		proof, want string
	}{
		{"refutation", square, refutation, valid},
		{"steps after the empty clause", square, refutation + "7 1 0 5 0\n7 d 6 0\n", valid},
		{"empty clause amid the formula", [][]int32{{1}, {}, {2}}, "", valid},
		{"largest variable", [][]int32{{MaxVariable}, {-MaxVariable}}, "3 0 1 2 0\n", valid},
		{"hint repeats a literal", [][]int32{{1, 1}, {-1}}, "3 0 1 2 0\n", valid},
		{"hint already true", [][]int32{{1}, {-1}}, "3 0 1 1 2 0\n", valid},
		{"hints after the conflict", square, "5 1 0 1 2 99 0\n", allStepsValid},
		{"tautology", satisfiable, "4 -1 1 0 0\n", allStepsValid},
		{"unknown clauses deleted", square, "4 d -1 5 99 0\n" + refutation, valid},
		{"number used again", square, "5 2 0 1 3 0\n5 d 5 0\n" + refutation, valid},
		{"RAT resolvent is a tautology", [][]int32{{1, 2}}, "2 -1 -2 0 0\n", allStepsValid},
		{"RAT on a deleted clause", [][]int32{{1, 2}}, "1 d 1 0\n2 -1 0 0\n", allStepsValid},
		{"RAT on a deleted lemma", satisfiable, "4 3 0 0\n4 d 4 0\n5 -3 0 0\n", allStepsValid},
		{"RAT on a number used again", satisfiable, "4 3 0 0\n4 d 4 0\n4 4 0 0\n5 -3 0 0\n", allStepsValid},
		{"RAT groups share the units", [][]int32{{1, 2}, {1, 3}, {4}, {-4, 2}, {-4, 3}}, "6 -1 0 3 -1 4 -2 5 0\n", allStepsValid},
		{"new variables stay apart", satisfiable, "4 9 0 0\n5 -8 0 0\n6 0 4 5 0\n", "wrong: line 3: clause 6 does not follow: its hints lead to no conflict"},
		{"a new variable keeps its name", satisfiable, "4 9 0 0\n5 8 0 0\n6 -9 0 0\n", "resolvent with clause 4"},

		{"no steps", square, "", allStepsValid},
		{"number of the last given clause", square, "4 1 0 1 2 0\n", "wrong: line 1: clause number 4 is taken"},
		{"number 0", square, "0 1 0 1 2 0\n", "clause number 0 is taken"},
		{"number of a lemma", square, "5 1 0 1 2 0\n5 2 0 1 3 0\n", "line 2: clause number 5 is taken"},
		{"first clause deleted", square, "4 d 1 0\n" + refutation, "hint 1 is not a clause"},
		{"last clause deleted", square, "4 d 4 0\n" + refutation, "hint 4 is not a clause"},
		{"lemma deleted", square, "5 1 0 1 2 0\n5 d 5 0\n6 0 5 3 4 0\n", "hint 5 is not a clause"},
		{"hint not unit", square, "5 0 1 0\n", "hint 1 is not unit"},
		{"hint true and not unit", [][]int32{{1}, {1, 2}, {-2}}, "4 0 1 2 3 0\n", "hint 2 is not unit"},
		{"units do not outlast their step", square, "5 1 0 1 2 0\n6 0 2 0\n", "hint 2 is not unit"},
		{"RAT group has a bad hint", satisfiable, "4 -1 0 -1 9 0\n", "hint 9 is not a clause"},
		{"RAT group missing", satisfiable, "4 -1 0 0\n", "resolvent with clause 1"},
		{"RAT group leaks into the next", [][]int32{{1, 2}, {1, 3}, {2}, {2, 3}}, "5 -1 0 -1 3 -2 3 0\n", "resolvent with clause 2"},
		{"RAT meets an older lemma", satisfiable, "4 1 3 0 1 2 0\n4 d 1 2 0\n5 -1 0 0\n", "resolvent with clause 4"},
		{"RAT meets a newer lemma", satisfiable, "4 3 0 0\n5 4 0 0\n6 -4 0 0\n", "resolvent with clause 5"},
		{"RAT meets a second newer lemma", satisfiable, "4 3 4 0 0\n5 3 0 0\n6 -3 -4 0 0\n", "resolvent with clause 5"},

		{"0 in the formula", [][]int32{{1}, {0}}, "", "unreadable: clause 2 of the formula holds 0"},
		{"variable too large", [][]int32{{MaxVariable + 1}}, "", "unreadable: clause 1"},
		{"negated variable too large", [][]int32{{-MaxVariable - 1}}, "", "unreadable: clause 1"},
	} {
		if got := outcome(Check(t.Context(), test.formula, []byte(test.proof), Budget{})); !strings.Contains(got, test.want) {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func newChecker(t *testing.T, ctx context.Context, formula [][]int32, budget Budget) *Checker {
	t.Helper()
	c, err := NewChecker(ctx, formula, budget)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func hasModel(clauses [][]int32, variables int) bool {
	for bits := range 1 << variables {
		isTrue := func(l int32) bool { return (bits>>(max(l, -l)-1)&1 == 1) == (l > 0) }
		if !slices.ContainsFunc(clauses, func(clause []int32) bool { return !slices.ContainsFunc(clause, isTrue) }) {
			return true
		}
	}
	return false
}

func randomList[T int32 | int64](rng *rand.Rand, largest, length int) []T {
	list := make([]T, length)
	for i := range list {
		list[i] = T((1 + rng.IntN(largest)) * (1 - 2*rng.IntN(2)))
	}
	return list
}

// Whatever the checker lets in, the live clauses must stay satisfiable.
func TestAcceptedStepsKeepSatisfiability(t *testing.T) {
	accepted := 0
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 3))
		live := make([][]int32, 11) // by number
		for i := range 3 {
			live[i+1] = randomList[int32](rng, 3, 2)
		}
		if !hasModel(live[1:4], 3) {
			continue
		}
		c := newChecker(t, t.Context(), slices.Clone(live[1:4]), Budget{})
		for range 400 {
			step := Step{rng.IntN(8) == 0, 1 + rng.Int64N(10), randomList[int32](rng, 5, rng.IntN(3)), randomList[int64](rng, 10, rng.IntN(5))}
			switch {
			case c.Apply(&step) != nil:
			case step.Deletion:
				for _, id := range step.Hints {
					live[max(id, 0)] = nil
				}
			default:
				accepted++
				live[step.ID] = step.Lits
				if !hasModel(slices.DeleteFunc(slices.Clone(live), func(c []int32) bool { return c == nil }), 5) {
					t.Fatalf("seed %d: accepted %+v, which leaves %v", seed, step, live)
				}
			}
		}
	}
	if accepted < 1000 {
		t.Fatalf("only %d steps were accepted", accepted)
	}
}

// These steps are short, but have the checker read a long clause many times.
func TestLongChecksEnd(t *testing.T) {
	long := slices.Repeat([]int32{1}, 1<<16)
	formula := [][]int32{long, append(slices.Repeat([]int32{4}, 1<<16), 3)}
	slowSteps := map[string]func(*Checker) error{
		"hints": func(c *Checker) error {
			return c.Apply(&Step{ID: 3, Lits: []int32{2}, Hints: slices.Repeat([]int64{1}, 100)})
		},
		"RAT candidates": func(c *Checker) (err error) {
			for id := int64(3); id < 30 && err == nil; id++ {
				err = c.Apply(&Step{ID: id, Lits: []int32{-4, -3}})
			}
			return err
		},
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	errSpent := errors.New("spent")
	for name, steps := range slowSteps {
		if err := steps(newChecker(t, t.Context(), formula, Budget{})); err != nil {
			t.Errorf("%s, with no limit in reach: %v", name, err)
		}
		if err := steps(newChecker(t, cancelled, formula, Budget{Spend: func(int) error { return nil }})); err != context.Canceled {
			t.Errorf("%s, cancelled: %v", name, err)
		}
		if err := steps(newChecker(t, t.Context(), formula, Budget{Spend: func(int) error { return errSpent }})); err != errSpent {
			t.Errorf("%s, with nothing to spend: %v", name, err)
		}
		c := newChecker(t, t.Context(), formula, Budget{})
		c.meter.credit -= freeReads
		if got := outcome(steps(c)); !strings.HasPrefix(got, "unreadable: the proof is too slow") {
			t.Errorf("%s, with no free reads: %s", name, got)
		}
	}
}

func TestEveryReadIsReported(t *testing.T) {
	spent, calls := 0, 0
	count := Budget{Spend: func(reads int) error { spent, calls = spent+reads, calls+1; return nil }}
	// The steps hold 4 numbers each besides their zeros, and their hints name 9 literals.
	if err := Check(t.Context(), square, []byte(refutation), count); err != nil || spent != 2*(4+overhead)+9 || calls != 1 {
		t.Errorf("%d reads in %d calls: %v", spent, calls, err)
	}
	refuse := Budget{Spend: func(int) error { return Unreadablef("spent") }}
	if got := outcome(Check(t.Context(), square, []byte(strings.Repeat("4 d 9 0\n", batch)+"x"), refuse)); got != "unreadable: spent" {
		t.Errorf("endless deletions: %s", got)
	}
}

func TestRoom(t *testing.T) {
	const room = 2*overhead + 1 // for the two lemmas of the refutation
	const full = "unreadable: the proof holds more than"
	for _, test := range []struct {
		name, proof string
		room        int
		want        string
	}{
		{"just enough", refutation, room, "<nil>"},
		{"one short", refutation, room - 1, full},
		{"deletion frees it", strings.Repeat("5 1 0 1 2 0\n5 d 5 0\n", 9) + refutation, room, "<nil>"},
		{"only once", "5 1 0 1 2 0\n5 d 5 5 7 0\n" + refutation, room - 1, full},
		{"new variables keep it", "5 7 0 0\n5 d 5 0\n" + refutation, room, full},
		{"longest step", "4 d" + strings.Repeat(" 9", room) + " 0\n" + refutation, room, "<nil>"},
		{"longer step", "4 d" + strings.Repeat(" 9", room+1) + " 0\n", room, "numbers without a 0"},
	} {
		if got := outcome(Check(t.Context(), square, []byte(test.proof), Budget{Room: test.room})); !strings.Contains(got, test.want) {
			t.Errorf("%s: got %q, want %q", test.name, got, test.want)
		}
	}
}

func TestALargeVariableTakesLittleMemory(t *testing.T) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	err := Check(t.Context(), square, fmt.Appendf(nil, "9 %d 0 0\n%s", MaxVariable, refutation), Budget{})
	runtime.ReadMemStats(&after)
	if taken := after.TotalAlloc - before.TotalAlloc; err != nil || taken > 1<<20 {
		t.Errorf("%d bytes: %v", taken, err)
	}
}

func TestTheIndexFollowsTheLiveClauses(t *testing.T) {
	c := newChecker(t, t.Context(), [][]int32{{1, 2, 1, 1}, {1}}, Budget{})
	if got, _ := c.liveWith(1); !slices.Equal(got, []int64{1, 2}) {
		t.Errorf("the clauses with 1 are %v", got)
	}
	c.containing[7] = []int64{1}
	if c.liveWith(1); c.containing[7] == nil {
		t.Error("the index is made afresh for every RAT step")
	}
	if c.falsify(c.formula[0], 0); len(c.trail) != 2 {
		t.Errorf("the trail is %v", c.trail)
	}
	c.undo(0)
	dropped := 0
	for id := int64(3); id < 103; id++ {
		if err := errors.Join(c.Apply(&Step{ID: id, Lits: []int32{3, 1}}), c.Apply(&Step{Deletion: true, Hints: []int64{id}})); err != nil {
			t.Fatal(err)
		}
		if c.containing == nil {
			dropped++
		} else if len(c.containing[1]) > 10 {
			t.Fatalf("the index holds %v", c.containing[1])
		}
	}
	if dropped > 50 {
		t.Errorf("the index was made afresh %d times", dropped)
	}
}

func TestTheLemmaTableIsAMap(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 5))
	table, want := newLemmaTable(1), map[int64][]int32{}
	for i := range int32(20000) {
		id := (rng.Int64N(300) - 20) << (10 * rng.IntN(3)) // so that many share a slot
		lits, there := want[id]
		if got, ok := table.get(id); ok != there || !slices.Equal(got, lits) {
			t.Fatalf("number %d has %v, %v; want %v, %v", id, got, ok, lits, there)
		}
		if there {
			table.remove(id)
			delete(want, id)
		} else if id > 0 {
			table.add(id, []int32{i})
			want[id] = []int32{i}
		}
	}
	if got := maps.Collect(table.all()); !maps.EqualFunc(got, want, slices.Equal) || table.count != len(want) {
		t.Errorf("the table counts %d and lists %d, of %d", table.count, len(got), len(want))
	}
}
