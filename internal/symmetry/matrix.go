package symmetry

import (
	"slices"

	"domsearch/internal/cover"
)

// Shifts is the cover matrix modulo a class, as the graph of shifts on the orbits
// of words. A column is a tail read backwards, so an option's paths start at the
// orbit of its words reversed. Callers share the result.
func (s *Space) Shifts(k ClassID) *cover.Shifts {
	return s.shiftCache.get(k, func() (*cover.Shifts, int64) {
		shifts := s.newShifts(s.OrbitsOf(s.Class(k).Group))
		return shifts, 4 * int64(len(shifts.Start)+len(shifts.Next))
	})
}

func (s *Space) newShifts(o *Orbits) *cover.Shifts {
	shifts := &cover.Shifts{Start: make([]int32, o.Count()), Fan: s.R + 1, Steps: s.Length}
	if s.Length == 0 {
		shifts.Next = make([]int32, s.R+1)
		return shifts
	}
	shifts.Next = make([]int32, 0, o.Count()*(s.R+1))
	for number, orbit := range o.All() {
		w := orbit.Least
		slices.Reverse(w[:s.Length])
		shifts.Start[number] = o.Of(w)
		copy(w[:], orbit.Least[1:])
		for cells := s.words.absent(&orbit.Least); cells != 0; cells &= cells - 1 {
			w[s.Length-1] = cells.first()
			shifts.Next = append(shifts.Next, o.Of(w))
		}
	}
	return shifts
}

// matrixOf is the cover matrix modulo a class. An orbit of columns covers an
// orbit of rows when any one of its columns covers some row there.
func (s *Space) matrixOf(k ClassID) *cover.Matrix {
	return s.matrixCache.get(k, func() (*cover.Matrix, int64) {
		return s.Shifts(k).Matrix(), s.matrixBytes(k)
	})
}

func (s *Space) matrixBytes(k ClassID) int64 {
	size := s.Orbits(k)
	return 4 * int64(size) * int64(min(size, s.Degree)+1)
}
