package certify

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// pushToTop returns the parts of the code whose symbol is the first r cells, in order.
func pushToTop(n, r int) (parts []Part, k int) {
	parts, k = []Part{Idle{n - r}}, 1
	for i := range r {
		parts, k = append(parts, Lift{Of: i}), k*(n-r+i+1)
	}
	return parts, k
}

func stackOn(inner []Part, o *Orbits) *Compact {
	o.Inner = new(len(inner) - 1)
	return &Compact{N: o.N, R: o.R, K: big.NewInt(o.K), Parts: append(slices.Clip(inner), o)}
}

// reachesTail tries the cheapest state with a tail, which has the other cells as u has them.
func reachesTail(u, tail []int, r int) bool {
	above := slices.DeleteFunc(slices.Clone(u), func(cell int) bool { return slices.Contains(tail, cell) })
	return levelCost(u, append(above, tail...)) <= r
}

func missedState(states, set [][]int, r int) []int {
	for _, u := range states {
		if !slices.ContainsFunc(set, func(tail []int) bool { return reachesTail(u, tail, r) }) {
			return u
		}
	}
	return nil
}

// nearlyDominating adds tails until they dominate, and then may leave one out.
func nearlyDominating(random *rand.Rand, o *Orbits, length int) Block {
	block, states := Block{Copies: 1 + random.Int64N(2)}, allStates(o.N)
	random.Shuffle(len(states), func(i, j int) { states[i], states[j] = states[j], states[i] })
	for range random.IntN(3) {
		block.Symmetry = append(block.Symmetry, randomElement(random, o.N, o.Generators))
	}
	for u := states[0]; u != nil; u = missedState(states, closure(block.Tails, block.Symmetry), o.R) {
		tail := states[random.IntN(len(states))][:length]
		for !reachesTail(u, tail, o.R) {
			tail = states[random.IntN(len(states))][:length]
		}
		block.Tails = append(block.Tails, tail)
	}
	if at := random.IntN(3 * len(block.Tails)); at < len(block.Tails) && len(block.Tails) > 1 {
		block.Tails = slices.Delete(block.Tails, at, at+1)
	}
	return block
}

func TestStacksAgreeWithTheirDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	verdicts, validAt := map[string]int{}, map[[3]int]bool{}
	for trial := range 1200 {
		n := 3 + random.IntN(3) + max(0, trial%4-2)
		o := &Orbits{N: n, R: 1 + random.IntN(1+random.IntN(n-1))}
		length := random.IntN(n - o.R)
		if random.IntN(3) > 0 {
			o.Generators = append(o.Generators, randomPerm(random, n))
		}
		for range 1 + random.IntN(2) {
			o.Blocks = append(o.Blocks, nearlyDominating(random, o, length))
		}
		innerParts, room := pushToTop(n-length, o.R)
		sets, holders, states := setsByDefinition(o), map[string][]Symbol{}, allStates(n)
		o.K = max(1, int64(len(sets)+1-random.IntN(6)))
		verdict := "valid"
		for i, set := range sets {
			for _, tail := range set {
				holders[fmt.Sprint(tail)] = append(holders[fmt.Sprint(tail)], min(Symbol(i+1), Symbol(o.K)))
			}
		}
		switch {
		case slices.ContainsFunc(slices.Collect(maps.Values(holders)), func(sets []Symbol) bool { return len(sets) > room }):
			verdict = "more sets have"
		case o.K > int64(len(sets)):
			verdict = "make only"
		case slices.ContainsFunc(o.Blocks, func(b Block) bool { return missedState(states, closure(b.Tails, b.Symmetry), o.R) != nil }):
			verdict = "cannot reach"
		}
		verdicts[verdict]++
		got, err := rewriteDocument(t, stackOn(innerParts, o)).(*Compact).Listing(t.Context())
		if verdict != "valid" {
			fault, isWrong := errors.AsType[*WrongError](err)
			if !isWrong || !strings.Contains(fault.Reason, verdict) {
				t.Fatalf("%+v: got %v, want %q", o, err, verdict)
			}
			var block int
			if _, err := fmt.Sscanf(fault.Reason, "block %d: state", &block); err == nil {
				if b := o.Blocks[block]; len(fault.State) != n || missedState([][]int{fault.State}, closure(b.Tails, b.Symmetry), o.R) == nil {
					t.Fatalf("%+v: false witness %+v", o, fault)
				}
			}
			continue
		}
		validAt[[3]int{n, o.R, length}] = true
		want := &Code{N: n, R: o.R, K: int(o.K)}
		for _, state := range states {
			// The inner symbol ranks the pattern's first r cells.
			pick, holders := rankPattern(state[:n-length])/int(factorial(n-length-o.R)), holders[fmt.Sprint(state[n-length:])]
			want.Symbols = append(want.Symbols, append(slices.Clip(holders), Symbol(o.K))[min(pick, len(holders))])
		}
		if !reflect.DeepEqual(got, want) || want.Check(context.Background()) != nil {
			t.Fatalf("%+v is valid, but got %v, %v", o, got, err)
		}
	}
	if counts := slices.Collect(maps.Values(verdicts)); len(counts) < 4 || slices.Min(counts) < 20 || len(validAt) < 28 {
		t.Errorf("too few of some verdict: %v, with valid codes in %d of the 33 cases", verdicts, len(validAt))
	}
}

