package engine

import (
	"context"
	"slices"

	"domsearch/internal/cover"
	"domsearch/internal/search/tuning"
)

// Shrink looks for a light solution of a problem with one bin, by a local search
// that lowers the capacity each time it succeeds, and gives up at floor. Unless
// ctx ends, it finds some solution however small the budget. The size is the
// solution's weight, or one more than the capacity if there is none.
func Shrink(ctx context.Context, p *cover.Problem, floor int, seed uint64, budget tuning.Work) (o Outcome, size int) {
	p = &cover.Problem{Blocks: p.Blocks, Capacity: slices.Clone(p.Capacity)}
	size = int(p.Capacity[0]) + 1
	shrink := func(l *local, until tuning.Work) {
		if l.run(ctx, until); len(l.unmet) == 0 {
			o.Verdict, o.Solution, size = cover.Solved, l.solution(), int(p.Capacity[0]-l.bins[0].room)
		}
	}

	// With room for everything, the moves are greedy.
	greedy := newLocal(p, seed)
	shrink(greedy, tuning.Unlimited)
	o.Work = greedy.work
	if p.Capacity[0] = int32(size - 1); o.Solution == nil || size <= floor || p.Hopeless() {
		return o, size
	}
	l := newLocal(p, seed)
	for {
		if shrink(l, budget); len(l.unmet) > 0 || size <= floor {
			o.Work += l.work
			return o, size
		}
		l.bins[0].room -= p.Capacity[0] - int32(size-1)
		p.Capacity[0] = int32(size - 1)
		l.makeRoom(0, -1)
	}
}
