package portfolio

import (
	"math/rand/v2"
	"slices"

	"domsearch/internal/cover"
	"domsearch/internal/symmetry"
)

// knownSets lists, for each part of a shape, the survey's sets that are smaller
// than a symbol's fair share of the states. It returns nil if there are none.
func (p *portfolio) knownSets(shape symmetry.Shape) [][][]int32 {
	sets, some := make([][][]int32, len(shape.Parts)), false
	for i, part := range shape.Parts {
		if known, size := p.survey.Sets(shape.H.Stabilisers[part.Stabiliser].Class); size <= p.Space.States()/shape.Symbols() {
			sets[i], some = known, some || len(known) > 0
		}
	}
	if !some {
		return nil
	}
	return sets
}

// startFrom gives blocks of a quotient whole sets, in a random order, for as long
// as they fit. A search of all blocks at once seldom comes upon a rare small set,
// but keeps one that it is given.
func startFrom(p *cover.Problem, shape symmetry.Shape, sets [][][]int32, seed uint64) cover.Solution {
	if sets == nil {
		return nil
	}
	random, room := rand.New(rand.NewPCG(seed, 2)), slices.Clone(p.Capacity)
	var partOf []int // by block
	for i, part := range shape.Parts {
		partOf = append(partOf, slices.Repeat([]int{i}, part.Count)...)
	}
	start := make(cover.Solution, len(p.Blocks))
	for _, i := range random.Perm(len(p.Blocks)) {
		b, known := p.Blocks[i], sets[partOf[i]]
		take := func(set []int32, times int32) {
			for _, o := range set {
				room[b.Bin[o]] -= times * b.Weight[o]
			}
		}
		for _, pick := range random.Perm(len(known)) {
			set := known[pick]
			if slices.ContainsFunc(set, func(o int32) bool { return !p.Fits(b, o) }) {
				continue
			}
			if take(set, 1); !slices.ContainsFunc(set, func(o int32) bool { return room[b.Bin[o]] < 0 }) {
				start[i] = set
				break
			}
			take(set, -1)
		}
	}
	return start
}
