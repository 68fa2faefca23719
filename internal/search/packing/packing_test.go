package packing

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"domsearch/internal/quotient"
	"domsearch/internal/search/smallset"
	"domsearch/internal/search/tuning"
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
			k.items = append(k.items, &item{quotient.Translates{Symbols: symbols[i]}, newWeights(weights[i]), 60 * total / symbols[i]})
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

func TestExcessAddsUpWhatOverflows(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		bins := rapid.IntRange(1, 20).Draw(t, "bins")
		draw := rapid.SliceOfN(rapid.Int32Range(0, maxWeight), bins, bins)
		asked, room, want := draw.Draw(t, "asked"), draw.Draw(t, "room"), 0
		for bin := range asked {
			want += int(max(0, asked[bin]-room[bin]))
		}
		if got := newWeights(asked).excess(newWeights(room), math.MaxInt); got != want {
			t.Fatalf("excess %d, want %d", got, want)
		}
	})
}

// The last two have more twins than a byte can count, and the last has groups with
// too many cosets to list. Each k meets the certified bound.
func TestEveryPackingIsACode(t *testing.T) {
	for _, c := range []struct{ n, r, k int }{{4, 1, 6}, {5, 1, 12}, {5, 2, 30}, {6, 3, 240}, {8, 5, 13440}, {10, 7, 1209600}} {
		s := newSpace(t, c.n, c.r)
		survey := smallset.NewSurvey(s, nil)
		p := NewPacker(s, s.Catalogue(), survey)
		var lead tuning.Work // of the survey
		for seed, packings := uint64(0), 0; p.Most < c.k || packings < 10; seed++ {
			if lead <= 0 || survey.Pool.Len() == 0 {
				look, _ := survey.Next()
				found := look.Do(t.Context(), 1, seed)
				survey.Record(look, found)
				lead += found.Work
				continue
			}
			task, ok := p.Next()
			if !ok {
				continue
			}
			result, before := task.Do(t.Context(), seed), p.Most
			lead -= result.Work
			if p.Record(task, result); result.Symbols == 0 || packings >= 10 && result.Symbols <= before {
				continue
			}
			packings++
			code, shape := result.Code(result.Symbols)
			if err := code.Check(t.Context()); err != nil || shape.Symbols() != result.Symbols {
				t.Fatalf("%s with %d symbols: %v", s.Format(shape), code.K, err)
			}
		}
	}
}

func newSpace(t testing.TB, n, r int) *quotient.Space {
	t.Helper()
	s, err := quotient.NewSpace(n, r)
	if err != nil {
		t.Fatal(err)
	}
	return s
}
