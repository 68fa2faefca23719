package certify

import "math/bits"

// A tail holds the last cells of a member, from 1, with 0 at a place that is open.
type tail [joinLength]uint8

// members is a set of a fill's members, a bit for each.
type members uint32

func (m members) count() int { return bits.OnesCount32(uint32(m)) }

// A fill is a list of tails that are known in part. A ban says that a member need not be
// tried with a cell at a place: each completion that has it there is out of the question,
// or is a renaming of one that has been found.
type fill struct {
	tails  [joinMembers]tail
	open   [joinLength]members                // at each place
	from   [joinLength][joinCells + 1]members // those with the cell at this place or a later one
	most   [joinLength]int                    // in any from of the place
	banned [joinLength][joinCells + 1]members
	// profile holds the counts of from for each cell as digits, the last place's highest,
	// but for the first place.
	profile [joinCells + 1]int32
}

// A filler completes fills in which cell n leads: no cell is in more tails, and none that
// is in as many has a greater profile. Any set can be renamed so.
type filler struct {
	join
	leading int // how many tails have cell n
	work    *meter
	found   func([]tail) error
	steps   int // since work was told

	// A scan is for the deadlines that one member has just come to miss.
	missing members
	cells   [joinLength]uint8    // that have the deadlines
	fixed   int                  // the place whose cell is the new one
	matters [1 << joinLength]int // the greatest load that further deadlines could bring to a floor
}

// complete calls found with some renaming of each set that j is about, in which the
// leading cell has the derived set seed.
func (j join) complete(work *meter, seed class, found func([]tail) error) error {
	s, f := &filler{join: j, leading: j.size - seed.size, work: work, found: found}, new(fill)
	for p := range j.length {
		f.open[p], f.banned[p][j.n] = s.all(), s.all()
	}
	for i, cell := range []byte(seed.cells) {
		member, place := i/(j.length-1), i%(j.length-1)+1
		if s.put(f, member, place, cell); !s.meetsFloors(f, member, place) {
			return nil
		}
	}
	return s.lead(f, seed.size, 0)
}

func (s *filler) all() members { return 1<<s.size - 1 }

// lead puts cell n into each tail from member on. Those are interchangeable, so the
// places may be taken in order.
func (s *filler) lead(f *fill, member, first int) error {
	if member == s.size {
		if !s.hasRoom(f) {
			return nil
		}
		return s.branch(f)
	}
	if err := s.work.spend(nodeSteps); err != nil {
		return err
	}
	for place := first; place < s.length; place++ {
		child := *f
		if s.put(&child, member, place, uint8(s.n)); s.meetsFloors(&child, member, place) {
			if err := s.lead(&child, member+1, place); err != nil {
				return err
			}
		}
	}
	return nil
}

// nodeSteps is the cost of a fill, in steps of a scan.
const nodeSteps = 100

// branch tries each cell at one open place.
func (s *filler) branch(f *fill) error {
	member, place, ok := s.choose(f)
	if !ok {
		return s.found(f.tails[:s.size])
	}
	var alike members
	for m, t := range f.tails[:s.size] {
		if t == f.tails[member] {
			alike |= 1 << m
		}
	}
	for cell := 1; cell <= s.n; cell++ {
		if f.banned[place][cell]>>member&1 == 1 {
			continue
		}
		err := s.work.spend(nodeSteps + s.steps)
		s.steps = 0
		child := *f
		if s.put(&child, member, place, uint8(cell)); err == nil && s.hasRoom(&child) && s.meetsFloors(&child, member, place) {
			err = s.branch(&child)
		}
		if err != nil {
			return err
		}
		// Exchanging members that are alike, or cells that are in no tail, keeps the fill.
		f.banned[place][cell] |= alike
		for other := cell + 1; f.from[0][cell] == 0 && other <= s.n; other++ {
			if f.from[0][other] == 0 {
				f.banned[place][other] |= alike
			}
		}
	}
	return nil
}

