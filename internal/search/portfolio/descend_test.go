package portfolio

import (
	"testing"

	"domsearch/internal/cover"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/tuning"
	"domsearch/internal/symmetry"
)

func TestRestrictedSolutionsAreTheSameCode(t *testing.T) {
	checkRestrictions(t, newSpace(t, 5, 1), "<(1,2,3,4,5)>: 2*<()> + 2*<(1,2,3,4,5)>")
	checkRestrictions(t, newSpace(t, 6, 1), "<(1,2,5,4,3,6),(2,5)(3,6)>: <(1,5)(2,3)(4,6)>")
	checkRestrictions(t, newSpace(t, 6, 2), "<(1,4,3,2,5),(1,3,5)(2,6,4)>: <(1,2)(3,5,4,6)>")
}

func checkRestrictions(t *testing.T, s *symmetry.Space, text string) {
	shape := parseShape(t, s, text)
	o := engine.LocalSearch(t.Context(), s.Quotient(shape), 1, tuning.Slice(3))
	if o.Verdict != cover.Solved {
		t.Fatal(o.Verdict)
	}
	for _, subgroup := range shape.H.Stabilisers {
		sub, choice, err := s.Restrict(shape, o.Solution, subgroup)
		if err != nil || sub.Symbols() != shape.Symbols() || sub.H.Order*subgroup.Index != shape.H.Order {
			t.Fatalf("%s: %v", s.Format(sub), err)
		}
		if err := s.Quotient(sub).Check(choice); err != nil {
			t.Fatalf("%s: %v", s.Format(sub), err)
		}
		if err := s.CompactCode(sub, choice, sub.Symbols()).Check(t.Context()); err != nil {
			t.Fatalf("%s: %v", s.Format(sub), err)
		}
	}
}

// Each coset space of this shape needs more states than the group leaves it.
func TestDescentSolvesWhatItsShapeCannot(t *testing.T) {
	s := newSpace(t, 4, 1)
	shape := parseShape(t, s, "<(1,2,3,4),(1,2)>: 3*<(1,2,3,4),(1,2)>")
	if o := engine.Exhaust(t.Context(), s.Quotient(shape), 1, tuning.Unlimited); o.Verdict != cover.Refuted {
		t.Fatal(o.Verdict)
	}
	result := find(t, t.Context(), Options{Space: s, Shape: &shape, Engine: engine.Descend})
	solvedAs := parseShape(t, s, result.Code.Summary().Origin.Shape)
	if result.Best != 3 || solvedAs.H.Order >= shape.H.Order {
		t.Errorf("%d symbols as %s", result.Best, result.Code.Summary().Origin.Shape)
	}
}
