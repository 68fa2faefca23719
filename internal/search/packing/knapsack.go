package packing

import (
	"cmp"
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"domsearch/internal/search/tuning"
	"domsearch/internal/symmetry"
)

// A load holds a weight for each bin, a byte each and eight to a word. The top
// bit of each byte stays clear, so one subtraction compares eight bins.
type load []uint64

const (
	maxLoadWeight = 127
	topBits       = 0x8080808080808080
)

func newLoad(weights []int32) load {
	l := make(load, (len(weights)+7)/8)
	for bin, weight := range weights {
		l[bin/8] |= uint64(weight) << (bin % 8 * 8)
	}
	return l
}

// fits reports whether no weight exceeds that in room.
func (l load) fits(room load) bool {
	for i, word := range l {
		if ((room[i]|topBits)-word)&topBits != topBits {
			return false
		}
	}
	return true
}

// An item is a family of dominating sets, with its weight in each bin.
type item struct {
	symmetry.Family
	load load
	size int // of each set
}

// A knapsack picks items, each as often as it likes, that fit the bins together
// and have the most symbols.
type knapsack struct {
	items  []*item // smallest sets first
	byLoad map[uint64]*item
	bytes  int64

	room   load
	states int // that the chosen items leave free
	chosen []*item
	value  int

	best      []*item // in the current refill
	bestValue int
	stack     []*item
	work      tuning.Work
	until     tuning.Work
}

func newKnapsack(bins, capacity, states int) *knapsack {
	return &knapsack{
		byLoad: make(map[uint64]*item),
		room:   newLoad(slices.Repeat([]int32{int32(capacity)}, bins)),
		states: states,
	}
}

// offer adds a family, unless one with the same weights has as many symbols.
func (k *knapsack) offer(f symmetry.Family, weights []int32) {
	l := newLoad(weights)
	key := uint64(0) // a clash would only lose an item
	for _, word := range l {
		key = bits.RotateLeft64(key^word, 29) * 0x9e3779b97f4a7c15
	}
	k.work += tuning.Work(100 + 4*len(weights))
	if known := k.byLoad[key]; known == nil {
		k.byLoad[key] = &item{f, l, f.Set.Size()}
		k.items = append(k.items, k.byLoad[key])
		k.bytes += int64(8*len(l)) + 128
	} else if f.Symbols > known.Symbols {
		*known = item{f, l, f.Set.Size()}
	}
}

func (k *knapsack) put(x *item) {
	for i, word := range x.load {
		k.room[i] -= word
	}
	k.chosen, k.value, k.states = append(k.chosen, x), k.value+x.Symbols, k.states-x.Symbols*x.size
}

func (k *knapsack) drop(at int) {
	x := k.chosen[at]
	for i, word := range x.load {
		k.room[i] += word
	}
	k.chosen, k.value, k.states = slices.Delete(k.chosen, at, at+1), k.value-x.Symbols, k.states+x.Symbols*x.size
}

// solve drops a few items at random and refills the room by branch and bound,
// over and over. It returns the best choice seen and its symbols.
func (k *knapsack) solve(ctx context.Context, random *rand.Rand, budget tuning.Work) (best []symmetry.Family, symbols int) {
	slices.SortStableFunc(k.items, func(a, b *item) int { return cmp.Or(a.size-b.size, b.Symbols-a.Symbols) })
	end := k.work + budget
	// The first refill is of the empty knapsack, and settles a small one.
	for refill := budget / 8; k.work < end && ctx.Err() == nil; refill = tuning.Work(20 * len(k.items)) {
		before, beforeValue := slices.Clone(k.chosen), k.value
		if len(before) > 0 {
			for range 1 + random.IntN(1+random.IntN(len(before))) {
				k.drop(random.IntN(len(k.chosen)))
			}
			// A forced newcomer keeps the refill from finding the same again.
			if fitting := k.fitting(k.items); len(fitting) > 0 {
				k.put(fitting[int(float64(len(fitting))*random.Float64()*random.Float64())])
			}
			k.stack = k.stack[:0]
		}
		k.best, k.bestValue, k.until = k.best[:0], -1, k.work+refill+100
		k.branch(k.items)
		complete := len(before) == 0 && k.work < k.until

		next := k.best
		if worse := beforeValue - k.bestValue; worse > 0 && random.ExpFloat64()*float64(beforeValue)/200 < float64(worse) {
			next = before
		}
		for len(k.chosen) > 0 {
			k.drop(len(k.chosen) - 1)
		}
		for _, x := range next {
			k.put(x)
		}
		k.work += tuning.Work(100 + 4*len(next)*len(k.room))
		if k.value > symbols {
			best, symbols = best[:0], k.value
			for _, x := range k.chosen {
				best = append(best, x.Family)
			}
		}
		if complete {
			break
		}
	}
	return best, symbols
}

// fitting pushes those of the items that fit the room, and returns them.
func (k *knapsack) fitting(items []*item) []*item {
	base := len(k.stack)
	for _, x := range items {
		if x.load.fits(k.room) {
			k.stack = append(k.stack, x)
		}
	}
	k.work += tuning.Work(20 + 4*len(items) + (len(k.stack)-base)*len(k.room))
	return k.stack[base:]
}

// branch extends the choice by items in their order, for as long as work allows.
func (k *knapsack) branch(items []*item) {
	if k.value > k.bestValue {
		k.best, k.bestValue = append(k.best[:0], k.chosen...), k.value
	}
	base := len(k.stack)
	fitting := k.fitting(items)
	for i, x := range fitting {
		// No later item has smaller sets, which bounds the symbols still to come.
		if k.value+k.states/x.size <= k.bestValue || i > 0 && k.work >= k.until {
			break
		}
		k.put(x)
		k.branch(fitting[i:])
		k.drop(len(k.chosen) - 1)
	}
	k.stack = k.stack[:base]
}
