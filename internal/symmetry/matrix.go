package symmetry

import (
	"slices"

	"domsearch/internal/cover"
)

// Shifts is the graph of shifts on the orbits of words. The constraints that
// option o meets are the ends of the paths of [Space.Length] steps from
// Reverse[o]. By symmetry those are also the options that meet constraint o.
type Shifts struct {
	Next    []int32 // Next[o*(r+1)+j] is the orbit of the j-th shift of o's least word
	Reverse []int32 // by orbit: the orbit of its words read backwards
}

// Shifts builds the graph of shifts modulo a class.
func (s *Space) Shifts(k ClassID) Shifts {
	o := s.OrbitsOf(s.Class(k).Group)
	if s.Length == 0 {
		return Shifts{make([]int32, s.R+1), []int32{0}}
	}
	shifts := Shifts{make([]int32, 0, o.Count()*(s.R+1)), make([]int32, o.Count())}
	for number, orbit := range o.All() {
		w := orbit.Least
		slices.Reverse(w[:s.Length])
		shifts.Reverse[number] = o.Of(w)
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
		o := s.OrbitsOf(s.Class(k).Group)
		m := cover.NewMatrix(o.Count(), o.Count(), func(dst []int32, option int) []int32 {
			dst = s.AppendRows(dst, s.Column(o.At(int32(option)).Least))
			for i, row := range dst {
				dst[i] = o.Of(s.Word(row))
			}
			return dst
		})
		return m, s.matrixBytes(k)
	})
}

func (s *Space) matrixBytes(k ClassID) int64 {
	size := s.Orbits(k)
	return 8 * int64(size) * int64(min(size, s.Degree)+1)
}
