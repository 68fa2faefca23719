package symmetry

import (
	"math/bits"
	"slices"

	"domsearch/graph"
)

// A Word is a sequence of distinct cells, numbered from 0, in its first
// [Space.Length] places. The other places mean nothing.
//
// A row of the cover matrix is the word of a state's first n-r-1 cells, and a
// column is the word of its last n-r-1 cells, lowest first. Both are numbered
// in lexicographic order, so a renaming moves row i and column i alike, one
// numbering of orbits serves both, and the matrix is symmetric.
type Word [MaxCells]uint8

// Renamed is w with its cells renamed by p.
func (w Word) Renamed(p *Perm) Word {
	for i, cell := range w {
		w[i] = p[cell]
	}
	return w
}

// A numbering ranks the words of one length on n cells.
type numbering struct {
	n, length int
	places    [MaxCells]int32 // what a step in each place adds to a word's number
}

func newNumbering(n, length int) numbering {
	m := numbering{n: n, length: length}
	for i := range length {
		m.places[i] = int32(graph.Factorial(n-1-i) / graph.Factorial(n-length))
	}
	return m
}

// rank numbers w among the words that share its first places, which hold the used cells.
func (m *numbering) rank(w *Word, from int, used cellSet) (number int32) {
	for i := from; i < m.length; i++ {
		bit := cellSet(0).with(w[i])
		number += m.places[i] * int32(bits.OnesCount32(uint32(^used&(bit-1))))
		used |= bit
	}
	return number
}

// unrank undoes rank.
func (m *numbering) unrank(w *Word, from int, used cellSet, number int32) {
	for i := from; i < m.length; i++ {
		free := ^uint32(used)
		for ; number >= m.places[i]; number -= m.places[i] {
			free &= free - 1
		}
		w[i] = uint8(bits.TrailingZeros32(free))
		used = used.with(w[i])
	}
}

// absent is the set of cells that are not in w.
func (m *numbering) absent(w *Word) cellSet {
	cells := cellSet(1)<<m.n - 1
	for _, cell := range w[:m.length] {
		cells &^= cellSet(0).with(cell)
	}
	return cells
}

// Word returns the word of a row or a column.
func (s *Space) Word(column int32) (w Word) {
	s.words.unrank(&w, 0, 0, column)
	return w
}

// Column returns the number of a word, as a column and so also as a row.
func (s *Space) Column(w Word) int32 { return s.words.rank(&w, 0, 0) }

// Move returns the row or column to which p takes the given one.
func (s *Space) Move(p *Perm, column int32) int32 { return s.Column(s.Word(column).Renamed(p)) }

// ColumnOfState returns the column that holds a state.
func (s *Space) ColumnOfState(v graph.State) int32 {
	var w Word
	for i := range s.Length {
		w[i] = uint8(v[s.N-1-i] - 1)
	}
	return s.Column(w)
}

// ColumnState fills dst with the state of the column whose first r+1 cells increase.
func (s *Space) ColumnState(column int32, dst graph.State) {
	w := s.Word(column)
	for i, top := 0, uint32(s.words.absent(&w)); top != 0; i, top = i+1, top&(top-1) {
		dst[i] = bits.TrailingZeros32(top) + 1
	}
	for i, cell := range w[:s.Length] {
		dst[s.N-1-i] = int(cell) + 1
	}
}

// AppendRows appends the rows that a column covers, in increasing order. Given a
// row, it so appends the columns that cover it.
func (s *Space) AppendRows(dst []int32, column int32) []int32 {
	if s.Length == 0 {
		return append(dst, 0)
	}
	w := s.Word(column)
	return s.words.appendRows(slices.Grow(dst, s.Degree), &w, 0, s.words.absent(&w), 0, 0)
}

// appendRows completes a row from place i on. Each place may hold any unused cell
// that is allowed, and then allows one more cell of the column, from the top down.
func (m *numbering) appendRows(dst []int32, column *Word, i int, allowed, used cellSet, row int32) []int32 {
	for choices := allowed &^ used; choices != 0; choices &= choices - 1 {
		bit := choices & -choices
		next := row + m.places[i]*int32(bits.OnesCount32(uint32(^used&(bit-1))))
		if i == m.length-1 {
			dst = append(dst, next)
		} else {
			dst = m.appendRows(dst, column, i+1, allowed.with(column[m.length-1-i]), used|bit, next)
		}
	}
	return dst
}
