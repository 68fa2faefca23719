package portfolio

import (
	"context"

	"domsearch/internal/search/smallset"
	"domsearch/internal/search/tuning"
	"domsearch/internal/symmetry"
)

// FirstShape returns the shape of a group that needs the fewest states, by the
// estimates, among those with one stabiliser and at least k symbols.
func FirstShape(ctx context.Context, space *symmetry.Space, h *symmetry.Class, k int) (symmetry.Shape, error) {
	var best symmetry.Shape
	fewest := 0
	for i, stabiliser := range h.Stabilisers {
		set, _ := smallset.Shrink(ctx, space, stabiliser.Class, 1, 1, tuning.Slice(1))
		shape := symmetry.Shape{H: h}.With(i, (k+stabiliser.Index-1)/stabiliser.Index)
		if states := shape.Symbols() * set.Size; best.H == nil || states < fewest {
			best, fewest = shape, states
		}
	}
	return best, ctx.Err()
}
