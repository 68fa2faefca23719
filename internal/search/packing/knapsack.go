package packing

import (
	"cmp"
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"

	"domsearch/internal/quotient"
	"domsearch/internal/search/tuning"
)

// weights holds a weight for each bin, a byte each and eight to a word. The top
// bit of each byte stays clear, so one subtraction compares eight bins.
type weights []uint64

const (
	maxWeight = 127
	topBits   = 0x8080808080808080
)

func newWeights(byBin []int32) weights {
	l := make(weights, (len(byBin)+7)/8)
	for bin, weight := range byBin {
		l[bin/8] |= uint64(weight) << (bin % 8 * 8)
	}
	return l
}

func (l weights) of(bin int) int { return int(uint8(l[bin/8] >> (bin % 8 * 8))) }

// fits reports whether no weight exceeds that in room.
func (l weights) fits(room weights) bool {
	for i, word := range l {
		if ((room[i]|topBits)-word)&topBits != topBits {
			return false
		}
	}
	return true
}

// An item is the translates of a set, with its weight in each bin.
type item struct {
	quotient.Translates
	weights weights
	size    int // of each set
}

// A knapsack picks items, each as often as it likes, that fit the bins together
// and have the most symbols.
type knapsack struct {
	items     []*item // smallest sets first
	byWeights map[uint64]*item
	bytes     int64

	bins, capacity, allStates int

	room   weights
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
		byWeights: make(map[uint64]*item),
		room:      newWeights(slices.Repeat([]int32{int32(capacity)}, bins)),
		states:    states, bins: bins, capacity: capacity, allStates: states,
	}
}

// offer adds an item, unless one with the same weights has as many symbols.
func (k *knapsack) offer(f quotient.Translates, byBin []int32) {
	l := newWeights(byBin)
	key := uint64(0) // a clash would only lose an item
	for _, word := range l {
		key = bits.RotateLeft64(key^word, 29) * 0x9e3779b97f4a7c15
	}
	k.work += tuning.Work(100 + 4*len(byBin))
	if known := k.byWeights[key]; known == nil {
		k.byWeights[key] = &item{f, l, f.Set.Size()}
		k.items = append(k.items, k.byWeights[key])
		k.bytes += int64(8*len(l)) + 128
	} else if f.Symbols > known.Symbols {
		*known = item{f, l, f.Set.Size()}
	}
}

func (k *knapsack) put(x *item) {
	for i, word := range x.weights {
		k.room[i] -= word
	}
	k.chosen, k.value, k.states = append(k.chosen, x), k.value+x.Symbols, k.states-x.Symbols*x.size
}

func (k *knapsack) drop(at int) {
	x := k.chosen[at]
	for i, word := range x.weights {
		k.room[i] += word
	}
	k.chosen, k.value, k.states = slices.Delete(k.chosen, at, at+1), k.value-x.Symbols, k.states+x.Symbols*x.size
}

// solve returns the best choice that it finds, and its symbols.
func (k *knapsack) solve(ctx context.Context, random *rand.Rand, budget tuning.Work) (chosen []quotient.Translates, symbols int) {
	if len(k.items) == 0 {
		return nil, 0
	}
	slices.SortStableFunc(k.items, func(a, b *item) int { return cmp.Or(a.size-b.size, b.Symbols-a.Symbols) })
	end := k.work + budget
	best, complete := k.refill(ctx, random, budget/4)
	switch {
	case complete:
	case len(best) >= tuning.LevelFrom:
		best = k.level(ctx, random, best, end)
	default:
		if again, _ := k.refill(ctx, random, end-k.work); symbolsIn(again) > symbolsIn(best) {
			best = again
		}
	}
	for _, x := range best {
		chosen = append(chosen, x.Translates)
	}
	return chosen, symbolsIn(best)
}

func symbolsIn(items []*item) (symbols int) {
	for _, x := range items {
		symbols += x.Symbols
	}
	return symbols
}

// refill drops a few items at random and refills the room by branch and bound,
// over and over. It returns the best choice seen, and whether none is better.
func (k *knapsack) refill(ctx context.Context, random *rand.Rand, budget tuning.Work) (best []*item, complete bool) {
	end, symbols := k.work+budget, 0
	// The first refill is of the empty knapsack, and settles a small one.
	for effort := budget / 4; !complete && (k.work < end || best == nil) && ctx.Err() == nil; effort = tuning.Work(20 * len(k.items)) {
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
		k.best, k.bestValue, k.until = k.best[:0], -1, k.work+effort+100
		k.branch(k.items)
		complete = len(before) == 0 && k.work < k.until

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
			best, symbols = slices.Clone(k.chosen), k.value
		}
	}
	return best, complete
}

// fitting pushes those of the items that fit the room, and returns them.
func (k *knapsack) fitting(items []*item) []*item {
	base := len(k.stack)
	for _, x := range items {
		if x.weights.fits(k.room) {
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
