package smallset

import (
	"context"

	"domsearch/internal/cover"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/tuning"
	"domsearch/internal/symmetry"
)

// A Set is a dominating set that a catalogue group leaves invariant.
type Set struct {
	Class    symmetry.ClassID
	Size     int
	Solution cover.Solution
}

// Shrink looks for a small dominating set invariant under a class, and gives up
// at floor. Unless ctx ends, it finds some set however small the budget.
func Shrink(ctx context.Context, space *symmetry.Space, class symmetry.ClassID, floor int, seed uint64, budget tuning.Work) (Set, tuning.Work) {
	o, size := engine.Shrink(ctx, space.Dominating(class, space.Columns), floor, seed, budget)
	return Set{class, size, o.Solution}, o.Work
}
