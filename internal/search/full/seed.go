package full

import (
	"context"
	"math/rand/v2"
	"slices"

	"domsearch/internal/cover"
	"domsearch/internal/quotient"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/portfolio"
	"domsearch/internal/search/tuning"
)

// startOf makes the choice of options that a turn starts from. It gives blocks whole sets, in a random
// order, for as long as they fit.
// A search of all blocks at once seldom comes upon a rare small set.
func startOf(turn portfolio.Turn, p *cover.Problem) cover.Solution {
	if turn.Nearest != nil || turn.Sets == nil {
		return turn.Nearest
	}
	random, room := rand.New(rand.NewPCG(turn.Seed, 2)), slices.Clone(p.Capacity)
	var partOf []int // by block
	for i, part := range turn.Shape.Parts {
		partOf = append(partOf, slices.Repeat([]int{i}, part.Count)...)
	}
	choice := make(cover.Solution, len(p.Blocks))
	for _, i := range random.Perm(len(p.Blocks)) {
		b, known := p.Blocks[i], turn.Sets[partOf[i]]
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
				choice[i] = set
				break
			}
			take(set, -1)
		}
	}
	return choice
}

// closest is engine.Closest, except that it leaves alone the blocks which start
// with a dominating set well below a fair share. Once lost, such a set would not
// be found again.
func closest(ctx context.Context, space *quotient.Space, shape quotient.Shape, p *cover.Problem, start cover.Solution, keep int, seed uint64, budget tuning.Work) engine.Outcome {
	if start == nil {
		return engine.Closest(ctx, p, nil, keep, seed, budget)
	}
	rest := &cover.Problem{Capacity: slices.Clone(p.Capacity)}
	var free []int // the blocks of rest
	var restStart cover.Solution
	block := 0
	for _, part := range shape.Parts {
		options := space.OrbitsOf(space.Class(shape.H.Stabilisers[part.Stabiliser].Class).Group)
		for range part.Count {
			b, set, size := p.Blocks[block], start[block], 0
			for _, o := range set {
				size += options.At(o).Size
			}
			alone := cover.Problem{Blocks: []*cover.Block{b}, Capacity: p.Capacity}
			if float64(size) <= tuning.KeptBelow*float64(space.States()/shape.Symbols()) && alone.Check(cover.Solution{set}) == nil {
				for _, o := range set {
					rest.Capacity[b.Bin[o]] -= b.Weight[o]
				}
			} else {
				rest.Blocks, free, restStart = append(rest.Blocks, b), append(free, block), append(restStart, set)
			}
			block++
		}
	}
	if len(free) == 0 {
		return engine.Outcome{Verdict: cover.Solved, Solution: start}
	}
	o := engine.Closest(ctx, rest, restStart, keep, seed, budget)
	whole := slices.Clone(start)
	for i, block := range free {
		whole[block] = o.Solution[i]
	}
	o.Solution = whole
	return o
}
