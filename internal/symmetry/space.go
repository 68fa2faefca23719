package symmetry

import (
	"fmt"

	"domsearch/graph"
	"domsearch/internal/cover"
)

// MaxColumns is the most columns, n!/(r+1)!, that a Space may have.
const MaxColumns = 1 << 25

// A Space holds what all shapes for one n and r share. It is safe for
// concurrent use. Counts of states and symbols need a 64-bit int.
type Space struct {
	N, R    int
	Length  int // of a word, n-r-1
	Twins   int // states per column, (r+1)!
	Columns int
	Degree  int // rows that a column covers

	words numbering
	*registry

	orbitCache  cache[string, *Orbits]
	shiftCache  cache[ClassID, *cover.Shifts]
	matrixCache cache[matrixKey, storedMatrix]
}

// CheckSize says why there is no Space for n and r, or returns nil.
func CheckSize(n, r int) error {
	switch {
	case n < 2 || n > MaxCells:
		return fmt.Errorf("n=%d: searches need n from 2 to %d", n, MaxCells)
	case r < 1 || r > n-1:
		return fmt.Errorf("r is %d, but must be from 1 to n-1 = %d", r, n-1)
	case r < LeastCost(n):
		return fmt.Errorf("n=%d, r=%d has %d columns, over the limit of %d: searches on %d cells need r from %d to %d",
			n, r, graph.Factorial(n)/graph.Factorial(r+1), MaxColumns, n, LeastCost(n), n-1)
	}
	return nil
}

// LeastCost is the least r at which n ≤ [MaxCells] cells have a Space.
func LeastCost(n int) int {
	r := 1
	for graph.Factorial(n)/graph.Factorial(r+1) > MaxColumns {
		r++
	}
	return r
}

// NewSpace prepares for shapes on n cells at cost r.
func NewSpace(n, r int) (*Space, error) {
	if err := CheckSize(n, r); err != nil {
		return nil, err
	}
	classes, err := readCatalogue(n)
	if err != nil {
		return nil, err
	}
	s := &Space{
		N: n, R: r, Length: n - r - 1, Twins: graph.Factorial(r + 1), Degree: 1,
		words: newNumbering(n, n-r-1), registry: newRegistry(n, classes),
	}
	s.Columns = graph.Factorial(n) / s.Twins
	for range s.Length {
		s.Degree *= r + 1
	}
	s.orbitCache.limit = s.MemoryLimit() / 4
	s.shiftCache.limit = s.MemoryLimit() / 2
	s.matrixCache.limit = s.MemoryLimit()
	return s, nil
}

// States is n!.
func (s *Space) States() int { return s.Columns * s.Twins }

// MemoryLimit is the most bytes that one worker may spend on one quotient, and
// also the size of the cache of matrices.
func (s *Space) MemoryLimit() int64 {
	if s.N <= 8 {
		return 160 << 20
	}
	return 1 << 30
}
