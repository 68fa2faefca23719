package packing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"domsearch/certify"
	"domsearch/internal/search/tuning"
	"domsearch/internal/symmetry"
)

func TestKnapsackAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		bins, capacity := rapid.IntRange(1, 10).Draw(t, "bins"), rapid.IntRange(3, 6).Draw(t, "capacity")
		// With 60 states to a unit of weight, an item's sets have a whole size.
		k := newKnapsack(bins, capacity, 60*bins*capacity)
		var weights [][]int32
		var symbols []int
		for i := range rapid.IntRange(1, 6).Draw(t, "items") {
			weights = append(weights, rapid.SliceOfN(rapid.Int32Range(0, 3), bins, bins).Draw(t, "weights"))
			symbols = append(symbols, rapid.IntRange(1, 6).Draw(t, "symbols"))
			weights[i][i%bins]++
			total := 0
			for _, w := range weights[i] {
				total += int(w)
			}
			k.items = append(k.items, &item{symmetry.Family{Symbols: symbols[i]}, newLoad(weights[i]), 60 * total / symbols[i]})
		}
		var most func(from int, room []int32) int
		most = func(from int, room []int32) (best int) {
			for i := from; i < len(weights); i++ {
				left := slices.Clone(room)
				for bin, w := range weights[i] {
					left[bin] -= w
				}
				if slices.Min(left) >= 0 {
					best = max(best, symbols[i]+most(i, left))
				}
			}
			return best
		}
		_, got := k.solve(t.Context(), rand.New(rand.NewPCG(1, 1)), 100*tuning.Millisecond)
		if want := most(0, slices.Repeat([]int32{int32(capacity)}, bins)); got != want {
			t.Fatalf("packed %d symbols, want %d", got, want)
		}
	})
}

func TestEveryPackingIsACode(t *testing.T) {
	for _, c := range []struct{ n, r, k int }{{4, 1, 6}, {5, 1, 12}, {5, 2, 30}, {6, 3, 240}} {
		s := newSpace(t, c.n, c.r)
		p := NewPacker(s, s.Classes(), 1)
		for packings := 0; p.most < c.k || packings < 20; {
			result, _ := p.Step(t.Context())
			if result.Symbols == 0 {
				continue
			}
			packings++
			code, shape := result.Cosets.Code(result.Families, result.Symbols)
			if err := certify.CheckCode(code); err != nil || shape.Symbols() != code.K {
				t.Fatalf("%s with %d symbols: %v", s.Format(shape), code.K, err)
			}
		}
	}
}

func newSpace(t testing.TB, n, r int) *symmetry.Space {
	t.Helper()
	s, err := symmetry.NewSpace(n, r)
	if err != nil {
		t.Fatal(err)
	}
	return s
}
