package certify

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"reflect"
	"slices"
	"testing"
)

// extends reports whether a choice of rows can be extended to a model. Each clause
// ends in the counter that it forces, if any, after those that force its premises.
func extends(f Formula, kept []bool) bool {
	truth := map[int32]bool{}
	for row, is := range kept {
		truth[int32(row+1)] = is
	}
	for _, clause := range f {
		if !slices.ContainsFunc(clause, func(l int32) bool { return truth[max(l, -l)] == (l > 0) }) {
			last := clause[len(clause)-1]
			if int(last) <= len(kept) {
				return false
			}
			truth[last] = true
		}
	}
	return true
}

func TestPartialFormulaAgreesWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, c := range []struct{ n, r, k int }{{4, 1, 3}, {4, 1, 5}, {4, 1, 6}, {4, 1, 7}, {4, 2, 11}, {4, 2, 12}, {5, 1, 11}, {5, 2, 32}, {5, 2, 36}} {
		formula, err := PartialFormula(c.n, c.r, c.k)
		if err != nil {
			t.Fatal(err)
		}
		states, twins := allStates(c.n), len(allStates(c.r+1))
		for trial := range 60 {
			kept := slices.Repeat([]bool{true}, len(states)/twins)
			for range trial % 7 {
				kept[random.IntN(len(kept))] = false
			}
			want := kept[0]
			for row := range kept {
				ball, left := 0, 0
				for rank, v := range states {
					if levelCost(states[row*twins], v) <= c.r {
						if ball++; kept[rank/twins] {
							left++
						}
					}
				}
				siblings := kept[row-row%(c.r+2):][:c.r+2]
				crowded := !slices.Contains(siblings, false) && 2*(c.k+1) > ball*(c.r+2)/(c.r+1)
				want = want && !crowded && (!kept[row] || left > c.k)
			}
			if extends(formula, kept) != want {
				t.Fatalf("%+v: the rows %v should give %t", c, kept, want)
			}
		}
	}
}

// Codes with 6, 12 and 24 symbols keep all rows, and one with 33 all but 12 and 21.
func TestPartialFormulaAdmitsKnownCodes(t *testing.T) {
	for _, c := range []struct {
		n, r, k int
		dropped []int
	}{{4, 1, 6, nil}, {5, 1, 12, nil}, {6, 1, 24, nil}, {5, 2, 33, []int{15, 19}}} {
		kept := slices.Repeat([]bool{true}, countWords(c.n, c.n-c.r-1))
		for _, row := range c.dropped {
			kept[row] = false
		}
		if formula, err := PartialFormula(c.n, c.r, c.k-1); err != nil || !extends(formula, kept) {
			t.Errorf("%+v is ruled out: %v", c, err)
		}
	}
}

func TestPartialBoundFixtures(t *testing.T) {
	for name, k := range map[string]int{"partial-bound-v1-proof.json": 6, "partial-bound-v1-cases.json.gz": 33} {
		b, _ := fixtureAs[*PartialBound](t, name)
		if err := b.Check(t.Context()); err != nil || b.K != k {
			t.Errorf("%s: k = %d, %v", name, b.K, err)
		}
		var text bytes.Buffer
		if err := b.Write(&text); err != nil {
			t.Fatal(err)
		}
		if again, err := ReadDocument(&text); err != nil || !reflect.DeepEqual(again, b) {
			t.Errorf("%s reads back as %+v: %v", name, again, err)
		}
		b.K--
		if _, ok := errors.AsType[*WrongError](b.Check(t.Context())); !ok {
			t.Errorf("%s: a false claim is not called wrong", name)
		}
	}
}

