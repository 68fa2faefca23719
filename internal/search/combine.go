package search

import (
	"context"
	"math/big"
	"slices"

	"domsearch/certificates"
	"domsearch/certify"
	"domsearch/graph"
	"domsearch/internal/combine"
	"domsearch/internal/search/tuning"
)

// A smallCase is a number of cells and a cost whose codes a larger code can be made from.
type smallCase struct {
	n, r  int
	upper *big.Int // the certified bound on k
}

// smallCases lists them by increasing n. Lifting keeps n-r and a product lowers it.
func smallCases(n, r int) ([]smallCase, error) {
	var cases []smallCase
	for cells := 3; cells < n; cells++ {
		for cost := max(1, cells-(n-r)); cost <= min(r, cells-2); cost++ {
			if graph.Factorial(cells)/graph.Factorial(cost+1) > tuning.SmallColumns {
				continue
			}
			limit, err := certificates.Limit(cells, cost)
			if err != nil {
				return nil, err
			}
			cases = append(cases, smallCase{cells, cost, limit.Symbols})
		}
	}
	return cases, nil
}

// A combiner makes a code for n and r by lifting and products, from codes that it
// finds on the spot.
type combiner struct {
	n, r  int
	above int64 // the symbols of a code that is in hand already
	// enough ends the work once a recipe has so many symbols.
	enough int64

	// find searches a case for a code that is better than start, and else returns start.
	find func(ctx context.Context, c smallCase, start certify.Document, budget tuning.Work) (certify.Document, tuning.Work, error)

	codes []certify.Document
	bases []combine.Base // of the codes
}

// symbols is what the best recipe gives from the codes so far, if the cases were
// to meet their bounds.
func (c *combiner) symbols(hopes ...smallCase) int64 {
	bases := slices.Clone(c.bases)
	for _, hope := range hopes {
		bases = append(bases, combine.Base{N: hope.n, R: hope.r, K: hope.upper})
	}
	return combine.NewPlanner(bases).Best(c.n, c.r).K.Int64()
}

// gather goes through the cases in ever longer rounds, and searches each one that
// could improve the recipe, until none could or the budget is spent.
func (c *combiner) gather(ctx context.Context, cases []smallCase, budget tuning.Work) error {
	for round, hopeful := tuning.FirstSmallRound, true; hopeful; round++ {
		hopeful = false
		for _, small := range cases {
			now := c.symbols()
			if now >= c.enough || budget <= 0 || ctx.Err() != nil {
				return nil
			}
			if c.symbols(small) <= max(now, c.above) {
				continue
			}
			hopeful = true
			start, err := combine.Best(c.codes, small.n, small.r)
			if err != nil {
				return err
			}
			slice := min(tuning.Slice(round), budget)
			code, work, err := c.find(ctx, small, start, slice)
			if err != nil {
				return err
			}
			if k := code.Summary().K; k.Cmp(start.K) > 0 {
				c.codes, c.bases = append(c.codes, code), append(c.bases, combine.Base{N: small.n, R: small.r, K: k})
			} else {
				work = max(work, slice) // so that a search which gives up at once cannot go on for ever
			}
			budget -= work
		}
	}
	return nil
}
