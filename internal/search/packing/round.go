package packing

import (
	"cmp"
	"math"
	"slices"

	"domsearch/internal/search/tuning"
)

// A packing is the state of the rounding: whole items that fit the bins together. It
// changes by moves, each of which takes most items out or all, and fills the room again.
type packing struct {
	chosen []*item
	room   []int32
	values []float32 // the prices that this move goes by
	tolls  []float32 // those, raised as the bins fill
	move   *move     // in progress, or nil
}

// A move fills the room with the cheapest items that fit, from the pool and from searches
// within the room that is left.
type move struct {
	before  []*item // the packing at its start
	fitting []*item // the items that may still fit
	seen    int     // how many of the pool's items it has looked at

	thrift float32     // how far size counts beside the price
	effort float64     // the work that an item earns for each unit of its room, to search for the next
	credit tuning.Work // below zero if those have taken more
}

// choose adds an item to the packing. Its bins become dearer, so that all bins fill evenly
// and the last sets still have most options to choose from.
func (y *yard) choose(x *item) {
	y.chosen = append(y.chosen, x)
	toll := float32(tuning.Tolls.Times(tuning.FullToll)) / float32(y.capacity)
	for _, u := range x.uses {
		y.room[u.bin] -= u.weight
		y.tolls[u.bin] = y.values[u.bin] * (1 + toll*float32(y.capacity-y.room[u.bin]))
	}
	y.work += tuning.Work(20 + 4*len(x.uses))
}

// restore makes some items the chosen ones.
func (y *yard) restore(items []*item) {
	y.chosen, y.room, y.tolls = nil, append(y.room[:0], y.empty...), append(y.tolls[:0], y.values...)
	for _, x := range items {
		y.choose(x)
	}
}

func (y *yard) free() (units int) {
	for _, room := range y.room {
		units += int(room)
	}
	y.work += tuning.Work(len(y.room))
	return units
}

// round makes moves until the work has come to a mark. A move may go on in the next task.
func (y *yard) round(until tuning.Work) {
	for y.work < until && y.ctx.Err() == nil {
		if y.move == nil {
			y.takeOut()
		}
		if !y.putIn() {
			y.judge()
		}
	}
}

// takeOut starts a move.
func (y *yard) takeOut() {
	m, items := &move{before: y.chosen}, float64(len(y.chosen)+1)
	kept := max(len(y.chosen)-int(items*(0.5+y.random.Float64())), 0)
	if !tuning.KeptSets.On() {
		kept = 0
	}
	budget := float64(y.spent[pricing]+y.spent[rounding]) * min(1, math.Pow(max(items, tuning.FewItems)/tuning.ManyItems, 2))
	// Prices that have not settled may mislead, and settled ones value a rare set no higher
	// than a common one. So each move has its own mixture of price and plain size.
	y.values = y.blend(y.values[:0], tuning.LeastBlend+(1-tuning.LeastBlend)*y.random.Float32())
	m.thrift = float32(tuning.Thrift.Times(tuning.MostThrift)) * y.random.Float32() / float32(y.space.Columns)

	// The dearer an item, the likelier it is to go.
	all, noise := make([]offer, len(y.chosen)), tuning.LeavingNoise*y.random.Float64()
	for i, x := range y.chosen {
		all[i] = offer{x, x.unitPrice(y.values) * float32(1+noise*y.random.ExpFloat64())}
	}
	slices.SortFunc(all, func(a, b offer) int { return cmp.Compare(a.unitPrice, b.unitPrice) })
	sorted := make([]*item, len(all))
	for i, x := range all {
		sorted[i] = x.item
	}
	y.restore(sorted[:kept])
	y.prune()
	y.work += tuning.Work(100 * len(all))
	m.fitting, m.effort = sorted[kept:], budget/float64(y.free()+1)
	m.credit = tuning.Work(min(budget, m.effort*y.itemRoom))
	y.move = m
}

// putIn adds the cheapest item that fits, and reports whether the move goes on.
func (y *yard) putIn() bool {
	m, free := y.move, y.free()
	m.fitting, m.seen = append(m.fitting, y.items[m.seen:]...), len(y.items)
	y.work += tuning.Work(8 * len(m.fitting))
	m.fitting = slices.DeleteFunc(m.fitting, func(x *item) bool { return !x.fits(y.room) })
	y.offers.reset(m.thrift)
	for _, x := range m.fitting {
		y.offers.consider(x, x.unitPrice(y.tolls))
		y.work += tuning.Work(len(x.uses) + tuning.UsesPerItem)
	}

	suits := func(k *subgroup) bool { return k.room > 0 && k.room <= free }
	share := func(k *subgroup) float64 {
		if !suits(k) {
			return 0
		}
		return k.bought + y.merit(k)/5
	}
	for misses := 0; m.credit > 0 && misses < 2 && y.ctx.Err() == nil; {
		due, before := y.dueSubgroup(share), y.work
		if due < 0 {
			break
		}
		y.search(due, y.tolls, y.room)
		if m.credit -= y.work - before; y.offers.best.item == nil {
			misses++
		}
	}
	// The last room may suit only small items, so those subgroups and all in use have a try.
	for i := len(y.subgroups) - 1; i >= 0 && y.offers.best.item == nil; i-- {
		if k := &y.subgroups[i]; suits(k) && (k.bought > 0.01 || float64(k.room) < y.itemRoom) {
			y.search(i, y.tolls, y.room)
		}
	}
	m.credit = min(m.credit, 0)
	if y.offers.best.item == nil {
		return y.ctx.Err() != nil
	}
	y.choose(y.offers.best.item)
	m.credit += tuning.Work(m.effort * float64(y.offers.best.item.room()))
	return true
}

// judge ends a move. It stands unless it has lost, counting the room that it leaves.
func (y *yard) judge() {
	y.record(lotsOf(y.chosen, y.space.Twins/int(y.capacity)))
	y.values = y.blend(y.values[:0], 0.5)
	// Room is worth less than the best packing has made of it, or the empty packing would beat all.
	roomWorth := tuning.RoomWorth * min(y.estimate, float64(y.most)) / float64(y.space.Twins)
	worth := func(items []*item) (sum float64) {
		for _, x := range items {
			sum += float64(x.symbols) - roomWorth*float64(x.price(y.values))
		}
		return sum
	}
	// A loss of a small part of an item is let pass now and then.
	slack := y.random.ExpFloat64() * float64(symbolsIn(y.chosen)) / float64(tuning.LossParts*len(y.chosen)+1)
	if worth(y.chosen)+slack < worth(y.move.before) {
		y.restore(y.move.before)
	}
	y.move = nil
}