func TestFewestTailsIsABound(t *testing.T) {
	// Any r+1 cells must hold a tail of one cell. Any 3 of 5 must hold two of two cells, and each of those is in 3 of the 10 choices.
	for _, test := range []struct{ n, r, length, want int }{{9, 3, 0, 1}, {9, 3, 1, 6}, {4, 1, 1, 3}, {4, 1, 2, 4}, {5, 1, 2, 7}} {
		if got := fewestTails(test.n, test.r, test.length); got != int64(test.want) {
			t.Errorf("%+v: got %d", test, got)
		}
	}
}

func TestStacksPastTheLimitsAreUnreadable(t *testing.T) {
	rotation := append(otherCells(20, []int{1}), 1)
	for reason, o := range map[string]*Orbits{
		"possible tails":      {N: 20, R: 1, Blocks: []Block{{Tails: [][]int{{1, 2, 3, 4, 5, 6, 7}}}}},
		"C(n-a,r)":            {N: 20, R: 7, Blocks: []Block{{Tails: [][]int{{1, 2, 3, 4, 5, 6}}}}},
		"is not in the group": {N: 20, R: 1, Blocks: []Block{{Tails: [][]int{{1}}, Symmetry: [][]int{rotation}}}},
		"2^n more":            {N: 20, R: 1, Blocks: slices.Repeat([]Block{{Tails: [][]int{{1}}}}, 256)},
	} {
		for i := range o.Blocks {
			o.K, o.Blocks[i].Copies = 1, 1
		}
		err := stackOn([]Part{Idle{20 - len(o.Blocks[0].Tails[0])}}, o).Check(t.Context())
		if verdictOf(err) != "unreadable" || !strings.Contains(err.Error(), reason) {
			t.Errorf("got %v, want %q", err, reason)
		}
	}
}

const smallStack = `{"format":"domsearch-compact","version":2,"n":4,"r":1,"k":"4","parts":[` +
	`{"rule":"orbits","n":3,"r":1,"k":"3","generators":[[2,3,1]],"blocks":[{"copies":"1","tails":[[1],[2]]}]},` +
	`{"rule":"orbits","n":4,"r":1,"k":"4","inner":0,"generators":[[2,3,4,1]],"blocks":[{"copies":"1","tails":[[1],[2],[3]]}]}]}`

func TestDamagedStacks(t *testing.T) {
	const tails, last = `[[1],[2],[3]]`, `{"rule":"orbits","n":4`
	for _, test := range []struct{ old, new, verdict, reason string }{
		{`"inner":0`, `"inner":-1`, "unreadable", "inner part -1 does not come before it"},
		{`"inner":0,`, ``, "unreadable", "[1] is not a list of 2"},
		{tails, `[[]]`, "wrong", "its inner part 0 has 3, not the other 4"},
		{tails, `[[1,2],[2,1],[3,4],[4,3]]`, "wrong", "its inner part 0 has 3, not the other 2"},
		{tails, `[[1,2],[2],[3]]`, "unreadable", "length 1, but the first of its part has length 2"},
		{tails, tails + `},{"copies":"1","tails":[[]]`, "unreadable", "length 0, but the first of its part has length 1"},
		{tails, `[]`, "unreadable", "at least one tail"},
		{`{"copies":"1","tails":` + tails + `}`, ``, "unreadable", "needs a block"},
		{tails, `[[1],[2],[3],[4]]},{"copies":"1","tails":` + tails, "wrong", "block 1: more sets have the tail"},
		{tails, tails + `,"symmetry":[[2,1,3,4]]`, "unreadable", "not in the group; and by shifts, short tails cannot"},
		{last, `{"rule":"idle","n":3},` + last, "wrong", "part 1 is not used"},
	} {
		_, err := checkText(t.Context(), []byte(strings.Replace(smallStack, test.old, test.new, 1)))
		if verdictOf(err) != test.verdict || !strings.Contains(fmt.Sprint(err), test.reason) {
			t.Errorf("%s for %s: got %v, want %s: %s", test.old, test.new, err, test.verdict, test.reason)
		}
	}
}

