package portfolio

import (
	"context"
	"math/rand/v2"
	"slices"

	"domsearch/internal/catalogue"
	"domsearch/internal/cover"
	"domsearch/internal/quotient"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/smallset"
	"domsearch/internal/search/tuning"
)

// A start is what local search may begin from, in place of nothing.
type start struct {
	choice cover.Solution // in the same quotient
	sets   [][][]int32    // else, by part of the shape, the options of dominating sets
}

// knownSets lists, for each part of a shape, the survey's sets that are smaller
// than a symbol's fair share of the states. For some seeds it lists none,
// since known sets may lead astray as well.
func (o *Options) knownSets(survey *smallset.Survey, shape quotient.Shape, seed uint64) start {
	if survey == nil || !o.seeds() || seed%tuning.UnseededEvery == 0 {
		return start{}
	}
	sets, some := make([][][]int32, len(shape.Parts)), false
	for i, part := range shape.Parts {
		if known, size := survey.Sets(shape.H.Stabilisers[part.Stabiliser].Class); size <= o.Space.States()/shape.Symbols() {
			sets[i], some = known, some || len(known) > 0
		}
	}
	if !some {
		return start{}
	}
	return start{sets: sets}
}

// surveyOf spends a little work on the small sets of one shape's stabilisers.
func (f *finder) surveyOf(ctx context.Context, shape quotient.Shape) *smallset.Survey {
	var classes []catalogue.ClassID
	for _, part := range shape.Parts {
		classes = append(classes, shape.H.Stabilisers[part.Stabiliser].Class)
	}
	survey := smallset.NewSurvey(f.Space, classes)
	for seed, work := f.firstSeed(), tuning.Work(0); work < tuning.Slice(tuning.DescentRound) && ctx.Err() == nil; seed++ {
		task, _ := survey.Next()
		found := task.Do(ctx, 1, seed)
		survey.Record(task, found)
		work += found.Work
		f.count(0, found.Work)
	}
	return survey
}

// in makes the start's choice of options. It gives blocks whole sets, in a random
// order, for as long as they fit.
// A search of all blocks at once seldom comes upon a rare small set.
func (s start) in(p *cover.Problem, shape quotient.Shape, seed uint64) cover.Solution {
	if s.sets == nil {
		return s.choice
	}
	random, room := rand.New(rand.NewPCG(seed, 2)), slices.Clone(p.Capacity)
	var partOf []int // by block
	for i, part := range shape.Parts {
		partOf = append(partOf, slices.Repeat([]int{i}, part.Count)...)
	}
	choice := make(cover.Solution, len(p.Blocks))
	for _, i := range random.Perm(len(p.Blocks)) {
		b, known := p.Blocks[i], s.sets[partOf[i]]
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
