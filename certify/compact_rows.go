package certify

import (
	"context"
	"math/bits"
	"slices"
)

// Here a prefix is a row without its last cell. A tail that dominates some row with a given
// prefix dominates them all, but for the one that ends in the tail's own last cell. So a set
// dominates exactly when each prefix is reached by two tails with different last cells.
//
// A group that keeps the set treats all prefixes of one orbit alike. So it is enough to
// follow one tail from each of the set's orbits, and mark the orbits of prefixes it reaches.

// A node numbers the least prefixes that start with some cells, in lexicographic order. It
// serves for those cells in any order.
type node struct {
	free   uint32 // a bit for each of the other cells
	fixing *group // the renamings that fix the cells
	count  int32  // of the prefixes
	// For a free cell that is the least of its orbit: how many of the prefixes go on with a
	// smaller cell, and the node of those that go on with this one.
	before [MaxOrbitCells + 1]int32
	next   [MaxOrbitCells + 1]*node
}

// newNode returns the node for prefixes that have some cells left to come.
func newNode(g *group, free uint32, left int, known map[uint32]*node) *node {
	if known[free] != nil {
		return known[free]
	}
	at := &node{free: free, fixing: g}
	known[free] = at
	if left == 0 {
		at.count = 1
		return at
	}
	for rest := free; rest != 0; rest &= rest - 1 {
		if cell := uint8(bits.TrailingZeros32(rest)); g.least[cell] == cell {
			at.before[cell], at.next[cell] = at.count, newNode(g.fixing(cell), free&^(1<<cell), left-1, known)
			at.count += at.next[cell].count
		}
	}
	return at
}

// prefix returns the least prefix with a number.
func (at *node) prefix(number int32) []int {
	for cell, next := range slices.Backward(at.next[:]) {
		if next != nil && at.before[cell] <= number {
			return append([]int{cell}, next.prefix(number-at.before[cell])...)
		}
	}
	return nil
}

// rowMarks holds what one set reaches. Its memory serves for the next set.
type rowMarks struct {
	root    *node
	length  int                 // of a tail
	renamed [MaxOrbitCells]word // by place, room for a renamed tail
	// By least prefix: 0 if no tail reaches it, the last cell of the tails that do if they
	// all have the same, and otherwise allRows.
	marks []uint8
}

const allRows = 0xff

// findUnreached returns a state that some orbits of k do not dominate, or nil.
func (m *rowMarks) findUnreached(ctx context.Context, n, length int, k *group, orbits []tailOrbit) ([]int, error) {
	if length == 0 {
		return nil, nil // at r = n-1 any state dominates all
	}
	if m.root == nil || m.root.fixing != k {
		m.root, m.length = newNode(k, 1<<(n+1)-2, length-1, map[uint32]*node{}), length
	}
	m.marks = append(m.marks[:0], make([]uint8, m.root.count)...)
	for i := range orbits {
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
		m.follow(m.root, 0, 0, &orbits[i].least, cellBits(orbits[i].least[:length]))
	}
	number := slices.IndexFunc(m.marks, func(mark uint8) bool { return mark != allRows })
	if number < 0 {
		return nil, nil
	}
	state := m.root.prefix(int32(number))
	if last := m.marks[number]; last != 0 {
		state = append(state, int(last))
	}
	return append(state, otherCells(n, state)...), nil
}

// follow marks the prefixes that a tail reaches from a node, whose first prefix has a number.
// The cell in a place may be any that the tail does not have in that place or later: those
// are the bits of later.
func (m *rowMarks) follow(at *node, number int32, place int, tail *word, later uint32) {
	if place == m.length-1 {
		m.mark(at, number, tail[place])
		return
	}
	g, stillLater := at.fixing, later&^(1<<(tail[place]&31))
	for rest := at.free &^ later; rest != 0; rest &= rest - 1 {
		cell := uint8(bits.TrailingZeros32(rest))
		switch least := g.least[cell]; {
		case least != cell:
			// Rename the prefix so far, which changes only this cell, and the tail with it.
			renamed := &m.renamed[place]
			*renamed = g.to[cell].of(tail)
			m.follow(at.next[least], number+at.before[least], place+1, renamed, cellBits(renamed[place+1:m.length]))
		case place == m.length-2: // as the default, but it saves most of the calls
			m.mark(at.next[cell], number+at.before[cell], tail[place+1])
		default:
			m.follow(at.next[cell], number+at.before[cell], place+1, tail, stillLater)
		}
	}
}

// mark notes that a tail with some last cell reaches a prefix. If a renaming fixes the prefix
// and moves that cell, the tail's image is the second tail.
func (m *rowMarks) mark(at *node, number int32, last uint8) {
	if old := m.marks[number]; old != 0 && old != last || len(at.fixing.orbit[last]) != 1 {
		last = allRows
	}
	m.marks[number] = last
}

func cellBits(cells []uint8) (set uint32) {
	for _, cell := range cells {
		set |= 1 << (cell & 31)
	}
	return set
}
