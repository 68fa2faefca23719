package quotient

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"domsearch/graph"
	"domsearch/internal/catalogue"
	"domsearch/internal/group"
)

// A Shape is a group H and its action on the symbols.
type Shape struct {
	H     *catalogue.Class
	Parts []Part // by increasing Stabiliser, none twice
}

// A Part is Count copies of the coset space H/K.
type Part struct {
	Stabiliser int // K, as an index into H.Stabilisers
	Count      int
}

// Symbols is the number of symbols in a code of this shape.
func (sh Shape) Symbols() int {
	k := 0
	for _, part := range sh.Parts {
		k += part.Count * sh.H.Stabilisers[part.Stabiliser].Index
	}
	return k
}

// With returns the shape with count more copies, or fewer, of a stabiliser.
func (sh Shape) With(stabiliser, count int) Shape {
	parts := slices.Clone(sh.Parts)
	at, found := slices.BinarySearchFunc(parts, stabiliser, func(p Part, want int) int { return p.Stabiliser - want })
	if !found {
		parts = slices.Insert(parts, at, Part{stabiliser, 0})
	}
	if parts[at].Count += count; parts[at].Count <= 0 {
		parts = slices.Delete(parts, at, at+1)
	}
	return Shape{sh.H, parts}
}

// Plain is the shape without symmetry: every code with k symbols has it.
func (s *Space) Plain(k int) Shape { return Shape{H: s.Class(0)}.With(0, k) }

// Format writes a shape as "<H>: 2*<K1> + <K2>", each group by its generators.
func (s *Space) Format(sh Shape) string {
	parts := make([]string, len(sh.Parts))
	for i, part := range sh.Parts {
		parts[i] = "<" + s.Generators(sh.H.Stabilisers[part.Stabiliser]).String() + ">"
		if part.Count > 1 {
			parts[i] = fmt.Sprintf("%d*%s", part.Count, parts[i])
		}
	}
	return "<" + sh.H.Group.String() + ">: " + strings.Join(parts, " + ")
}

// ParseShape reads what Format writes, with each group in any form that
// [ParseGroup] takes. A stabiliser may be any subgroup of H.
func (s *Space) ParseShape(text string) (Shape, error) {
	in := group.NewScanner(text)
	g, err := in.Group(s.N)
	if err != nil {
		return Shape{}, err
	}
	if err := in.Expect(":"); err != nil {
		return Shape{}, err
	}
	h, err := s.ClassOf(g)
	if err != nil {
		return Shape{}, err
	}
	sh, members, states := Shape{H: h}, group.NewChain(g), graph.Factorial(s.N)
	for more := true; more; more = in.Take("+") {
		count := 1
		if in.AtNumber() {
			if count, err = in.Number("a count", states); err != nil {
				return Shape{}, err
			}
			if !in.TakeAny("*", "·", "×") {
				return Shape{}, in.Fail(`expected "*"`)
			}
		}
		k, err := in.Group(s.N)
		if err != nil {
			return Shape{}, err
		}
		if !members.Holds(k, group.Identity()) {
			return Shape{}, in.Fail(fmt.Sprintf("<%v> is not a subgroup of <%v>", k, g))
		}
		if count > (states-sh.Symbols())/(h.Order/group.NewChain(k).Order()) {
			return Shape{}, in.Fail("the shape has more symbols than there are states")
		}
		sh = s.WithStabiliser(sh, k, count)
	}
	return sh, in.End()
}

// WithStabiliser returns the shape with count more copies of H/K, for any
// subgroup K of H. If H does not list K, the result has a copy of H that does.
func (s *Space) WithStabiliser(sh Shape, k group.Group, count int) Shape {
	var stabiliser int
	sh.H, stabiliser, _ = s.findStabiliser(sh.H, group.NewChain(sh.H.Group).All(), k)
	return sh.With(stabiliser, count)
}

// findStabiliser returns the stabiliser of h that is conjugate to its subgroup k
// by one of the members, which gives the same coset space, and the member that
// renames it to k. If there is none, it returns a copy of h that lists k too.
func (s *Space) findStabiliser(h *catalogue.Class, members iter.Seq[group.Perm], k group.Group) (*catalogue.Class, int, group.Perm) {
	inK := group.NewChain(k)
	index := h.Order / inK.Order()
	for i, listed := range h.Stabilisers {
		if listed.Index == index && inK.Holds(s.Generators(listed), group.Identity()) {
			return h, i, group.Identity()
		}
	}
	if h.Order <= group.MaxListed {
		lengths := k.OrbitLengths()
		for i, listed := range h.Stabilisers {
			if listed.Index != index || s.Class(listed.Class).Group.OrbitLengths() != lengths {
				continue
			}
			g := s.Generators(listed)
			for c := range members {
				if inK.Holds(g, c) {
					return h, i, c
				}
			}
		}
	}
	longer := *h
	longer.Stabilisers = append(slices.Clip(h.Stabilisers), s.StabiliserOf(inK, h.Order))
	return &longer, len(h.Stabilisers), group.Identity()
}
