package join

// This file holds a second join, which shares no code with the first. It knows no counts,
// keeps no slacks, and skips no case as tried. It narrows a list of cells for each place, by
// going through all the states' heads again and again. It does share two ideas: the leading
// cell with its limits, and that a load at its floor can spare no member. Brute force and
// the known sets test those.

import (
	"math/bits"
	"slices"
)

type peer struct {
	n, length, size int
	seeded          int    // the members before this one come from the derived set
	gamma           [4]int // on n-1 cells, on n-2, and so on
	found           func(set []string)
}

// peerGrid has the cells that each place of each member may hold, a bit for each.
type peerGrid [32][4]uint16

// peerForms lists the forms of the dominating sets of a size.
func peerForms(n, length, size int) []string {
	if length == 0 {
		return []string{""}
	}
	seen := map[string]bool{}
	for seeded := 1; seeded*n <= size*(n-length); seeded++ {
		for _, seed := range peerForms(n-1, length-1, seeded) {
			peerComplete(n, length, size, seeded, seed, func(set []string) { seen[peerForm(set)] = true })
		}
	}
	var forms []string
	for form := range seen {
		forms = append(forms, form)
	}
	slices.Sort(forms)
	return forms
}

var peerGammas = map[[2]int]int{}

// peerGamma returns the size of a smallest dominating set.
func peerGamma(n, length int) int {
	key := [2]int{n, length}
	if length == 0 {
		return 1
	}
	for size := 1; peerGammas[key] == 0; size++ {
		for seeded := 1; seeded*n <= size*(n-length); seeded++ {
			for _, seed := range peerForms(n-1, length-1, seeded) {
				if peerGammas[key] == 0 {
					peerComplete(n, length, size, seeded, seed, func([]string) { peerGammas[key] = size })
				}
			}
		}
	}
	return peerGammas[key]
}

// peerForm tries the orders of the tails, and gives one up once it falls behind the best.
func peerForm(set []string) (best string) {
	var order func(left []string, seen, form []byte)
	order = func(left []string, seen, form []byte) {
		if best != "" && string(form) > best {
			return
		}
		if len(left) == 0 {
			best = string(form)
		}
		for i, tail := range left {
			seen, form := seen, form
			for _, cell := range []byte(tail) {
				if !slices.Contains(seen, cell) {
					seen = append(seen, cell)
				}
				form = append(form, byte(slices.Index(seen, cell)+1))
			}
			left[0], left[i] = left[i], left[0]
			order(left[1:], seen, form)
			left[0], left[i] = left[i], left[0]
		}
	}
	order(slices.Clone(set), make([]byte, 0, 16), make([]byte, 0, 128))
	return best
}

// peerComplete finds, in some order of their members, all the dominating sets in which cell
// n has the derived set seed, no cell is in more tails, and none in as many has later places.
func peerComplete(n, length, size, seeded int, seed string, found func(set []string)) {
	p := peer{n: n, length: length, size: size, seeded: seeded, found: found}
	for i := range length {
		p.gamma[i] = peerGamma(n-1-i, length-1-i)
	}
	var g peerGrid
	for m := range size {
		for place := range length {
			if g[m][place] = 1<<n - 2; m < seeded && place > 0 {
				g[m][place] = 1 << seed[m*(length-1)+place-1]
			}
		}
	}
	var placeN func(g peerGrid, m, from int)
	placeN = func(g peerGrid, m, from int) {
		if m == size {
			p.search(g)
			return
		}
		for place := from; place < length; place++ {
			next := g
			next[m][place] = 1 << n
			placeN(next, m+1, place)
		}
	}
	placeN(g, seeded, 0)
}

func (p *peer) search(g peerGrid) {
	for {
		before := g
		if !p.narrowByTails(&g) || g == before && !p.narrowByHeads(&g) {
			return
		}
		if g == before {
			break
		}
	}
	for place := p.length - 1; place >= 0; place-- {
		member, fewest := -1, 99
		for m := range p.size {
			if count := bits.OnesCount16(g[m][place]); count > 1 && count < fewest {
				member, fewest = m, count
			}
		}
		if member < 0 {
			continue
		}
		for cells := g[member][place]; cells != 0; cells &= cells - 1 {
			g[member][place] = cells & -cells
			p.search(g)
		}
		return
	}
	set := make([]string, p.size)
	for m := range set {
		for _, cells := range g[m][:p.length] {
			set[m] += string(rune(bits.TrailingZeros16(cells)))
		}
	}
	p.found(set)
}

