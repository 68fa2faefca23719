package symmetry

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// The catalogue up to n=9 holds GAP's own classes of subgroups.
func TestSubgroupsAgreeWithGAP(t *testing.T) {
	s := newSpace(t, 7, 1)
	for _, h := range s.Classes() {
		if h.Order > maxLattice {
			continue
		}
		var got, want []ClassID
		for _, k := range Subgroups(s.N, NewChain(h.Group)) {
			got = append(got, s.stabiliserOf(k, h.Order).Class)
		}
		for _, k := range h.Stabilisers {
			want = append(want, k.Class)
		}
		slices.Sort(got)
		if slices.Sort(want); !slices.Equal(got, want) {
			t.Errorf("<%v> has subgroups of the classes %v, want %v", h.Group, got, want)
		}
	}
}

func checkStabilisers(t *testing.T, s *Space, h *Class, every int) {
	t.Helper()
	members, last := NewChain(h.Group), h.Stabilisers[len(h.Stabilisers)-1]
	if members.Order() != h.Order || h.Stabilisers[0].Class != 0 || last.Index != 1 {
		t.Fatalf("n=%d, <%v>: wrong order %d, or the trivial group or itself is not listed", s.N, h.Group, h.Order)
	}
	for i := 0; i < len(h.Stabilisers); i += every {
		if k := h.Stabilisers[i]; !members.holds(s.Generators(k), identity) || k.Index*s.Class(k.Class).Order != h.Order {
			t.Fatalf("n=%d: <%v> is no subgroup of index %d in <%v>", s.N, s.Generators(k), k.Index, h.Group)
		}
	}
}

func TestLargeCatalogues(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for n := completeUpTo + 1; n <= MaxCells; n++ {
		s := newSpace(t, n, n-1)
		classes := s.Catalogue()
		if len(classes) < 200 || !slices.IsSortedFunc(classes, func(a, b *Class) int { return a.Order - b.Order }) {
			t.Fatalf("n=%d: the %d classes are too few, or out of order", n, len(classes))
		}
		for _, h := range classes {
			checkStabilisers(t, s, h, 5)
		}
		for range 10 {
			h := classes[random.IntN(len(classes))]
			renamed := NewChain(h.Group.Renamed(randomPerm(random, n)))
			if class, renaming := s.lookUp(renamed); class == nil || class.Order != h.Order || !renamed.holds(class.Group, renaming) {
				t.Errorf("n=%d: <%v> is not found in class %d", n, renamed.Generators(), h.ID)
			}
		}
	}
}

// The counts are GAP's, and 0 where the subgroups are only sampled.
func TestGroupsOfTheUsersOwn(t *testing.T) {
	for _, c := range []struct {
		n       int
		group   string
		classes int
	}{{12, "M9", 14}, {14, "PSL(2,13)", 16}, {20, "AGL(1,17)", 10}, {20, "S20", 0}, {16, "S4 wr S4", 0}, {20, "(1,20)", 2}} {
		s := newSpace(t, c.n, c.n-3)
		h, err := s.ClassOf(parseGroup(t, c.n, c.group))
		if err != nil {
			t.Fatal(err)
		}
		if got := len(h.Stabilisers); got != c.classes && (c.classes > 0 || got < 100) {
			t.Errorf("%s has %d stabilisers, want %d", c.group, got, c.classes)
		}
		checkStabilisers(t, s, h, 1)

		// A recorded command must meet the same quotient in a Space with another past.
		shape, fresh := Shape{H: h}.With(len(h.Stabilisers)/2, 1), newSpace(t, c.n, c.n-3)
		again, err := fresh.ParseShape(s.Format(shape))
		if err != nil || !slices.Equal(again.Parts, shape.Parts) {
			t.Fatalf("%s reads back as %v, %v", s.Format(shape), again.Parts, err)
		}
		k, other := h.Stabilisers[shape.Parts[0].Stabiliser], again.H.Stabilisers[shape.Parts[0].Stabiliser]
		if k.renaming != other.renaming || !slices.Equal(s.Class(k.Class).Group, fresh.Class(other.Class).Group) {
			t.Errorf("%s gives another quotient when read back", s.Format(shape))
		}
	}
}

func TestShapeMayUseAnUnlistedSubgroup(t *testing.T) {
	s := newSpace(t, 14, 10)
	shape, err := s.ParseShape("S14: 3*S7xA5 + S13 + <(2,3,4,5,6,7,8,9,10,11,12,13,14),(2,3)>")
	if want := 3*87178291200/(5040*60) + 2*14; err != nil || shape.Symbols() != want {
		t.Fatalf("got %d symbols, %v; want %d", shape.Symbols(), err, want)
	}
	checkStabilisers(t, s, &Class{Group: shape.H.Group, Order: shape.H.Order,
		Stabilisers: append(slices.Clone(shape.H.Stabilisers), Stabiliser{shape.H.ID, 1, identity})}, 1)
}

// BenchmarkShifts builds the graph for a group of order 720 on ten cells.
func BenchmarkShifts(b *testing.B) {
	s := newSpace(b, 10, 1)
	g := parseGroup(b, 10, "PGL(2,9)")
	for b.Loop() {
		s.newShifts(NewOrbits(s.N, s.Length, g))
	}
}
