package portfolio

import (
	"domsearch/internal/quotient"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/smallset"
	"domsearch/internal/search/tuning"
)

// packs reports whether a search runs the packer. Below PackFromCells, local
// search alone meets the bound at once.
func (f *finder) packs() bool {
	return f.traits.Dominates && (f.Engine == engine.Pack || f.Engine == engine.Auto && f.Space.N >= tuning.PackFromCells)
}

// races reports whether a search gives the quotients of shapes to engines.
func (f *finder) races() bool { return f.Engine != engine.Pack && f.Space.HasQuotients() }

// startsFromSets reports whether local search may start from the survey's sets. Below
// PackFromCells it needs no help, and its codes repeat from their shape alone.
func (f *finder) startsFromSets() bool {
	return f.traits.Dominates && f.Space.N >= tuning.PackFromCells
}

// knownSets lists, for each part of a shape, the survey's sets that are smaller
// than a symbol's fair share of the states. For some seeds it lists none,
// since known sets may lead astray as well.
func (f *finder) knownSets(survey *smallset.Survey, shape quotient.Shape, seed uint64) [][][]int32 {
	if !f.startsFromSets() || seed%tuning.UnseededEvery == 0 {
		return nil
	}
	sets, some := make([][][]int32, len(shape.Parts)), false
	for i, part := range shape.Parts {
		if known, size := survey.Sets(shape.H.Stabilisers[part.Stabiliser].Class); size <= f.Space.States()/shape.Symbols() {
			sets[i], some = known, some || len(known) > 0
		}
	}
	if !some {
		return nil
	}
	return sets
}
