package portfolio

import (
	"cmp"
	"encoding/binary"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"domsearch/internal/search/smallset"
	"domsearch/internal/search/tuning"
	"domsearch/internal/symmetry"
)

// A shapeKey names a shape briefly, the same way in every process.
type shapeKey string

func keyOf(shape symmetry.Shape) shapeKey {
	key := binary.AppendUvarint(nil, uint64(shape.H.ID))
	for _, part := range shape.Parts {
		key = binary.AppendUvarint(key, uint64(part.Stabiliser))
		key = binary.AppendUvarint(key, uint64(part.Count))
	}
	return shapeKey(key)
}

// A shapeSource proposes shapes that have not been tried. Those with a single
// stabiliser are few, and come in order of promise. Mixed shapes are far too
// many to list, so they are drawn at random, half of them as changes to a shape
// that did well.
type shapeSource struct {
	space  *symmetry.Space
	groups []*symmetry.Class
	survey *smallset.Survey
	random *rand.Rand
	shard  Shard
	climb  bool // whether more symbols than the target are worth more
	bound  int
	demand float64 // the share of all states that a shape may need
	target int
	seen   map[shapeKey]bool
	parent func() (symmetry.Shape, bool)
	pure   []rankedShape // the most promising last

	// The survey's sizes and hopes by class, as of a recent moment. Taking them
	// over means listing the pure shapes again, so that waits until refreshAt.
	size, hope []int
	stale      bool
	refreshAt  tuning.Work

	// The two sources get equal work, which goes with the size of a quotient.
	pureSpent, drawnSpent float64

	// A shape must fit the states, by the sizes hoped for, and its first slice
	// must be cheap beside the work done so far. Estimates prove nothing, so
	// both limits give way as picks keep missing.
	maxLoad, maxSlice float64
	misses            int
}

type rankedShape struct {
	symmetry.Shape
	rank float64
}

const (
	drawsPerPick = 8
	maxParts     = 6

	// After so many picks in a row find nothing, every shape counts as tried.
	// By then the limits exclude nothing that could work.
	maxMisses = 2000
)

func (s *shapeSource) setTarget(target int) {
	s.target, s.stale, s.refreshAt, s.misses = target, true, 0, 0
}

// noteNews notes that the survey has learnt something.
func (s *shapeSource) noteNews() { s.stale, s.misses = true, s.misses*3/4 }

// load is the share of all states that a shape's sets need, if they have the
// sizes given by class.
func (s *shapeSource) load(shape symmetry.Shape, sizes []int) float64 {
	states := 0.0
	for _, part := range shape.Parts {
		k := shape.H.Stabilisers[part.Stabiliser]
		if int(k.Class) < len(sizes) {
			states += float64(part.Count*k.Index) * float64(sizes[k.Class])
		}
	}
	return states / float64(s.space.Columns*s.space.Twins)
}

// rank is the logarithm of a guess at the work that a shape takes, which grows
// with the quotient and steeply with the load.
func (s *shapeSource) rank(shape symmetry.Shape) float64 {
	return math.Log(float64(s.target)/float64(shape.H.Order)) + 8*s.load(shape, s.size)/s.demand
}

func (s *shapeSource) isNew(shape symmetry.Shape) bool {
	key := keyOf(shape)
	return !s.seen[key] && s.shard.owns(key)
}

// exhausted reports whether next will find no more for this target.
func (s *shapeSource) exhausted() bool { return s.misses >= maxMisses }

// next returns a new shape, if it finds one soon.
func (s *shapeSource) next(workDone tuning.Work) (symmetry.Shape, bool) {
	if s.stale && (workDone >= s.refreshAt || s.survey.Untried == 0 && s.misses > 0) {
		s.refreshAt = workDone + tuning.WorkPerRefresh*tuning.Work(s.refresh())
	}
	s.maxLoad = s.demand + math.Pow(float64(s.misses)/400, 2)
	s.maxSlice = float64(max(tuning.Slice(1), workDone/200)) * (1 + math.Pow(float64(s.misses)/100, 5))
	sources := [2]struct {
		next  func() (symmetry.Shape, bool)
		spent *float64
	}{{s.nextPure, &s.pureSpent}, {s.nextDrawn, &s.drawnSpent}}
	if s.drawnSpent < s.pureSpent {
		slices.Reverse(sources[:])
	}
	for _, source := range sources {
		if shape, ok := source.next(); ok {
			s.seen[keyOf(shape)], s.misses = true, s.misses*3/4
			*source.spent += s.firstSlice(shape)
			return shape, true
		}
	}
	s.misses++
	return symmetry.Shape{}, false
}

// firstSlice is about the work of a shape's first round.
func (s *shapeSource) firstSlice(shape symmetry.Shape) float64 {
	if len(shape.Parts) > 0 {
		return float64(max(tuning.Slice(0), firstWork(s.space, shape)))
	}
	options := float64(s.target) * float64(s.space.Columns) / float64(shape.H.Order)
	return max(float64(tuning.Slice(0)), options*float64(smallset.FirstWork(s.space, s.space.Degree))/float64(s.space.Degree))
}

