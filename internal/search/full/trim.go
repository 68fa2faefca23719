package full

import (
	"cmp"
	"context"
	"slices"

	"domsearch/internal/catalogue"
	"domsearch/internal/cover"
	"domsearch/internal/quotient"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/portfolio"
	"domsearch/internal/search/tuning"
)

// isTrimmable reports whether a near miss has symbols to spare, whose states might
// be enough to mend the others: each unmet constraint stands for up to |H| rows.
func isTrimmable(space *quotient.Space, miss nearMiss, symbols int) bool {
	freed := float64(symbols) * float64(space.States()/miss.shape.Symbols())
	return miss.unmet <= tuning.MaxInherited && miss.shape.H.Order <= tuning.MaxDescentOrder &&
		float64(miss.unmet*miss.shape.H.Order) <= tuning.RowsPerFreedState*float64(space.R*space.R)*freed
}

// trim turns a near miss with more than k symbols into a code with at least k. Under
// a subgroup, the symbols fall into orbits small enough to give some up, and local
// search spends their states on the rest. A solution is of the shape returned.
func trim(ctx context.Context, space *quotient.Space, miss nearMiss, k int, seed uint64) (quotient.Shape, engine.Outcome, error) {
	var total engine.Outcome
	subgroups := slices.Clone(miss.shape.H.Stabilisers)
	slices.SortStableFunc(subgroups, func(a, b catalogue.Stabiliser) int { return cmp.Compare(a.Index, b.Index) })
	for _, subgroup := range subgroups {
		if total.Work >= 2*tuning.Slice(tuning.TrimRound) || ctx.Err() != nil {
			break
		}
		shape, choice, err := space.Restrict(miss.shape, miss.choice, subgroup)
		if err != nil {
			return shape, total, err
		}
		total.Work += tuning.Work(miss.shape.H.Order) * tuning.WorkPerRestrictedElement
		shape, choice = dropDownTo(shape, choice, k)
		if !isTrimmable(space, miss, miss.shape.Symbols()-shape.Symbols()) || portfolio.CheckFits(space, shape, engine.Local) != nil {
			continue
		}
		// Where this works, the freed states mend most rows at once.
		p, budget := portfolio.QuotientFor(space, shape, engine.Local), portfolio.LocalBudget(space, shape, tuning.Slice(tuning.TrimRound))
		hopeful := miss.unmet * subgroup.Index / 2
		o := closest(ctx, space, shape, p, choice, hopeful, seed, budget/8)
		if total.Work += o.Work; o.Verdict != cover.Solved && o.Unmet <= hopeful {
			o = closest(ctx, space, shape, p, o.Solution, 0, seed, budget)
			total.Work += o.Work
		}
		if o.Verdict == cover.Solved {
			total.Verdict, total.Solution = o.Verdict, o.Solution
			return shape, total, nil
		}
	}
	return miss.shape, total, nil
}

// dropDownTo gives up blocks, the last first, for as long as k symbols are left.
func dropDownTo(shape quotient.Shape, choice cover.Solution, k int) (quotient.Shape, cover.Solution) {
	end := len(choice)
	for _, part := range slices.Backward(shape.Parts) {
		drop := min(part.Count, (shape.Symbols()-k)/shape.H.Stabilisers[part.Stabiliser].Index)
		shape, choice, end = shape.With(part.Stabiliser, -drop), slices.Delete(choice, end-drop, end), end-part.Count
	}
	return shape, choice
}
