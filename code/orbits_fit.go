package code

import (
	"math/bits"
	"slices"
	"sort"
)

// maxSpareTails is the most tails among which the last symbol's extra states are sought.
// It keeps every write quick, and is enough to miss none at n ≤ 10.
const maxSpareTails = 1024

// An orbitFit looks for a state of one symbol in which no cell is past its last place.
// It fills the tail from the bottom, where the fewest cells may stand.
type orbitFit struct {
	*orbitIndex
	set     int64
	allowed [len(pattern{})]uint32 // by place, the cells that may stand there
	state   pattern
}

func (w *rewrite) fitOrbits(x *orbitIndex, cells []int, symbol int64, start int) bool {
	f := orbitFit{orbitIndex: x, set: symbol}
	for i, cell := range cells {
		for place := range min(w.last[cell-1]-start+1, x.n) {
			f.allowed[place] |= 1 << i
		}
	}
	b := &x.blocks[sort.Search(len(x.blocks), func(i int) bool { return x.blocks[i].endSet() > symbol })]
	g, all := b.renamings[(symbol-b.firstSet)/b.copies*int64(x.n):], uint32(1)<<x.n-1
	if !f.member(b.tails, g, x.n-1, all) && !(symbol == x.k-1 && !x.exact && f.fewTails() && f.spare(x.n-1, all)) {
		return false
	}
	for place, i := range f.state[:x.n] {
		w.next[start+place] = cells[i]
	}
	return true
}

// member tries the images under g of some tails, which agree below place.
func (f *orbitFit) member(tails []uint64, g []uint8, place int, free uint32) bool {
	if place < f.top {
		f.setTwin(&f.state, free, f.dealtBefore(f.column(&f.state), f.set))
		for place, cell := range f.state[:f.top] {
			if f.allowed[place]>>cell&1 == 0 {
				return false
			}
		}
		return true
	}
	shift := laneBits * (place - f.top)
	for len(tails) > 0 {
		alike, _ := slices.BinarySearch(tails, (tails[0]>>shift+1)<<shift)
		cell := g[lane(tails[0], place-f.top)] - 1
		if f.state[place] = cell; f.allowed[place]>>cell&1 != 0 && f.member(tails[:alike], g, place-1, free&^(1<<cell)) {
			return true
		}
		tails = tails[alike:]
	}
	return false
}

// fewTails reports whether some order of the cells fits, and few enough tails do.
func (f *orbitFit) fewTails() bool {
	tails := 1
	for place := f.n - 1; place >= 0; place-- {
		choices := bits.OnesCount32(f.allowed[place]) - (f.n - 1 - place)
		if place >= f.top {
			tails *= choices
		}
		if choices < 1 || tails > maxSpareTails {
			return false
		}
	}
	return true
}

// spare tries every tail. The last symbol has the last twins of a column, if any, so only
// the last twin that fits need be tried.
func (f *orbitFit) spare(place int, free uint32) bool {
	if place < f.top {
		from := f.dealtBefore(f.column(&f.state), f.set)
		return from < f.twins && f.lastTwin(free) >= from
	}
	for rest := free & f.allowed[place]; rest != 0; rest &= rest - 1 {
		f.state[place] = uint8(bits.TrailingZeros32(rest))
		if f.spare(place-1, free&^(rest&-rest)) {
			return true
		}
	}
	return false
}

// lastTwin gives each place above the tail the largest cell that leaves room for the rest,
// and returns the rank of the twin.
func (f *orbitFit) lastTwin(free uint32) int64 {
	for place := range f.top {
		// If the cells that must stand above some place just fill those places, one of them comes now.
		choice := free
		for end := place + 1; end < f.top; end++ {
			if urgent := free &^ f.allowed[end]; bits.OnesCount32(urgent) == end-place {
				choice = urgent
				break
			}
		}
		f.state[place] = uint8(bits.Len32(choice) - 1)
		free &^= 1 << f.state[place]
	}
	return f.twin(&f.state)
}
