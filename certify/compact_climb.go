package certify

import (
	"context"
	"math/bits"
	"slices"
)

// Most states reach a short tail with their lowest few cells alone. A climb builds each state from the
// bottom, and stops as soon as that is so. It is proved in notes/formats/codes.md.

// stepsPerNote lets a climb take about half the time that the feet would.
const stepsPerNote = 4

// A climb shows quickly that a set of short tails dominates, or gives up. Its memory serves for the next set.
type climb struct {
	ctx      context.Context
	cells    uint32 // all of them, as in cellBits
	steps    int64  // how many more tails it may look at
	starts   cellChoices
	byLowest [MaxOrbitCells + 1][]risingTail
	kept     [MaxOrbitCells + 1][]risingTail // scratch, for each height
}

type risingTail struct {
	cells uint32
	up    word // from the bottom
}

// dominates reports whether it has shown, within some steps, that some orbits of k dominate. The
// tails must have a cell.
func (c *climb) dominates(ctx context.Context, steps int64, n, r, length int, k *group, orbits []tailOrbit) bool {
	c.ctx, c.cells, c.steps = ctx, 2<<n-2, steps
	for cell := range c.byLowest {
		c.byLowest[cell] = c.byLowest[cell][:0]
	}
	for _, orbit := range orbits {
		k.everyImage(orbit.least[:length], identity, func(g perm) bool {
			up := g.of(&orbit.least)
			slices.Reverse(up[:length])
			c.byLowest[up[0]] = append(c.byLowest[up[0]], risingTail{cellBits(up[:length]), up})
			return true
		})
	}
	for low := range c.starts.unlike(n, r+1, k) {
		c.kept[0] = c.kept[0][:0]
		for rest := low; rest != 0; rest &= rest - 1 {
			c.kept[0] = append(c.kept[0], c.byLowest[bits.TrailingZeros32(rest)]...)
		}
		if !c.above(low, 1, c.kept[0]) {
			return false
		}
	}
	return true
}

// above reports whether it has shown that some states all reach one of the tails. They have the cells of low
// in their lowest r+height places, and each tail's lowest height cells are low enough in them.
func (c *climb) above(low uint32, height int, tails []risingTail) bool {
	if c.steps -= int64(len(tails)); c.steps < 0 || len(tails) == 0 || c.ctx.Err() != nil {
		return false
	}
	next := c.cells &^ low // the cells that are still to be tried in the next place
	for i := range tails {
		if lacking := tails[i].cells &^ low; lacking == 0 {
			return true
		} else if lacking&(lacking-1) == 0 {
			next &^= lacking
		}
	}
	// Each tail lacks a cell. So it has more than height cells, and there is a next place.
	c.kept[height] = slices.Grow(c.kept[height][:0], len(tails))
	for kept := c.kept[height][:len(tails)]; next != 0; next &= next - 1 {
		higher, count := low|next&-next, 0
		for i := range tails {
			kept[count] = tails[i] // and only then counted, since a branch would halve the speed
			count += int(higher >> (tails[i].up[height] & 31) & 1)
		}
		if c.steps -= int64(len(tails)); !c.above(higher, height+1, kept[:count]) {
			return false
		}
	}
	return true
}
