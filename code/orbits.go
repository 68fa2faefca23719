package code

import (
	"context"
	"fmt"
	"math/bits"
	"slices"
	"sort"
	"sync"

	"domsearch/certify"
)

// A pattern holds some of the cells 0..n-1 of a code given by orbits.
type pattern [certify.MaxOrbitCells]uint8

// An orbitIndex finds the symbol of a state, and the states of a symbol, in a
// [certify.Orbits]. Sets, images and twins are numbered from 0.
type orbitIndex struct {
	n, top int   // top is r+1, the places above the tail
	k      int64 // the last symbol also has the later sets and the spare states
	twins  int64
	exact  bool // there are none of those
	blocks []orbitBlock

	// The images that use column c are users[start[c]:start[c+1]], in order.
	start, users []int32
}

type orbitBlock struct {
	firstSet             int64
	copies               int64
	firstImage, endImage int32
	renamings            []uint8  // n cells for each image, from 1
	tails                []uint64 // sorted; a lane to a cell, the last place highest
}

// lazyIndex returns the index of a code that has been checked. It is built on first use.
func lazyIndex(o *certify.Orbits) func() *orbitIndex {
	return sync.OnceValue(func() *orbitIndex {
		images, err := o.Images(context.Background())
		if err != nil {
			panic(fmt.Sprintf("code: a checked code cannot be spelled out: %v", err))
		}
		x := &orbitIndex{n: o.N, top: o.R + 1, k: o.K, twins: factorial(o.R + 1)}
		length := x.n - x.top
		var last orbitBlock
		var states int64
		for i, spelled := range images {
			b := orbitBlock{copies: o.Blocks[i].Copies, renamings: spelled.Renamings, firstImage: last.endImage}
			b.firstSet, b.endImage = last.endSet(), b.firstImage+int32(len(b.renamings)/x.n)
			for rest := spelled.Tails; len(rest) > 0 || b.tails == nil; rest = rest[length:] {
				var tail uint64
				for place, cell := range rest[:length] {
					tail |= uint64(cell-1) << (laneBits * place)
				}
				b.tails = append(b.tails, tail)
			}
			slices.Sort(b.tails)
			states += (b.endSet() - b.firstSet) * int64(len(b.tails))
			x.blocks, last = append(x.blocks, b), b
		}
		x.exact = last.endSet() == x.k && states == factorial(x.n)

		// A counting sort. Filling moves each start to that of the next column.
		x.start = make([]int32, factorial(x.n)/x.twins+2)
		x.eachUse(func(column int, _ int32) { x.start[column+2]++ })
		for c := 1; c < len(x.start); c++ {
			x.start[c] += x.start[c-1]
		}
		x.users = make([]int32, x.start[len(x.start)-1])
		x.eachUse(func(column int, image int32) {
			x.users[x.start[column+1]] = image
			x.start[column+1]++
		})
		return x
	})
}

func factorial(n int) int64 {
	product := int64(1)
	for i := range int64(n) {
		product *= i + 1
	}
	return product
}

func (b *orbitBlock) endSet() int64 { return b.firstSet + int64(b.endImage-b.firstImage)*b.copies }

func lane(tail uint64, place int) uint8 { return uint8(tail >> (laneBits * place & 63) & 31) }

func (x *orbitIndex) eachUse(visit func(column int, image int32)) {
	var state pattern
	for _, b := range x.blocks {
		for image := b.firstImage; image < b.endImage; image++ {
			g := b.renamings[int(image-b.firstImage)*x.n:]
			for _, tail := range b.tails {
				for place := range x.n - x.top {
					state[x.top+place] = g[lane(tail, place)] - 1
				}
				visit(x.column(&state), image)
			}
		}
	}
}

// column returns the rank of the tail of a state.
func (x *orbitIndex) column(state *pattern) int {
	rank, used := 0, uint32(0)
	for i, cell := range state[x.top:x.n] {
		rank = rank*(x.n-i) + int(cell) - bits.OnesCount32(used&(1<<(cell&31)-1))
		used |= 1 << (cell & 31)
	}
	return rank
}

// twin returns the rank of a state among those with its tail.
func (x *orbitIndex) twin(state *pattern) (rank int64) {
	for i, cell := range state[:x.top] {
		rank *= int64(x.top - i)
		for _, later := range state[i+1 : x.top] {
			if later < cell {
				rank++
			}
		}
	}
	return rank
}

// setTwin puts above the tail of a state the cells that give it a rank among its twins.
// free has their bits.
func (x *orbitIndex) setTwin(state *pattern, free uint32, rank int64) {
	for place := x.top - 1; place >= 0; place-- {
		rank, state[place] = rank/int64(x.top-place), uint8(rank%int64(x.top-place))
	}
	for place, smaller := range state[:x.top] {
		rest := free
		for range smaller {
			rest &= rest - 1
		}
		state[place], free = uint8(bits.TrailingZeros32(rest)), free&^(rest&-rest)
	}
}

// run returns the block of the first of some users, and how many of them are in it.
func (x *orbitIndex) run(users []int32) (*orbitBlock, int) {
	b := &x.blocks[sort.Search(len(x.blocks), func(i int) bool { return x.blocks[i].endImage > users[0] })]
	count, _ := slices.BinarySearch(users, b.endImage)
	return b, count
}

// symbol returns the symbol, from 0, of a state.
func (x *orbitIndex) symbol(state *pattern) int64 {
	column, twin := x.column(state), x.twin(state)
	for users := x.users[x.start[column]:x.start[column+1]]; len(users) > 0; {
		b, count := x.run(users)
		if twin < int64(count)*b.copies {
			return min(b.firstSet+int64(users[twin/b.copies]-b.firstImage)*b.copies+twin%b.copies, x.k-1)
		}
		twin, users = twin-int64(count)*b.copies, users[count:]
	}
	return x.k - 1
}

// dealtBefore counts the twins in a column that go to the sets before one.
func (x *orbitIndex) dealtBefore(column int, set int64) (twins int64) {
	for users := x.users[x.start[column]:x.start[column+1]]; len(users) > 0; {
		b, count := x.run(users)
		if set < b.firstSet {
			break
		}
		if set < b.endSet() {
			before, found := slices.BinarySearch(users, b.firstImage+int32((set-b.firstSet)/b.copies))
			if found {
				twins += (set - b.firstSet) % b.copies
			}
			return twins + int64(before)*b.copies
		}
		twins, users = twins+int64(count)*b.copies, users[count:]
	}
	return twins
}

// read returns the symbol, from 0, of the pattern of some cells.
func (x *orbitIndex) read(cells []int) int64 {
	var state pattern
	for i, cell := range cells {
		for _, other := range cells {
			if other < cell {
				state[i]++
			}
		}
	}
	return x.symbol(&state)
}