// A symmetry outside the group sends a part to the check by shifts. Two twins would hold both copies.
func TestAStackOfFullTailsHasItsOwnRoomByShiftsToo(t *testing.T) {
	for copies, want := range map[int64]string{1: "valid", 2: "wrong"} {
		o := &Orbits{N: 3, R: 1, K: copies, Blocks: []Block{{Copies: copies, Tails: [][]int{{1}}, Symmetry: [][]int{{2, 1, 3}}}}}
		if err := stackOn([]Part{Idle{2}}, o).Check(t.Context()); verdictOf(err) != want {
			t.Errorf("%d copies: got %v", copies, err)
		}
	}
}

// The inner part is not the one just before, and is used again afterwards.
func TestAStackReadsThePartThatItNames(t *testing.T) {
	for k, want := range map[int64]string{1: "valid", 2: "wrong"} {
		c := &Compact{N: 6, R: 2, K: big.NewInt(k), Parts: []Part{
			Idle{3},
			&Orbits{N: 3, R: 2, K: k, Inner: new(0), Blocks: []Block{{Copies: k, Tails: [][]int{nil}}}},
			Product{0, 1},
		}}
		if _, err := c.Listing(t.Context()); verdictOf(err) != want {
			t.Errorf("k=%d: got %v", k, err)
		}
		c.K, c.Parts = big.NewInt(3*k), []Part{c.Parts[0], readVector(t, "../compact-v2/valid-stack").Parts[0], c.Parts[1], Product{1, 2}}
		if _, err := c.Listing(t.Context()); verdictOf(err) != want {
			t.Errorf("k=%d, after a part with more symbols: got %v", k, err)
		}
	}
}

func TestOnlyAStackIsWrittenInVersion2(t *testing.T) {
	for name, want := range map[string]string{"valid-every-rule": `"version": 1`, "../compact-v2/valid-stack": `"version": 2`} {
		var text strings.Builder
		if err := readVector(t, name).Write(&text); err != nil || !strings.Contains(text.String(), want) {
			t.Errorf("%s: %v, %.80s", name, err, text.String())
		}
	}
}

func TestAStackOnTwentyCellsIsReadAndReduced(t *testing.T) {
	rotation := [][]int{append(otherCells(20, []int{1}), 1)}
	o := &Orbits{N: 20, R: 1, K: 1, Generators: rotation, Blocks: []Block{{Copies: 1, Tails: [][]int{{7}}, Symmetry: rotation}}}
	if err := rewriteDocument(t, stackOn([]Part{Idle{19}}, o)).Check(t.Context()); err != nil {
		t.Error(err)
	}
	if reduced, err := o.Reduced(t.Context()); err != nil || reduced.TailLength() != 1 {
		t.Errorf("got %+v, %v", reduced, err)
	}
}

// The figures are those of notes/formats/codes.md, for a set of every tail at n=7, r=2.
func TestAStackCountsItsWorkAsSpecified(t *testing.T) {
	all := [][]int{{2, 3, 4, 5, 6, 7, 1}, {2, 1, 3, 4, 5, 6, 7}}
	for length, want := range map[int]map[limit]int64{
		1: {limitStacked: 7 + 128, limitFeet: (7 + 7) * 15},
		3: {limitStacked: 210 + 128, limitFeet: (210 + 35) * 6 * 3},
		4: {limitPrefixes: 27},
	} {
		o := &Orbits{N: 7, R: 2, K: 1, Inner: new(0), Generators: all, Blocks: []Block{{Copies: 1, Tails: [][]int{all[0][:length]}, Symmetry: all}}}
		work := &effort{ctx: t.Context()}
		if err := o.check(work, 1); err != nil || !maps.Equal(work.spent, want) {
			t.Errorf("length %d: %v, %v", length, work.spent, err)
		}
	}
	huge := orbitSet{orbits: []tailOrbit{{size: maxStackedTails + 1}}}
	if err := huge.spendOnFeet(&effort{ctx: t.Context()}, 13, 1, 7); err == nil || !strings.Contains(err.Error(), "the set has") {
		t.Errorf("a set of too many tails gives %v", err)
	}
}

