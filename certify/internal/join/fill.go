package join

import (
	"math"
	"math/bits"
)

// members is a set of a fill's members, a bit for each.
type members uint32

func (m members) count() int { return bits.OnesCount32(uint32(m)) }
func (m members) first() int { return bits.TrailingZeros32(uint32(m)) }

// A fill is a list of tails that are known in part, with 0 at each place that is open.
type fill struct {
	tails [MaxMembers]Tail
	// allowed has what is still to be tried at each member's open places. A completion with
	// anything else is out of the question, or is a renaming of one that has been found.
	allowed [MaxMembers]placings
	open    [MaxLength]members               // at each place
	from    [MaxLength][MaxCells + 1]members // those with the cell at this place or a later one
	// A cell's profile counts the tails that have it in their last place, in their last two,
	// and so on, short of the whole tail. The counts are the digits of one number, in that order.
	profile [MaxCells + 1]int32
}

// A filler completes fills in which cell n leads: no cell is in more tails, and none that
// is in as many has a greater profile. Any set can be renamed so. Run folders list the
// cases searched under this very rule, and would be unsound under another.
type filler struct {
	*Join
	work    *meter
	leading int // how many tails have cell n
	found   func([]Tail) error

	// The fill with i places filled, and its slacks, are at index i.
	fills  []fill
	slacks [][]slack
	spent  []uint64
}

func (j *Join) newFiller(work *meter) *filler {
	s := &filler{Join: j, work: work, fills: make([]fill, j.Size*j.Length+1)}
	s.slacks, s.spent = [][]slack{s.start}, make([]uint64, len(s.start))
	for range j.Size * j.Length {
		s.slacks = append(s.slacks, make([]slack, len(s.start)))
	}
	for place := range j.Length {
		s.fills[0].open[place] = s.all()
		for m := range j.Size {
			s.fills[0].allowed[m] |= placing(place, uint8(j.N)) - placing(place, 1) // all cells but n
		}
	}
	return s
}

func (s *filler) all() members { return 1<<s.Size - 1 }

// complete calls found with some renaming of each set in which the leading cell has the
// derived set seed.
func (s *filler) complete(seed Form, found func([]Tail) error) error {
	if s.unmet {
		return nil
	}
	s.leading, s.found = s.Size-seed.Size, found
	for i, cell := range []byte(seed.Cells) {
		if !s.put(i, i/(s.Length-1), i%(s.Length-1)+1, cell) {
			return nil
		}
	}
	return s.lead(len(seed.Cells), seed.Size, 0)
}

// lead puts cell n into each tail from member on. Those are interchangeable, so the
// places may be taken in order.
func (s *filler) lead(depth, member, first int) error {
	if member == s.Size {
		return s.branch(depth)
	}
	if err := s.work.spend(fillSteps); err != nil {
		return err
	}
	for place := first; place < s.Length; place++ {
		if s.put(depth, member, place, uint8(s.N)) {
			if err := s.lead(depth+1, member+1, place); err != nil {
				return err
			}
		}
	}
	return nil
}

// fillSteps is what trying a cell at a place counts towards maxSteps.
const fillSteps = 16

// branch tries each cell at one open place.
func (s *filler) branch(depth int) error {
	f := &s.fills[depth]
	if !s.hasRoom(f) {
		return nil
	}
	if depth == s.Size*s.Length {
		return s.found(f.tails[:s.Size])
	}
	member, place := s.choose(f)
	for f.allowed[member].at(place) != 0 {
		cell := uint8(bits.TrailingZeros16(f.allowed[member].at(place)))
		err := s.work.spend(fillSteps)
		if err == nil && s.put(depth, member, place, cell) {
			err = s.branch(depth + 1)
		}
		if err != nil {
			return err
		}
		// Exchanging cells that are in no tail, or members that are alike, keeps the fill.
		tried := placing(place, cell)
		for other := uint8(1); f.from[0][cell] == 0 && int(other) <= s.N; other++ {
			if f.from[0][other] == 0 {
				tried |= placing(place, other)
			}
		}
		for m, t := range f.tails[:s.Size] {
			if t == f.tails[member] {
				f.allowed[m] &^= tried
			}
		}
	}
	return nil
}

// placeWeights makes choose prefer late places, which count for the most deadlines.
var placeWeights = [MaxLength]int{16, 8, 2, 1}

// choose returns an open place. Any would be right; it takes one with few cells left.
func (s *filler) choose(f *fill) (member, place int) {
	least := math.MaxInt // packs a score, then a byte for the place from the end, then one for the member
	for p := range s.Length {
		for rest := f.open[p]; rest != 0; rest &= rest - 1 {
			left := bits.OnesCount16(f.allowed[rest.first()].at(p))
			score := (left-1)*placeWeights[p] + left
			least = min(least, score<<16|(s.Length-p)<<8|rest.first())
		}
	}
	return least & 0xff, s.Length - least>>8&0xff
}

// put makes the next fill from the one at depth, by filling an open place. It reports
// whether all demands may still be met.
func (s *filler) put(depth, member, place int, cell uint8) bool {
	f := &s.fills[depth+1]
	*f = s.fills[depth]
	if !s.lower(s.slacks[depth+1], s.slacks[depth], s.spent, f.tails[member], place, cell) {
		return false
	}
	f.tails[member][place] = cell
	f.open[place] &^= 1 << member
	f.allowed[member] &^= everyCell << (placeBits * place)
	f.allowed[member] &^= everyPlace << cell // the cells of a tail differ
	for p := range place + 1 {
		f.from[p][cell] |= 1 << member
		if p > 0 {
			f.profile[cell] += 1 << (6 * p) // no count is above 32
		}
	}
	// A demand without slack can spare none of the members that may still meet it.
	all := s.all()
	for block, spent := range s.spent {
		for ; spent != 0; spent &= spent - 1 {
			d := &s.list[64*block+bits.TrailingZeros64(spent)]
			missing := f.from[0][d.cells[0]] | f.from[1][d.cells[1]] | f.from[2][d.cells[2]] | f.from[3][d.cells[3]]
			for rest := all &^ missing; rest != 0; rest &= rest - 1 {
				f.allowed[rest.first()] &^= d.misses
			}
		}
	}
	return true
}

// hasRoom reports whether the cells could fill all places while cell n leads. A profile
// only grows, so a cell whose profile is already greater must end in fewer tails.
func (s *filler) hasRoom(f *fill) bool {
	room, allowed := 0, f.allowed[:s.Size]
	for cell := 1; cell <= s.N; cell++ {
		limit, possible := s.leading, f.from[0][cell].count()
		if f.profile[cell] > f.profile[s.N] {
			limit--
		}
		if possible > limit {
			return false
		}
		anywhere := everyPlace << cell
		if possible == limit {
			for m := range allowed {
				allowed[m] &^= anywhere
			}
		}
		for _, placings := range allowed {
			if placings&anywhere != 0 {
				possible++
			}
		}
		room += min(limit, possible)
	}
	return room >= s.Size*s.Length
}