// choose returns an open place, if there is one. Any would be right. It takes one that has
// at most one cell left, or else the narrowest among the latest, since those count for the
// most deadlines.
func (s *filler) choose(f *fill) (member, place int, ok bool) {
	for p := s.length - 1; p >= 0; p-- {
		var once, twice members
		for _, banned := range f.banned[p][1 : s.n+1] {
			once, twice = once|^banned, twice|once&^banned
		}
		if forced := f.open[p] &^ twice; forced != 0 {
			return bits.TrailingZeros32(uint32(forced)), p, true
		}
		if !ok && f.open[p] != 0 {
			place, ok = p, true
		}
	}
	mostBans := -1
	for rest := f.open[place]; rest != 0; rest &= rest - 1 {
		m, bans := bits.TrailingZeros32(uint32(rest)), 0
		for _, banned := range f.banned[place][1 : s.n+1] {
			bans += int(banned >> m & 1)
		}
		if bans > mostBans {
			member, mostBans = m, bans
		}
	}
	return member, place, ok
}

func (s *filler) put(f *fill, member, place int, cell uint8) {
	f.tails[member][place] = cell
	f.open[place] &^= 1 << member
	for p := range s.length {
		f.banned[p][cell] |= 1 << member // the cells of a tail differ
	}
	for p := range place + 1 {
		f.from[p][cell] |= 1 << member
		f.most[p] = max(f.most[p], f.from[p][cell].count())
		if p > 0 {
			f.profile[cell] += 1 << (6 * p) // no count is above 32
		}
	}
}

// hasRoom reports whether the cells could fill all places while cell n leads. A profile
// only grows, so a cell whose profile is already greater must end in fewer tails.
func (s *filler) hasRoom(f *fill) bool {
	room := 0
	for cell := 1; cell <= s.n; cell++ {
		limit, possible := s.leading, f.from[0][cell]
		if f.profile[cell] > f.profile[s.n] {
			limit--
		}
		if possible.count() > limit {
			return false
		}
		for p := range s.length {
			if f.from[0][cell].count() == limit {
				f.banned[p][cell] = s.all()
			}
			possible |= f.open[p] &^ f.banned[p][cell]
		}
		room += min(limit, possible.count())
	}
	return room >= s.size*s.length
}

// meetsFloors reports whether all loads may still reach their floors, now that a place of
// a member has been filled. A member misses the deadline r+1+p of a cell exactly if it is
// in from[p] of that cell, so those that are in none are at least the load.
func (s *filler) meetsFloors(f *fill, member, place int) bool {
	s.missing = 1 << member
	cell := f.tails[member][place]
	for s.fixed = place; s.fixed >= 0; s.fixed-- {
		for pattern := 1<<s.length - 1; pattern > 0; pattern-- {
			if pattern>>s.fixed&1 == 0 {
				continue
			}
			s.matters[pattern] = s.floor[pattern]
			for p := bits.Len(uint(pattern &^ (1 << s.fixed))); p < s.length; p++ {
				if p != s.fixed {
					s.matters[pattern] = max(s.matters[pattern], s.matters[pattern|1<<p]+f.most[p])
				}
			}
		}
		s.cells[s.fixed] = cell
		if !s.scan(f, 1<<s.fixed, 0, s.all()&^f.from[s.fixed][cell], 1<<cell) {
			return false
		}
	}
	return true
}

// scan holds meeting, the members that may meet a pattern of deadlines, against its floor.
// Then it adds deadlines, from place next on, for cells that are not used.
func (s *filler) scan(f *fill, pattern, next int, meeting members, used uint) bool {
	load := meeting.count()
	if load < s.floor[pattern] {
		return false
	}
	if load == s.floor[pattern] {
		// None of them can be spared.
		for rest := uint(pattern); rest != 0; rest &= rest - 1 {
			first := bits.TrailingZeros(rest)
			for p := first; p < s.length; p++ {
				f.banned[p][s.cells[first]] |= meeting
			}
		}
	}
	for p := next; p < s.length; p++ {
		matters := s.matters[pattern|1<<p]
		if p == s.fixed || load-f.most[p] > matters {
			continue
		}
		s.steps += s.n
		for cell, missing := range f.from[p][:s.n+1] {
			// If the member missed this deadline already, its new cell has changed nothing.
			if left := meeting &^ missing; left.count() <= matters && left != meeting && missing&s.missing == 0 && used>>cell&1 == 0 {
				s.cells[p] = uint8(cell)
				if !s.scan(f, pattern|1<<p, p+1, left, used|1<<cell) {
					return false
				}
			}
		}
	}
	return true
}
