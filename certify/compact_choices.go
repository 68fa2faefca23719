package certify

import (
	"iter"
	"math/bits"
	"slices"
)

// cellChoices walks through choices of cells, written as in cellBits. Its memory serves for the next walk.
type cellChoices struct{ seen []bool }

// unlike yields one from each orbit of k on the choices of count cells out of n.
func (c *cellChoices) unlike(n, count int, k *group) iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		c.seen = slices.Grow(c.seen[:0], 2<<n)[:2<<n]
		clear(c.seen)
		for cells := uint32(2); cells < 2<<n; cells += 2 {
			if bits.OnesCount32(cells) != count || c.seen[cells] {
				continue
			}
			if c.see(cells, k); !yield(cells) {
				return
			}
		}
	}
}

// see marks the orbit of a choice.
func (c *cellChoices) see(cells uint32, k *group) {
	c.seen[cells] = true
	for todo := []uint32{cells}; len(todo) > 0; {
		cells, todo = todo[len(todo)-1], todo[:len(todo)-1]
		for i := range k.generators {
			image := uint32(0)
			for rest := cells; rest != 0; rest &= rest - 1 {
				image |= 1 << k.generators[i][bits.TrailingZeros32(rest)]
			}
			if !c.seen[image] {
				c.seen[image], todo = true, append(todo, image)
			}
		}
	}
}
