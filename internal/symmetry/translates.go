package symmetry

import (
	"slices"

	"domsearch/certify"
	"domsearch/graph"
	"domsearch/internal/cover"
)

// A Set is a dominating set of columns, with all the renamings that fix it.
type Set struct {
	columns    []int32
	words      []Word // of the columns
	symmetries []Perm

	// Fingerprint is equal for sets that differ by a renaming, and for few others.
	Fingerprint uint64
}

// Size is the number of columns in the set.
func (d *Set) Size() int { return len(d.columns) }

// Symmetries is the number of renamings that fix the set.
func (d *Set) Symmetries() int { return len(d.symmetries) }

// NewSet turns a solution of Dominating(k, size) into a Set.
func (s *Space) NewSet(k ClassID, solution cover.Solution) *Set {
	d := &Set{columns: s.ColumnsOf(k, solution[0])}
	member := make([]bool, s.Columns)
	for _, column := range d.columns {
		member[column] = true
		d.words = append(d.words, s.Word(column))
	}
	// A symmetry takes one state of the first column to a state of some column.
	g := slices.Clone(s.Class(k).Group)
	known := g.elements()
	from, to := make(graph.State, s.N), make(graph.State, s.N)
	s.ColumnState(d.columns[0], from)
	for _, column := range d.columns {
		s.ColumnState(column, to)
		for twin := range allRenamings(s.R + 1) {
			p := identity
			for i, cell := range from {
				p[cell-1] = uint8(to[twin[i]] - 1)
			}
			if !known.set[p] && !slices.ContainsFunc(d.words, func(w Word) bool { return !member[s.Column(w.Renamed(&p))] }) {
				g = append(g, p)
				known = g.elements()
			}
		}
	}
	d.symmetries, d.Fingerprint = known.list, s.fingerprint(d.columns)
	return d
}

// fingerprint colours columns by their rows and rows by their columns, in turn.
func (s *Space) fingerprint(columns []int32) (sum uint64) {
	var rows []int32
	for _, column := range columns {
		rows = s.AppendRows(rows, column)
	}
	ofColumn, ofRow := make([]uint64, len(columns)), make([]uint64, s.Columns)
	for range 3 {
		for i := range columns {
			for _, row := range rows[i*s.Degree:][:s.Degree] {
				ofRow[row] += mix(ofColumn[i])
			}
		}
		for i := range columns {
			for _, row := range rows[i*s.Degree:][:s.Degree] {
				ofColumn[i] += mix(ofRow[row])
			}
			sum += mix(ofColumn[i])
		}
	}
	return sum
}

// Cosets lists the ways to place a set relative to a group H: two renamings
// that differ by an element of H give the same family of translates.
type Cosets struct {
	space   *Space
	h       *Class
	members elements
	bins    *Orbits
	sizes   []int32 // by bin
	first   []Perm  // by coset
	of      []int32 // by rank of a renaming
}

// NewCosets splits S_n into the cosets of h.
func (s *Space) NewCosets(h *Class) *Cosets {
	c := &Cosets{
		space: s, h: h, members: h.Group.elements(), bins: s.OrbitsOf(h.Group),
		of: slices.Repeat([]int32{-1}, graph.Factorial(s.N)),
	}
	c.sizes = c.bins.Sizes()
	for p := range allRenamings(s.N) {
		if c.of[p.rank(s.N)] < 0 {
			for _, q := range c.members.list {
				c.of[p.Then(q).rank(s.N)] = int32(len(c.first))
			}
			c.first = append(c.first, p)
		}
	}
	return c
}

// Bins is the number of H-orbits of columns.
func (c *Cosets) Bins() int { return c.bins.Count() }

// A Family is all the H-translates of a renamed set, a symbol each.
type Family struct {
	Set     *Set
	Symbols int
	coset   int
}

// Families calls yield for each distinct family of a set's renamings that asks
// no column for more symbols than it has twins, with the number asked in each
// bin, until yield returns false. The slice is reused.
// Families returns the number of steps it took.
func (c *Cosets) Families(d *Set, yield func(f Family, weights []int32) bool) (steps int) {
	s := c.space
	seen := make([]bool, len(c.first))
	weights := make([]int32, c.Bins())
	for coset := range c.first {
		if seen[coset] {
			continue
		}
		// The set's symmetries that keep this coset are those that the renaming
		// takes into H. The others lead to cosets with the same family.
		p, kept := &c.first[coset], 0
		for _, symmetry := range d.symmetries {
			other := c.of[symmetry.Then(*p).rank(s.N)]
			if seen[other] = true; int(other) == coset {
				kept++
			}
		}
		symbols := int32(c.h.Order / kept)
		clear(weights)
		overflow := slices.IndexFunc(d.words, func(w Word) bool {
			bin := c.bins.OfRenamed(&w, p)
			steps++
			weights[bin] += symbols
			return weights[bin] > int32(s.Twins)*c.sizes[bin]
		})
		steps += len(d.symmetries) + len(weights)/8
		if overflow < 0 {
			for bin, size := range c.sizes {
				weights[bin] /= size
			}
			if !yield(Family{d, int(symbols), coset}, weights) {
				break
			}
		}
	}
	return steps
}

// Code turns families that fit the bins together into a code of k symbols, not
// yet checked, and returns its shape too.
func (c *Cosets) Code(families []Family, k int) (*certify.Code, Shape) {
	b, shape := c.space.newBuilder(k), Shape{H: c.h}
	for _, f := range families {
		renaming := c.first[f.coset]
		stabiliser := c.members.common(Group(f.Set.symmetries).Renamed(renaming))
		b.addTranslates(f.Set.columns, renaming, transversal(c.members, elements{list: stabiliser}))
		shape = c.space.WithStabiliser(shape, stabiliser, 1)
	}
	return b.code(), shape
}
