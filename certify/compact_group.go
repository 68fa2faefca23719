package certify

import "math/bits"

// A perm is a renaming, which takes cell x to cell g[x]. Entries other than 1 to n are fixed.
type perm [MaxOrbitCells + 1]uint8

// A word holds some cells, and then zeros.
type word [MaxOrbitCells]uint8

var identity = perm{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20}

// after returns the renaming that does h and then g.
func (g *perm) after(h *perm) (gh perm) {
	for x, y := range h {
		gh[x] = g[y]
	}
	return gh
}

func (g *perm) inverse() (inverse perm) {
	for x, y := range g {
		inverse[y] = uint8(x)
	}
	return inverse
}

// of returns the image of a word.
func (g *perm) of(w *word) (image word) {
	for i := 0; i < len(w) && w[i] != 0; i++ {
		image[i] = g[w[i]]
	}
	return image
}

// rank returns the rank of the image of a word.
func (g *perm) rank(n int, word []uint8) int {
	rank, used := 0, uint32(0)
	for i, x := range word {
		cell := g[x] & 31
		rank = rank*(n-i) + int(cell) - 1 - bits.OnesCount32(used&(1<<cell-1))
		used |= 1 << cell
	}
	return rank
}

// A group is a group of renamings, with its orbits on the cells.
type group struct {
	generators []perm // empty only if the group is trivial
	least      perm   // least[x] is the least cell in the orbit of x
	orbit      [MaxOrbitCells + 1][]uint8
	from, to   [MaxOrbitCells + 1]perm // from[x] takes least[x] to x, and to[x] back

	// These keep the results of fixing, which may reach one subgroup by many paths.
	fixed     uint32                    // a bit for each cell that was fixed to get this group
	subgroups map[uint32]*group         // by fixed; shared by a group and its subgroups
	next      [MaxOrbitCells + 1]*group // by the cell to fix
}

func newGroup(generators []perm) *group {
	g := &group{generators: sift(generators), subgroups: map[uint32]*group{}}
	for first := uint8(1); first <= MaxOrbitCells; first++ {
		if g.least[first] != 0 {
			continue
		}
		orbit := []uint8{first}
		g.least[first], g.from[first], g.to[first] = first, identity, identity
		for i := 0; i < len(orbit); i++ {
			for _, s := range g.generators {
				if y := s[orbit[i]]; g.least[y] == 0 {
					g.least[y], g.from[y] = first, s.after(&g.from[orbit[i]])
					g.to[y] = g.from[y].inverse()
					orbit = append(orbit, y)
				}
			}
		}
		g.orbit[first] = orbit
	}
	return g
}

// sift is Sims's filter: it returns generators of the same group, of which no two agree
// on the first cell that they move. If s agrees so with t, then t⁻¹s serves as well.
func sift(generators []perm) (kept []perm) {
	inverses := map[[2]uint8]*perm{}
	for _, s := range generators {
		for x := range uint8(len(s)) {
			if s[x] == x {
				continue
			}
			undo := inverses[[2]uint8{x, s[x]}]
			if undo == nil {
				inverses[[2]uint8{x, s[x]}], kept = new(s.inverse()), append(kept, s)
				break
			}
			s = undo.after(&s)
		}
	}
	return kept
}

// fixing returns the subgroup that fixes the least cell of an orbit, by Schreier's lemma.
func (g *group) fixing(least uint8) *group {
	if len(g.orbit[least]) == 1 {
		return g
	}
	if g.next[least] != nil {
		return g.next[least]
	}
	fixed := g.fixed | 1<<least
	if g.subgroups[fixed] == nil {
		var generators []perm
		for _, x := range g.orbit[least] {
			for _, s := range g.generators {
				there := s.after(&g.from[x])
				generators = append(generators, g.to[s[x]].after(&there))
			}
		}
		subgroup := newGroup(generators)
		subgroup.fixed, subgroup.subgroups, g.subgroups[fixed] = fixed, g.subgroups, subgroup
	}
	g.next[least] = g.subgroups[fixed]
	return g.next[least]
}

// leastImage replaces word by the least of its images, and returns how many it has.
func (g *group) leastImage(word []uint8) (images int64) {
	images = 1
	for i := 0; i < len(word) && len(g.generators) > 0; i++ {
		to := &g.to[word[i]]
		for j := i; j < len(word); j++ {
			word[j] = to[word[j]]
		}
		images *= int64(len(g.orbit[word[i]]))
		g = g.fixing(word[i])
	}
	return images
}

// order is the number of images of a word of all the cells.
func (g *group) order() int64 {
	all := identity
	return g.leastImage(all[1:])
}

// contains reports whether p is in g. Just then the identity is among its images, and
// the identity is the least of all renamings.
func (g *group) contains(p perm) bool {
	g.leastImage(p[1:])
	return p == identity
}

// carry returns a renaming of g that takes word to its least image, and the subgroup that
// fixes that image.
func (g *group) carry(word []uint8) (to perm, fixing *group) {
	to = identity
	for _, cell := range word {
		cell = to[cell]
		to, g = g.to[cell].after(&to), g.fixing(g.least[cell])
	}
	return to, g
}

// everyImage goes through the images of a word that is its own least image. For each it
// takes a renaming f of g that gives it, and reports whether test passes every h after f.
func (g *group) everyImage(least []uint8, h perm, test func(perm) bool) bool {
	if len(least) == 0 || len(g.generators) == 0 {
		return test(h)
	}
	for _, y := range g.orbit[least[0]] {
		if !g.fixing(least[0]).everyImage(least[1:], h.after(&g.from[y]), test) {
			return false
		}
	}
	return true
}

// A colouring gives each cell a number.
type colouring [MaxOrbitCells + 1]uint64

// find tries h after each element of g, in lexicographic order of the results, until
// test passes one. It may skip those that change the colour of a cell. The cells below x
// must be fixed by g.
func (g *group) find(x uint8, h perm, colour *colouring, test func(perm) bool) bool {
	if len(g.generators) == 0 {
		return test(h)
	}
	for len(g.orbit[x]) == 1 {
		x++
	}
	var images uint32
	var source perm
	for _, y := range g.orbit[x] {
		if colour[h[y]] == colour[x] {
			images, source[h[y]] = images|1<<h[y], y
		}
	}
	for rest := g.fixing(x); images != 0; images &= images - 1 {
		if rest.find(x+1, h.after(&g.from[source[bits.TrailingZeros32(images)]]), colour, test) {
			return true
		}
	}
	return false
}

// subgroup returns generators of the elements of g that pass test, which must form a
// group and keep the colours. The cells below x must be fixed by g. Those that fix x too are
// found first, and then one for each image of x not yet reached. None is tried twice.
func (g *group) subgroup(x uint8, colour *colouring, test func(perm) bool) []perm {
	if len(g.generators) == 0 {
		return nil
	}
	rest := g.fixing(x)
	found := rest.subgroup(x+1, colour, test)
	for _, y := range g.orbit[x][1:] {
		if colour[y] == colour[x] && (len(found) == 0 || newGroup(found).least[y] != x) {
			rest.find(x+1, g.from[y], colour, func(h perm) bool {
				ok := test(h)
				if ok {
					found = append(found, h)
				}
				return ok
			})
		}
	}
	return found
}
