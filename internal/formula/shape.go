package formula

import (
	"context"

	"domsearch/internal/catalogue"
	"domsearch/internal/quotient"
	"domsearch/internal/search/smallset"
	"domsearch/internal/search/tuning"
)

// firstShape returns the shape of a group that needs the fewest states, by the
// estimates, among those with one stabiliser and at least k symbols.
func firstShape(ctx context.Context, space *quotient.Space, h *catalogue.Class, k int) (quotient.Shape, error) {
	var best quotient.Shape
	fewest := 0
	for i, stabiliser := range h.Stabilisers {
		set, _ := smallset.Shrink(ctx, space, stabiliser.Class, 1, 1, tuning.Slice(1))
		shape := quotient.Shape{H: h}.With(i, (k+stabiliser.Index-1)/stabiliser.Index)
		if states := shape.Symbols() * set.Size; best.H == nil || states < fewest {
			best, fewest = shape, states
		}
	}
	return best, ctx.Err()
}
