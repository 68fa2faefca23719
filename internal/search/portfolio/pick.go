package portfolio

import (
	"slices"

	"domsearch/internal/cover"
	"domsearch/internal/quotient"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/smallset"
	"domsearch/internal/search/tuning"
)

// This file is the one place that picks engines.

// packs reports whether a search runs the packer. Below PackFromCells, local
// search alone meets the bound at once. Under a group that the user chose, it
// runs only where the twins are many.
func (o *Options) packs() bool {
	wanted := o.Engine == engine.Auto && o.Space.N >= tuning.PackFromCells && (o.Group == nil || o.Space.Twins > tuning.FewTwins)
	return o.Goal == nil && (o.Engine == engine.Pack || wanted)
}

// seeds reports whether local search may start from the survey's sets. Below
// PackFromCells it needs no help, and its codes repeat from their shape alone.
func (o *Options) seeds() bool { return o.Goal == nil && o.Space.N >= tuning.PackFromCells }

// races reports whether a search gives the quotients of shapes to engines.
func (o *Options) races() bool { return o.Engine != engine.Pack && o.Space.HasQuotients() }

// mayDescend reports whether a search may leave the group of a shape for a
// subgroup. A group or shape that the user chose rules that out, unless the engine is named.
func (o *Options) mayDescend() bool {
	return o.Goal == nil && (o.Engine == engine.Descend || o.Engine == engine.Auto && o.Group == nil && o.Shape == nil)
}

// enginesFor lists the engines that a racer's next round runs, in turn, until one
// decides. Auto among them stands for exact search, by whichever engine suits.
func (o *Options) enginesFor(r *racer) []engine.Name {
	if isExact(o.Engine) {
		return []engine.Name{o.Engine}
	}
	names := []engine.Name{engine.Local}
	// Descents take turns with longer runs under the shape's own group.
	if r.round >= tuning.DescentRound && (r.round-tuning.DescentRound)%2 == 0 && o.mayDescend() {
		names[0] = engine.Descend
	}
	// Only exact search can close a shape for good.
	if o.Engine == engine.Auto && (r.constraints <= tuning.SmallQuotient && r.round > 0 || r.isSmallPlain()) {
		names = append([]engine.Name{engine.Auto}, names...)
	}
	return names
}

// exactFor picks the exact search that takes turns with local search on one shape.
// On a large quotient a solver's turn takes seconds, whatever its budget.
func exactFor(space *quotient.Space, shape quotient.Shape) engine.Name {
	if options, _ := space.Size(shape); options > tuning.SmallPlain {
		return engine.Backtrack
	}
	return engine.Auto
}

func isExact(name engine.Name) bool { return name == engine.Backtrack || name == engine.SAT }

// formFor picks the form of a quotient's matrices, and with it the local search.
// At r=1 a bin holds so little that nearly every newcomer must evict a member of
// another block, which only the search that keeps scores can weigh well.
func formFor(space *quotient.Space, shape quotient.Shape, name engine.Name) quotient.Form {
	if isExact(name) || name == engine.Auto {
		return quotient.Listed
	}
	if _, bytes := space.SizeAs(quotient.Listed, shape); bytes > space.MemoryLimit() {
		return quotient.Unlisted
	}
	if space.R > 1 && !slices.ContainsFunc(shape.Parts, func(part quotient.Part) bool {
		return smallset.FormFor(space, shape.H.Stabilisers[part.Stabiliser].Class) == quotient.Listed
	}) {
		return quotient.Unlisted
	}
	return quotient.Listed
}

func quotientFor(space *quotient.Space, shape quotient.Shape, name engine.Name) *cover.Problem {
	return space.QuotientAs(formFor(space, shape, name), shape)
}
