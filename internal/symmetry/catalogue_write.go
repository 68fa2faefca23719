package symmetry

import (
	"fmt"
	"io"
	"slices"
)

func (p Perm) images(n int) []byte {
	text := make([]byte, n)
	for i := range text {
		text[i] = cellDigits[p[i]]
	}
	return text
}

// WriteCatalogue writes the catalogue of some groups on n cells, which include
// the trivial group and no two of which are conjugate. A group's stabilisers are
// the trivial group, itself, and those of the given subgroups that it finds there.
func WriteCatalogue(w io.Writer, n int, groups []*Chain, subgroups func(h *Chain) []*Chain) error {
	groups = slices.SortedStableFunc(slices.Values(groups), byOrder)
	var classes []*Class
	for i, h := range groups {
		classes = append(classes, &Class{ID: ClassID(i), Group: h.Generators(), Order: h.Order()})
	}
	r := newRegistry(n, classes)
	for i, h := range groups {
		line := fmt.Append(nil, h.Order())
		for _, p := range h.Generators() {
			line = fmt.Appendf(line, " %s", p.images(n))
		}
		listed := []Stabiliser{{0, h.Order(), identity}}
		for _, k := range append(subgroups(h), h) {
			if class, renaming := r.lookUp(k); class != nil {
				listed = append(listed, Stabiliser{class.ID, h.Order() / k.Order(), renaming})
			}
		}
		slices.SortStableFunc(listed, func(a, b Stabiliser) int { return int(a.Class - b.Class) })
		if listed = slices.Compact(listed); listed[len(listed)-1] != (Stabiliser{ClassID(i), 1, identity}) {
			return fmt.Errorf("<%v> is conjugate to an earlier group", h.Generators())
		}
		line = append(line, " |"...)
		for _, k := range listed {
			line = fmt.Appendf(line, " %d:%s", k.Class, k.renaming.images(n))
		}
		if _, err := w.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	return nil
}

// A ClassSet holds groups on N cells, no two of them conjugate.
type ClassSet struct {
	N           int
	Groups      []*Chain
	bySignature map[uint64][]*Chain
}

// Add adds a group unless a conjugate is there, and reports whether it did.
func (s *ClassSet) Add(c *Chain) bool {
	mark := signature(c, new([MaxCells]uint8))
	for _, known := range s.bySignature[mark] {
		if _, found := conjugator(s.N, known, c, maxConjugacySteps); found {
			return false
		}
	}
	if s.bySignature == nil {
		s.bySignature = make(map[uint64][]*Chain)
	}
	s.Groups, s.bySignature[mark] = append(s.Groups, c), append(s.bySignature[mark], c)
	return true
}
