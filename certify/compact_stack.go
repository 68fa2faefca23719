package certify

import (
	"context"
	"math"
	"math/bits"
)

// Here a tail has a < n-r-1 cells. Whether a state reaches it depends only on the lowest a+r
// cells of the state, which are called its foot. The tail must lie in the foot, and its top
// cell may be anywhere there. Its other a-1 cells are a full tail for the foot as a state of
// its own. So a set dominates exactly when, for every choice of a+r cells, its tails that lie
// among them dominate their orders once the top cell is dropped.
//
// A group that keeps the set treats all choices of one orbit alike, so one of each is enough.

// footMarks checks the sets of short tails of one part. Its memory serves for the next set.
type footMarks struct {
	rows    rowMarks
	climb   climb
	trivial *group
	feet    cellChoices
	batches []tailBatch // the tails of the set
	latest  []int32     // by key, the number of its latest batch, from 1; or 0
	within  []tailOrbit // those in one foot, less their top cell, on the cells 1 to a+r
}

// A tailBatch holds up to 64 tails with one key, and gives each a bit.
type tailBatch struct {
	lower  [64]word // without the top cell
	all    uint64
	having [MaxOrbitCells + 1]uint64 // by cell
	before int32                     // the number of the batch before it with that key, or 0
}

// key says which of the first few cells are among some. The larger the set, the more cells it tells
// of, so that a foot need look at only a few of the batches.
func (m *footMarks) key(cells uint32) uint32 { return cells >> 1 & uint32(len(m.latest)-1) }

// findUnreached returns a state that some orbits of k do not dominate, or nil.
func (m *footMarks) findUnreached(ctx context.Context, n, r, length int, k *group, orbits []tailOrbit) ([]int, error) {
	if length == 0 {
		return nil, nil // every state has the empty tail
	}
	steps := stepsPerNote * int64(len(orbits)) * notesOfATail(n, r, length)
	if m.climb.dominates(ctx, steps, n, r, length, k, orbits) || ctx.Err() != nil {
		return nil, context.Cause(ctx)
	}
	return m.byFeet(ctx, n, r, length, k, orbits)
}

// byFeet is findUnreached within the limits of spendOnFeet, for tails that have a cell.
func (m *footMarks) byFeet(ctx context.Context, n, r, length int, k *group, orbits []tailOrbit) ([]int, error) {
	if m.trivial == nil {
		m.trivial = newGroup(nil)
	}
	keys := 1 << bits.Len64(uint64(orbitSet{orbits: orbits}.size()/128)) // at most one for each 64 tails
	m.batches, m.latest = m.batches[:0], append(m.latest[:0], make([]int32, keys)...)
	for _, orbit := range orbits {
		k.everyImage(orbit.least[:length], identity, func(g perm) bool {
			m.add(g.of(&orbit.least), length)
			return true
		})
	}
	for foot := range m.feet.unlike(n, length+r, k) {
		if order, err := m.unreachedOrder(ctx, n, foot, length); order != nil || err != nil {
			return append(otherCells(n, order), order...), err
		}
	}
	return nil, nil
}

func (m *footMarks) add(tail word, length int) {
	latest := &m.latest[m.key(cellBits(tail[:length]))]
	if *latest == 0 || m.batches[*latest-1].all == math.MaxUint64 {
		m.batches = append(m.batches, tailBatch{before: *latest})
		*latest = int32(len(m.batches))
	}
	b := &m.batches[*latest-1]
	i := bits.Len64(b.all)
	copy(b.lower[i][:], tail[1:])
	b.all |= 1 << i
	for _, cell := range tail[:length] {
		b.having[cell] |= 1 << i
	}
}

// unreachedOrder returns an order of the cells of a foot that reaches no tail, or nil.
func (m *footMarks) unreachedOrder(ctx context.Context, n int, foot uint32, length int) ([]int, error) {
	cells, others := make([]uint8, 0, MaxOrbitCells), make([]uint8, 0, MaxOrbitCells)
	var numbered perm // takes the cells of the foot to 1, 2, 3...
	for cell := uint8(1); int(cell) <= n; cell++ {
		if foot>>cell&1 == 0 {
			others = append(others, cell)
		} else {
			cells = append(cells, cell)
			numbered[cell] = uint8(len(cells))
		}
	}
	m.within = m.within[:0]
	// The key of a tail in the foot is a subset of the foot's.
	for key := m.key(foot); ; key = (key - 1) & m.key(foot) {
		if m.gather(key, others, &numbered); key == 0 {
			break
		}
	}
	if len(m.within) == 0 {
		return toInts(cells), nil
	}
	order, err := m.rows.findUnreached(ctx, len(cells), length-1, m.trivial, m.within)
	for i, number := range order {
		order[i] = int(cells[number-1])
	}
	return order, err
}

// gather adds to m.within the tails with a key that have none of some cells.
func (m *footMarks) gather(key uint32, others []uint8, numbered *perm) {
	for number := m.latest[key]; number != 0; number = m.batches[number-1].before {
		b := &m.batches[number-1]
		left := b.all
		for _, cell := range others {
			left &^= b.having[cell]
		}
		for ; left != 0; left &= left - 1 {
			m.within = append(m.within, tailOrbit{least: numbered.of(&b.lower[bits.TrailingZeros64(left)])})
		}
	}
}

// spendOnFeet holds a set of short tails to the limits of findUnreached.
func (s orbitSet) spendOnFeet(work *effort, n, r, length int) error {
	if s.size() > maxStackedTails {
		return outside("the set has %d tails, over the limit of %d", s.size(), maxStackedTails)
	}
	if err := work.spendByOrbits(limitStacked, 1, s.size()+1<<n); err != nil {
		return err
	}
	return work.spendByOrbits(limitFeet, s.size()+binomial(n, length), notesOfATail(n, r, length))
}

// notesOfATail counts the feet that have a tail, times the prefixes that it reaches in each.
func notesOfATail(n, r, length int) int64 {
	notes := binomial(n-length, r)
	for range length - 2 {
		notes = min(notes*int64(r+1), limitFeet.most+1)
	}
	return notes
}

func binomial(n, k int) int64 { return fallingFactorial(n, k) / factorial(k) }

// fewestTails is a lower bound on the size of a dominating set of tails of a length. The tails
// that lack one cell dominate on the others, and each tail lacks m-length of m cells.
func fewestTails(n, r, length int) int64 {
	least := int64(recursiveBound(length+r+1, r))
	for m := int64(length + r + 2); m <= int64(n); m++ {
		lacked := m - int64(length)
		least = (m*least + lacked - 1) / lacked
	}
	return least
}
