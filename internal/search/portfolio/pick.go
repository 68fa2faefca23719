package portfolio

import (
	"domsearch/internal/quotient"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/smallset"
	"domsearch/internal/search/tuning"
)

// packs reports whether a search runs the packer. Below PackFromCells, local search alone
// meets the bound at once. A small group of the user's is left to the race, which can
// exhaust its shapes.
func (f *finder) packs() bool {
	wanted := f.Space.N >= tuning.PackFromCells && (f.Group == nil || f.Space.Twins > tuning.FewTwins || f.Space.N >= tuning.PriceFromCells)
	return f.traits.Dominates && tuning.Packing.On() && (f.Engine == engine.Pack || f.Engine == engine.Auto && wanted)
}

// races reports whether a search gives the quotients of shapes to engines.
func (p *portfolio) races() bool {
	outclassed := p.Space.N >= tuning.PriceFromCells && p.packer != nil && p.packer.HasGroups()
	return p.Engine != engine.Pack && p.Space.HasQuotients() && !outclassed && tuning.Racing.On()
}

// startsFromSets reports whether local search may start from the survey's sets. Below
// PackFromCells it needs no help, and its codes repeat from their shape alone.
func (f *finder) startsFromSets() bool {
	return f.traits.Dominates && f.Space.N >= tuning.PackFromCells && tuning.SetStarts.On()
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
