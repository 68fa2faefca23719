package smallset

import (
	"math"
	"slices"

	"domsearch/internal/search/tuning"
	"domsearch/internal/symmetry"
)

// Sizes tracks s(K), the smallest K-invariant dominating set found, for each
// class, and decides which class to look at next. The sizes rank shapes and
// prove nothing.
type Sizes struct {
	space   *symmetry.Space
	Classes []symmetry.ClassID // those of interest, the largest groups first

	// By class.
	Of      []int // 0 until the class has been tried
	Hope    []int // the size that a longer search might reach
	rounds  []int
	Running []bool

	Least   int
	Untried int
}

// An Task is one round of Shrink on one class.
type Task struct {
	Class  symmetry.ClassID
	Round  int
	Budget tuning.Work
}

func NewSizes(space *symmetry.Space, classes []symmetry.ClassID) *Sizes {
	slices.Sort(classes)
	classes = slices.Compact(classes)
	slices.Reverse(classes)
	all := len(space.Classes())
	return &Sizes{
		space: space, Classes: classes,
		Of: make([]int, all), Hope: make([]int, all), rounds: make([]int, all), Running: make([]bool, all),
		Least: space.Columns, Untried: len(classes),
	}
}

func EveryClass(space *symmetry.Space) []symmetry.ClassID {
	classes := make([]symmetry.ClassID, len(space.Classes()))
	for i := range classes {
		classes[i] = symmetry.ClassID(i)
	}
	return classes
}

// orbits is about the number of options that a class has.
func (s *Sizes) orbits(class symmetry.ClassID) int {
	return s.space.Columns / s.space.Classes()[class].Order
}

func (s *Sizes) TaskAt(class symmetry.ClassID, round int) Task {
	first := max(tuning.Slice(0)/2, tuning.WorkPerEntry*tuning.Work(s.orbits(class))*tuning.Work(s.space.Degree))
	return Task{class, round, first << (2 * min(round, 12))}
}

// Next returns the cheapest task up to a last round. Large groups so come first,
// and their shapes can race while the rest are estimated. Each round is longer
// than the one before, and admits only classes closer to the best.
func (s *Sizes) Next(lastRound int) (best Task, ok bool) {
	for _, class := range s.Classes {
		round := s.rounds[class]
		if s.Running[class] || round > lastRound || round > 0 && s.Of[class] > s.Least+1+s.Least>>min(round, 3)/2 {
			continue
		}
		if t := s.TaskAt(class, round); !ok || t.Budget < best.Budget {
			best, ok = t, true
		}
	}
	return best, ok
}

// Record notes the size found in a round.
func (s *Sizes) Record(class symmetry.ClassID, round, size int) {
	s.rounds[class], s.Running[class] = max(s.rounds[class], round+1), false
	if s.Of[class] == 0 {
		s.Untried--
		s.Of[class] = size
		for above, other := range s.Of {
			if other > 0 && other < size && s.holds(above, class) {
				size = other
			}
		}
	}
	s.Least = min(s.Least, size)
	// A set that K leaves invariant is invariant under K's subgroups too.
	for _, k := range s.space.Classes()[class].Stabilisers {
		s.Of[k.Class] = min(s.Of[k.Class], size)
	}

	// A short search of a large quotient overshoots, by up to about a tenth.
	for _, class := range s.Classes {
		if rounds := float64(s.rounds[class]); rounds > 0 {
			doubt := min(0.12, float64(s.orbits(class))/4000) / (rounds * rounds)
			s.Hope[class] = max(s.Least, int(math.Ceil(float64(s.Of[class])*(1-doubt))))
		}
	}
}

// holds reports whether one class has a subgroup in the other.
func (s *Sizes) holds(above int, below symmetry.ClassID) bool {
	return slices.ContainsFunc(s.space.Classes()[above].Stabilisers,
		func(k symmetry.Stabiliser) bool { return k.Class == below })
}
