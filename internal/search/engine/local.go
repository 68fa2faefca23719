package engine

import (
	"context"
	"math"
	"math/bits"

	"domsearch/internal/cover"
	"domsearch/internal/search/tuning"
)

// LocalSearch looks for a solution by weighted local search. It cannot refute.
func LocalSearch(ctx context.Context, p *cover.Problem, seed uint64, budget tuning.Work) Outcome {
	l := newLocal(p, seed)
	l.run(ctx, budget)
	o := Outcome{Unmet: l.least, Work: l.work}
	if len(l.unmet) == 0 {
		o.Verdict, o.Solution = cover.Solved, l.solution()
	}
	return o
}

// run moves until all constraints are met, the work reaches until, or ctx ends.
func (l *local) run(ctx context.Context, until tuning.Work) {
	for len(l.unmet) > 0 && l.work < until && ctx.Err() == nil {
		for poll := min(until, l.work+tuning.PollEvery); len(l.unmet) > 0 && l.work < poll; {
			l.move()
		}
	}
}

// move meets one random unmet constraint by the option that gains the most
// weight, net of what it pushes out of its bin.
func (l *local) move() {
	l.step++
	target := l.unmet[l.below(len(l.unmet))]
	b := &l.blocks[target.block]
	best, bestScore := int32(-1), int64(math.MinInt64)
	candidates := b.MetBy(target.index)
	for _, o := range candidates {
		if b.tabu[o] > l.step {
			continue
		}
		score := int64(b.gain[o]) - l.price(b, o)
		// Ties go to the option left alone longest.
		if score > bestScore || score == bestScore && b.tabu[o] < b.tabu[best] {
			best, bestScore = o, score
		}
	}
	l.work += tuning.Work(50 + 4*len(candidates))
	if best >= 0 {
		l.makeRoom(b.Bin[best], l.add(b, best))
	}
	if bestScore <= 0 {
		l.raiseWeights()
	}
	l.least = min(l.least, len(l.unmet))
}

// tabuPrice makes a member that has just come in the last one to go.
const tabuPrice = 1 << 40

// price is the weight of constraints that making room for an option would lose.
func (l *local) price(b *localBlock, o int32) int64 {
	bin := &l.bins[b.Bin[o]]
	short := b.Weight[o] - bin.room
	if short <= 0 {
		return 0
	}
	if b.rivals == nil {
		// Options of one bin then differ in nothing else that counts here.
		if bin.pricedAt != l.step || bin.pricedFor != short {
			bin.pricedAt, bin.pricedFor = l.step, short
			_, bin.price = l.cheapest(bin, short, -1)
		}
		return bin.price
	}
	price := int64(math.MaxInt64)
	rescue := l.rescue[b.rivals.place[o]:]
	for _, s := range bin.slots[:bin.members] {
		m := &l.slots[s]
		loss := m.loss
		if m.block == b.id {
			loss -= rescue[s*l.rivalsPerBin]
		}
		price = min(price, m.price(loss, short, l.step))
	}
	l.work += tuning.Work(2 * bin.members)
	return price
}

// price scales a member's loss up to the whole shortfall if it is too light to
// make the room alone.
func (m *slot) price(loss, short, step int32) int64 {
	price := int64(loss)
	if short > m.weight {
		price *= int64((short + m.weight - 1) / m.weight)
	}
	if m.tabu > step {
		price += tabuPrice
	}
	return price
}

// cheapest finds the place in a bin of the member to evict, sparing one slot.
func (l *local) cheapest(bin *localBin, short, spared int32) (at int, price int64) {
	price = math.MaxInt64
	var oldest int32
	for i, s := range bin.slots[:bin.members] {
		m := &l.slots[s]
		p := m.price(m.loss, short, l.step)
		if s != spared && (p < price || p == price && m.tabu < oldest) {
			at, price, oldest = i, p, m.tabu
		}
	}
	l.work += tuning.Work(2 * bin.members)
	return at, price
}

// makeRoom evicts members, other than the spared one, until a bin fits.
func (l *local) makeRoom(number, spared int32) {
	for bin := &l.bins[number]; bin.room < 0; {
		at, _ := l.cheapest(bin, -bin.room, spared)
		l.remove(bin, at)
	}
}

// raiseWeights makes the constraints that stay unmet count for more.
func (l *local) raiseWeights() {
	for _, u := range l.unmet {
		b := &l.blocks[u.block]
		b.constraints[u.index].weight++
		l.spread(b, u.index, 1)
	}
	if l.excess += len(l.unmet); l.excess > l.excessLimit {
		l.halveExcess()
	}
}

func (l *local) below(n int) int {
	high, _ := bits.Mul64(l.random.Uint64(), uint64(n))
	return int(high)
}

// Closest is local search from a choice of options that fits the bins, or from
// nothing. Its Solution is the choice that left the fewest constraints unmet, if
// those are at most keep. A start that can be bettered nearly always is at once,
// so it gives up early on one that is not.
func Closest(ctx context.Context, p *cover.Problem, start cover.Solution, keep int, seed uint64, budget tuning.Work) Outcome {
	l := newLocal(p, seed)
	for i, options := range start {
		for _, o := range options {
			l.add(&l.blocks[i], o)
		}
	}
	o := Outcome{Solution: start, Unmet: len(l.unmet)}
	first, patience := o.Unmet, l.work+budget/16
	for o.Unmet > 0 && l.work < budget && ctx.Err() == nil && (o.Unmet < first || l.work < patience) {
		for poll := l.work + tuning.PollEvery; o.Unmet > 0 && l.work < poll; {
			if l.move(); len(l.unmet) < o.Unmet {
				if o.Unmet = len(l.unmet); o.Unmet <= keep {
					o.Solution = l.solution()
				}
			}
		}
	}
	if o.Work = l.work; o.Unmet == 0 {
		o.Verdict = cover.Solved
	}
	return o
}
