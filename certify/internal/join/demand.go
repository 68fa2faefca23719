package join

import "math/bits"

// A placings is a set of pairs of a place in a tail and a cell, a bit for each.
type placings uint64

const (
	placeBits = MaxCells + 1
	// everyCell has all cells at place 0.
	everyCell placings = 1<<placeBits - 1
	// everyPlace has cell 0 at each place. Shifted left by a cell, it has that cell.
	everyPlace placings = 1 | 1<<placeBits | 1<<(2*placeBits) | 1<<(3*placeBits)
)

func placing(place int, cell uint8) placings { return 1 << (placeBits*place + int(cell)) }

// at returns the cells at a place, a bit for each.
func (s placings) at(place int) uint16 { return uint16(s >> (placeBits * place & 63)) }

// A demand gives some cells a deadline each. Its floor is how many members must meet them.
// The deadline r+1+p is missed by having the cell at place p of the tail, or later.
type demand struct {
	cells  Tail     // the cell with each deadline, or 0
	misses placings // any one of which makes a member miss the demand
}

// A slack counts, for each of 64 demands, the members that have not missed it yet, less
// its floor. Word i holds bit i of all 64 counts, so that they can be lowered together.
type slack [5]uint64

// demands lists those of a problem, in blocks of 64.
type demands struct {
	list  []demand
	start []slack // while all tails are open
	unmet bool    // some floor is above the size of the set
	// missedBy has, for each place and cell, a bit for each demand that is missed by having
	// the cell there. Cell 0, at an open place, misses none.
	missedBy [MaxLength][MaxCells + 1][]uint64
}

func newDemands(p Problem) *demands {
	d := new(demands)
	var extend func(next demand, pattern, place int)
	extend = func(next demand, pattern, place int) {
		if place == p.Length {
			if pattern != 0 {
				d.add(next, p.Size-p.Floor[pattern])
			}
			return
		}
		extend(next, pattern, place+1)
		for cell := uint8(1); int(cell) <= p.N; cell++ {
			if next.misses&(everyPlace<<cell) == 0 { // the cells of a demand differ
				longer := next
				longer.cells[place] = cell
				longer.misses |= everyPlace << cell << (placeBits * place)
				extend(longer, pattern|1<<place, place+1)
			}
		}
	}
	extend(demand{}, 0, 0)
	for place := range d.missedBy {
		for cell := range d.missedBy[place] {
			d.missedBy[place][cell] = make([]uint64, len(d.start))
		}
	}
	for i, demand := range d.list {
		for rest := uint64(demand.misses); rest != 0; rest &= rest - 1 {
			bit := bits.TrailingZeros64(rest)
			d.missedBy[bit/placeBits][bit%placeBits][i/64] |= 1 << (i % 64)
		}
	}
	return d
}

func (d *demands) add(next demand, spare int) {
	d.unmet = d.unmet || spare < 0
	i := len(d.list)
	if d.list = append(d.list, next); i%64 == 0 {
		d.start = append(d.start, slack{})
	}
	for bit := range len(slack{}) {
		d.start[i/64][bit] |= uint64(spare>>bit&1) << (i % 64)
	}
}

// lower writes to after the slacks that are left when the tail t gains a cell at an open
// place. It reports whether none fell below zero, and marks in spent those that reached zero.
func (d *demands) lower(after, before []slack, spent []uint64, t Tail, place int, cell uint8) bool {
	missed := d.missedBy[place][cell]
	blocks := len(missed) // slicing to it spares the loop its bounds checks
	other := func(i int) []uint64 {
		p := (place + i) % MaxLength
		return d.missedBy[p][t[p]]
	}
	a, b, c := other(1)[:blocks], other(2)[:blocks], other(3)[:blocks]
	after, before, spent = after[:blocks], before[:blocks], spent[:blocks]
	for i, newly := range missed {
		newly &^= a[i] | b[i] | c[i] // the tail's other places have missed those already
		from, to := &before[i], &after[i]
		// Subtract 1, borrowing from bit to bit. What stays in newly has come to zero.
		borrow, x := newly, from[0]^newly
		to[0], borrow, newly = x, borrow&x, newly&^x
		x = from[1] ^ borrow
		to[1], borrow, newly = x, borrow&x, newly&^x
		x = from[2] ^ borrow
		to[2], borrow, newly = x, borrow&x, newly&^x
		x = from[3] ^ borrow
		to[3], borrow, newly = x, borrow&x, newly&^x
		x = from[4] ^ borrow
		to[4], spent[i] = x, newly&^x
		if borrow&x != 0 {
			return false
		}
	}
	return true
}