func TestAStoppedLookAtAStackGivesNoVerdict(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	// The set dominates under the group, and not without it.
	for _, k := range []*group{newGroup(nil), renamingAll(1, 5)} {
		if _, err := new(footMarks).findUnreached(ctx, 5, 1, 2, k, orbitsOf(k, word{1, 2})); !errors.Is(err, context.Canceled) {
			t.Errorf("order %d: got %v", k.order(), err)
		}
	}
}

// renamingAll returns the group of all renamings of some ranges of cells, each given by its two ends.
func renamingAll(ends ...uint8) *group {
	var swaps []perm
	for span := range slices.Chunk(ends, 2) {
		for cell := span[0]; cell < span[1]; cell++ {
			swap := identity
			swap[cell], swap[cell+1] = cell+1, cell
			swaps = append(swaps, swap)
		}
	}
	return newGroup(swaps)
}

func orbitsOf(k *group, tails ...word) (orbits []tailOrbit) {
	for _, tail := range tails {
		size := k.leastImage(tail[:slices.Index(tail[:], 0)])
		orbits = append(orbits, tailOrbit{least: tail, size: size})
	}
	return orbits
}

// One memory serves for sets that end on either side of a full batch, and that have one key or many.
func TestAFootOfAStackGathersJustTheTailsInIt(t *testing.T) {
	random, trivial := rand.New(rand.NewPCG(7, 8)), newGroup(nil)
	for _, test := range []struct{ n, r, length int }{{7, 1, 4}, {9, 3, 4}, {20, 9, 3}} {
		var m footMarks
		for _, size := range []int{800, 65, 64, 63, 127, 128, 400, 1} {
			tails := make([]word, size)
			for i := range tails {
				for place, cell := range randomPerm(random, test.n)[:test.length] {
					tails[i][place] = uint8(cell)
				}
			}
			if _, err := m.byFeet(t.Context(), test.n, test.r, test.length, trivial, orbitsOf(trivial, tails...)); err != nil {
				t.Fatal(err)
			}
			for range 30 {
				cells, foot := slices.Sorted(slices.Values(randomPerm(random, test.n)[:test.length+test.r])), uint32(0)
				for _, cell := range cells {
					foot |= 1 << cell
				}
				got, want := map[word]int{}, map[word]int{}
				for _, tail := range tails {
					if cellBits(tail[:test.length])&^foot == 0 {
						var lower word
						for i, cell := range tail[1:test.length] {
							lower[i] = uint8(slices.Index(cells, int(cell)) + 1)
						}
						want[lower]++
					}
				}
				_, err := m.unreachedOrder(t.Context(), test.n, foot, test.length)
				for _, tail := range m.within {
					got[tail.least]++
				}
				if err != nil || !maps.Equal(got, want) {
					t.Fatalf("%+v, %d tails, foot %v: got %v, %v, want %v", test, size, cells, got, err, want)
				}
			}
		}
	}
}

// At n=10, r=1 and seven cells in a tail, a foot has 20,160 rows.
func TestAStackWithManyRowsInAFoot(t *testing.T) {
	var m footMarks
	k := renamingAll(1, 9) // any state can push 10 to the top
	if state, err := m.byFeet(t.Context(), 10, 1, 7, k, orbitsOf(k, word{1, 2, 3, 4, 5, 6, 7})); state != nil || err != nil {
		t.Fatalf("got %v, %v", state, err)
	}
	// Every foot holds some of these tails, but none has 9 or 10 below its top cell.
	k = renamingAll(1, 8, 9, 10)
	state, err := m.findUnreached(t.Context(), 10, 1, 7, k, orbitsOf(k, word{1, 2, 3, 4, 5, 6, 7}, word{9, 1, 2, 3, 4, 5, 6}))
	if len(state) != 10 || err != nil {
		t.Fatalf("got %v, %v", state, err)
	}
	for _, tail := range allStates(8) {
		if tail = tail[:7]; reachesTail(state, tail, 1) || reachesTail(state, append([]int{9}, tail[1:]...), 1) || reachesTail(state, append([]int{10}, tail[1:]...), 1) {
			t.Fatalf("false witness %v", state)
		}
	}
}