func TestDamagedPartialBounds(t *testing.T) {
	weighted := func(b *PartialBound) *PartialCase {
		return &b.Cases[slices.IndexFunc(b.Cases, func(c PartialCase) bool { return c.Weights != nil })]
	}
	for _, c := range []struct {
		name   string
		wrong  bool
		damage func(*PartialBound)
	}{
		{"no cases", true, func(b *PartialBound) { b.Cases = nil }},
		{"first case lost", true, func(b *PartialBound) { b.Cases = b.Cases[1:] }},
		{"last case lost", true, func(b *PartialBound) { b.Cases = b.Cases[:len(b.Cases)-1] }},
		{"case twice", true, func(b *PartialBound) { b.Cases = append(b.Cases, b.Cases[0]) }},
		{"weights lost", true, func(b *PartialBound) { weighted(b).Weights = nil }},
		{"weights of 0", true, func(b *PartialBound) { clear(weighted(b).Weights) }},
		{"negative weight", false, func(b *PartialBound) { weighted(b).Weights[0] = -1 }},
		{"huge weight", false, func(b *PartialBound) { weighted(b).Weights[0] = maxWeight + 1 }},
		{"few weights", false, func(b *PartialBound) { weighted(b).Weights = []int{} }},
		{"no such row", false, func(b *PartialBound) { b.Cases[0].Dropped = []int{20} }},
		{"negative row", false, func(b *PartialBound) { b.Cases[0].Dropped = []int{-1} }},
		{"both means", false, func(b *PartialBound) { b.Proof = []byte("0") }},
		{"too many rows", false, func(b *PartialBound) { b.R, b.K = 1, 12 }},
		{"large formula", false, func(b *PartialBound) { *b = PartialBound{N: 6, R: 2, K: 54, Proof: []byte("a")} }},
		{"large proof", false, func(b *PartialBound) { b.Cases, b.Proof = nil, bytes.Repeat([]byte(" "), maxPartialProof+1) }},
		{"too many cells", false, func(b *PartialBound) { b.N = 7 }},
		{"no symbols", false, func(b *PartialBound) { b.K = 0 }},
	} {
		b, _ := fixtureAs[*PartialBound](t, "partial-bound-v1-cases.json.gz")
		c.damage(b)
		err := b.Check(t.Context())
		if _, wrong := errors.AsType[*WrongError](err); err == nil || wrong != c.wrong {
			t.Errorf("%s: %v", c.name, err)
		}
	}
	b, _ := fixtureAs[*PartialBound](t, "partial-bound-v1-proof.json")
	for b.Proof = b.Proof[:len(b.Proof)-1]; len(b.Proof) > 0; b.Proof = b.Proof[:len(b.Proof)-1] {
		if b.Check(t.Context()) == nil {
			t.Fatalf("the first %d bytes of the proof pass", len(b.Proof))
		}
	}
}

// The theorem's count: if no prefix keeps all its rows, then on average a used
// state keeps at most (2r+1)/(2r+2) of its ball.
func TestPartialCodeTheorem(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, c := range [][2]int{{3, 1}, {4, 1}, {5, 1}, {6, 1}, {5, 2}, {6, 2}, {6, 3}} {
		n, r := c[0], c[1]
		balls, _ := partialBalls(n, r, 1)
		for range 50 {
			dropped, twins := make([]bool, len(balls)), countWords(r+1, r+1)
			for first := 0; first < len(balls); first += r + 2 {
				dropped[first+random.IntN(2)*random.IntN(r+2)] = true
			}
			all, kept := 0, 0
			for row, ball := range balls {
				for _, state := range ball {
					if !dropped[row] {
						if all++; !dropped[state/twins] {
							kept++
						}
					}
				}
			}
			if kept*(2*r+2) > all*(2*r+1) {
				t.Fatalf("n=%d, r=%d: %d of %d are kept", n, r, kept, all)
			}
		}
	}
}

func TestDerivePartialLimit(t *testing.T) {
	claims := []PartialClaim{{5, 2, 33, "a"}, {5, 1, 15, "b"}}
	for _, c := range [][3]int{{2, 1, 2}, {3, 1, 3}, {4, 1, 6}, {5, 1, 12}, {6, 1, 24}, {7, 1, 48}, {4, 2, 12}, {4, 3, 24}, {5, 2, 33}, {6, 2, 135}} {
		if limit, err := DerivePartialLimit(c[0], c[1], claims); err != nil || limit.Symbols.Int64() != int64(c[2]) {
			t.Errorf("%v: %+v, %v", c, limit, err)
		}
	}
	if _, err := DerivePartialLimit(4, 4, nil); err == nil {
		t.Error("r = n is taken")
	}
}

// Whatever is accepted must read back the same, and no bound may deny a known code.
func FuzzVariants(f *testing.F) {
	for _, name := range []string{"partial-v1.json", "average-v1.json", "partial-bound-v1-proof.json"} {
		text, err := os.ReadFile("testdata/" + name)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(text)
	}
	f.Add([]byte(`{"format":"domsearch-partial-bound","version":1,"n":4,"r":2,"most":12,"cases":[{"dropped":[]},{"dropped":[0],"weights":[2,1,1,1]}]}`))
	known := map[[2]int]int{{3, 1}: 3, {4, 1}: 6, {4, 2}: 12, {5, 1}: 12, {5, 2}: 33, {5, 3}: 60}
	f.Fuzz(func(t *testing.T, text []byte) {
		document, err := ReadDocument(bytes.NewReader(text))
		if err != nil || document.Summary().N > 5 || document.Check(t.Context()) != nil {
			return
		}
		if b, ok := document.(*PartialBound); ok && b.K < known[[2]int{b.N, b.R}] {
			t.Fatalf("accepted %+v", b)
		}
		var again bytes.Buffer
		if err := document.Write(&again); err != nil {
			t.Fatal(err)
		}
		if document, err = ReadDocument(&again); err != nil || document.Check(t.Context()) != nil {
			t.Fatalf("it does not read back: %v", err)
		}
	})
}