func (s *shapeSource) nextPure() (symmetry.Shape, bool) {
	for i, ranked := range slices.Backward(s.pure) {
		if s.firstSlice(ranked.Shape) <= s.maxSlice {
			s.pure = slices.Delete(s.pure, i, i+1)
			if s.isNew(ranked.Shape) {
				return ranked.Shape, true
			}
		}
	}
	return symmetry.Shape{}, false
}

// refresh takes over the survey's sizes and lists the pure shapes. It returns the
// number of stabilisers that it looked at.
func (s *shapeSource) refresh() (seen int) {
	s.pure, s.stale = s.pure[:0], false
	classes := len(s.space.Classes())
	s.size, s.hope = make([]int, classes), make([]int, classes)
	for _, class := range s.survey.Classes() {
		s.size[class], s.hope[class] = s.survey.Size(class), s.survey.Hope(class)
	}
	states := s.space.Columns * s.space.Twins
	for _, h := range s.groups {
		seen += len(h.Stabilisers)
		for i, k := range h.Stabilisers {
			count, size := (s.target+k.Index-1)/k.Index, s.hope[k.Class]
			if size > 0 && count*k.Index <= s.bound && float64(count*k.Index)*float64(size) <= s.demand*float64(states) {
				shape := symmetry.Shape{H: h}.With(i, count)
				s.pure = append(s.pure, rankedShape{shape, s.rank(shape)})
			}
		}
	}
	slices.SortStableFunc(s.pure, func(a, b rankedShape) int { return cmp.Compare(b.rank, a.rank) })
	return seen
}

// nextDrawn picks the most promising of a few random shapes.
func (s *shapeSource) nextDrawn() (symmetry.Shape, bool) {
	target := s.target
	if reach := min(s.bound, int(s.demand*float64(s.space.States()/s.survey.Least))) - target; s.climb && reach > 0 && s.random.IntN(2) == 0 {
		// Steps of every scale, so that a climb is quick where codes come easily.
		target += int(math.Pow(float64(reach+1), s.random.Float64()))
	}
	parent, inherit := symmetry.Shape{}, s.random.IntN(2) == 0
	if inherit {
		parent, inherit = s.parent()
	}
	best := rankedShape{rank: math.Inf(1)}
	for range drawsPerPick {
		start := symmetry.Shape{H: s.drawGroup()}
		if inherit {
			start = s.thin(parent)
		}
		if s.firstSlice(start) > s.maxSlice {
			continue
		}
		if shape, ok := s.fill(start, target); ok && s.firstSlice(shape) <= s.maxSlice && s.isNew(shape) && s.rank(shape) < best.rank {
			best = rankedShape{shape, s.rank(shape)}
		}
	}
	return best.Shape, best.H != nil
}

// drawGroup picks among the groups large enough for a cheap first slice, which
// come last in the list.
func (s *shapeSource) drawGroup() *symmetry.Class {
	first := sort.Search(len(s.groups)-1, func(i int) bool {
		return s.firstSlice(symmetry.Shape{H: s.groups[i]}) <= s.maxSlice
	})
	return s.groups[first+s.random.IntN(len(s.groups)-first)]
}

// thin removes some coset spaces from a shape, perhaps none or all.
func (s *shapeSource) thin(shape symmetry.Shape) symmetry.Shape {
	for len(shape.Parts) > 0 && s.random.IntN(3) > 0 {
		part := shape.Parts[s.random.IntN(len(shape.Parts))]
		shape = shape.With(part.Stabiliser, -1-s.random.IntN(part.Count))
	}
	return shape
}

// fill adds random coset spaces to a shape until it has target symbols, keeping
// enough states for the symbols still to come.
func (s *shapeSource) fill(shape symmetry.Shape, target int) (symmetry.Shape, bool) {
	total := float64(s.space.Columns * s.space.Twins)
	for {
		symbols := shape.Symbols()
		missing := target - symbols
		spare := (s.maxLoad-s.load(shape, s.hope))*total - float64(max(missing, 0)*s.survey.Least)
		if missing <= 0 || spare < 0 || len(shape.Parts) == maxParts {
			return shape, missing <= 0 && spare >= 0 && symbols <= s.bound
		}
		pick, weights := -1, 0.0
		for i, k := range shape.H.Stabilisers {
			size, useful := s.hope[k.Class], min(k.Index, missing)
			if size == 0 || symbols+k.Index > s.bound || float64(k.Index*size-useful*s.survey.Least) > spare {
				continue
			}
			// Favour spaces that bring many of the missing symbols and few others.
			weight := float64(useful*useful) / float64(k.Index)
			if weights += weight; s.random.Float64()*weights < weight {
				pick = i
			}
		}
		if pick < 0 {
			return shape, false
		}
		count := max(1, missing/shape.H.Stabilisers[pick].Index)
		if s.random.IntN(2) == 0 {
			count = 1 + s.random.IntN(count)
		}
		shape = shape.With(pick, count)
	}
}