// narrowByTails applies all rules but domination.
func (p *peer) narrowByTails(g *peerGrid) bool {
	var tails, late [16]int
	for m := range p.size {
		for place, cells := range g[m][:p.length] {
			if cells == 0 {
				return false
			}
			if cells&(cells-1) != 0 {
				continue
			}
			tails[bits.TrailingZeros16(cells)]++
			late[bits.TrailingZeros16(cells)] += 1 << (8 * place)
			for other := range p.length {
				if other != place {
					g[m][other] &^= cells
				}
			}
		}
	}
	room, full := 0, uint16(0)
	for cell := 1; cell <= p.n; cell++ {
		most := tails[p.n]
		if late[cell] > late[p.n] {
			most--
		}
		could := 0
		for _, t := range g[:p.size] {
			could += int((t[0] | t[1] | t[2] | t[3]) >> cell & 1)
		}
		if room += min(most, could); tails[cell] > most {
			return false
		} else if tails[cell] == most {
			full |= 1 << cell
		}
	}
	for m := range p.size {
		for place, cells := range g[m][:p.length] {
			if cells&(cells-1) != 0 {
				g[m][place] &^= full
			}
		}
		// Members with cell n at the same place come in order of their last other cell.
		if at := slices.Index(g[m][:], 1<<p.n); m > p.seeded && p.length > 1 && g[m-1][at] == 1<<p.n {
			key := p.length - 1
			if at == key {
				key--
			}
			g[m][key] &^= g[m-1][key]&-g[m-1][key] - 1
			g[m-1][key] &= 1<<bits.Len16(g[m][key]) - 1
		}
	}
	return room >= p.size*p.length
}

// narrowByHeads goes through the first cells of all states. The members that have no i-th
// of them at place i of their tail, or later, dominate on the other cells. If there are
// just enough for that, all must stay such members.
func (p *peer) narrowByHeads(g *peerGrid) bool {
	var tooLate [4][16]uint32
	var last [32]uint16
	for m := range p.size {
		if cells := g[m][p.length-1]; cells&(cells-1) == 0 {
			last[m] = cells
		}
		for place, cells := range g[m][:p.length] {
			for i := 0; i <= place && cells&(cells-1) == 0; i++ {
				tooLate[i][bits.TrailingZeros16(cells)] |= 1 << m
			}
		}
	}
	// With more than plenty[i] members left after i+1 cells, no longer head runs short.
	var plenty [4]int
	for i := p.length - 2; i >= 0; i-- {
		for _, lost := range tooLate[i+1] {
			plenty[i] = max(plenty[i], max(plenty[i+1], p.gamma[i+1])+bits.OnesCount32(lost))
		}
	}
	var extend func(i int, head uint16, able uint32) bool
	var starts [4]uint16
	extend = func(i int, head uint16, able uint32) bool {
		rest := (1<<(p.n+1) - 2) &^ head
		if others := able & (able - 1); i == p.length-1 && others != 0 {
			// The last cell leaves two members unless one of the first two ends in it.
			rest &= last[bits.TrailingZeros32(able)] | last[bits.TrailingZeros32(others)]
		}
		for ; rest != 0; rest &= rest - 1 {
			left := able &^ tooLate[i][bits.TrailingZeros16(rest)]
			starts[i] = head | rest&-rest
			count := bits.OnesCount32(left)
			if count < p.gamma[i] {
				return false
			}
			for ; count == p.gamma[i] && left != 0; left &= left - 1 {
				for place := range p.length {
					g[bits.TrailingZeros32(left)][place] &^= starts[min(place, i)]
				}
			}
			if count <= plenty[i] && !extend(i+1, starts[i], able&^tooLate[i][bits.TrailingZeros16(rest)]) {
				return false
			}
		}
		return true
	}
	return extend(0, 0, 1<<p.size-1)
}
