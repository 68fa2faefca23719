package search

import (
	"context"
	"math"
	"math/big"
	"testing"
	"time"

	"domsearch/certify"
	"domsearch/internal/builtin"
	"domsearch/internal/combine"
	"domsearch/internal/search/tuning"
)

// The combiner passes over a case unless that case alone could improve its recipe.
// Given searches that at once find codes as large as the records, it must still
// come to all that those sizes can make, for every n and r that a search takes.
func TestPassingOverCasesLosesNothing(t *testing.T) {
	records := builtin.Planner()
	for n := 4; n <= 20; n++ {
		for r := 1; r < n; r++ {
			if r < leastCost(n) {
				continue
			}
			cases := must(smallCases(n, r))
			var all []combine.Base
			for _, small := range cases {
				all = append(all, combine.Base{N: small.n, R: small.r, K: records.Best(small.n, small.r).K})
			}
			c := &combiner{n: n, r: r, enough: math.MaxInt64}
			c.find = func(_ context.Context, small smallCase, _ certify.Document, _ tuning.Work) (certify.Document, tuning.Work, error) {
				size := &certify.Orbits{N: small.n, R: small.r, K: records.Best(small.n, small.r).K.Int64()}
				return size.Compact(certify.Origin{}), 0, nil
			}
			if err := c.gather(t.Context(), cases, tuning.Slice(tuning.FirstSmallRound+3)); err != nil {
				t.Fatal(err)
			}
			if got, want := big.NewInt(c.symbols()), combine.NewPlanner(all).Best(n, r); got.Cmp(want.K) != 0 {
				t.Errorf("n=%d r=%d: got k=%v, but %v gives %v", n, r, got, want, want.K)
			}
		}
	}
}

func TestNoTimeStillGivesACode(t *testing.T) {
	ctx, cancel := context.WithDeadline(t.Context(), time.Now())
	defer cancel()
	for _, size := range [][2]int{{7, 1}, {10, 2}, {20, 15}} {
		n, r := size[0], size[1]
		got := must(must(New(Request{N: n, R: r})).Run(ctx))
		pushToTop := new(big.Int).MulRange(int64(n-r+1), int64(n)).Int64()
		if got.Verdict != Found || got.Stop != OutOfTime || got.K < pushToTop || got.Unreached != got.K+1 || got.Code.Check(t.Context()) != nil {
			t.Errorf("n=%d r=%d: %+v", n, r, got)
		}
	}
}

func must[T any](x T, err error) T {
	if err != nil {
		panic(err)
	}
	return x
}
