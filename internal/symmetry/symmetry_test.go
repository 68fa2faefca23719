package symmetry

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"domsearch/graph"
)

func newSpace(t testing.TB, n, r int) *Space {
	t.Helper()
	s, err := NewSpace(n, r)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// The counts are OEIS A000638.
func TestCatalogueHasEveryClass(t *testing.T) {
	for n, want := range map[int]int{2: 2, 3: 4, 4: 11, 5: 19, 6: 56, 7: 96, 8: 296, 9: 554} {
		classes, err := readCatalogue(n)
		if err != nil {
			t.Fatal(err)
		}
		whole := classes[len(classes)-1]
		if len(classes) != want || len(whole.Stabilisers) != want || whole.Order != graph.Factorial(n) || classes[0].Order != 1 {
			t.Errorf("S_%d: %d classes, the last of order %d with %d stabilisers; want %d", n, len(classes), whole.Order, len(whole.Stabilisers), want)
		}
	}
}

func TestCatalogueStabilisersAreSubgroups(t *testing.T) {
	for n := 2; n <= 9; n++ {
		s := newSpace(t, n, n-1)
		for _, h := range s.Classes() {
			members := h.Group.elements()
			if len(members.list) != h.Order {
				t.Fatalf("<%v> has %d elements, not %d", h.Group, len(members.list), h.Order)
			}
			for _, k := range h.Stabilisers {
				if !members.holds(s.Generators(k), identity) || k.Index*s.Class(k.Class).Order != h.Order {
					t.Fatalf("<%v> is no subgroup of index %d in <%v>", s.Generators(k), k.Index, h.Group)
				}
			}
		}
	}
}

func drawGroup(t *rapid.T, n int) Group {
	g := make(Group, rapid.IntRange(1, 2).Draw(t, "generators"))
	for i := range g {
		g[i] = identity
		copy(g[i][:], rapid.Permutation(identity[:n]).Draw(t, "images"))
	}
	return g
}

func TestAnyGroupIsFoundAndItsShapesReadBack(t *testing.T) {
	s := newSpace(t, 6, 1)
	rapid.Check(t, func(t *rapid.T) {
		g := drawGroup(t, s.N)
		if parsed, err := ParseGroup(s.N, g.String()); err != nil || !slices.Equal(parsed, g) {
			t.Fatalf("ParseGroup(%v) = %v, %v", g, parsed, err)
		}
		h, err := s.ClassOf(g)
		if err != nil {
			t.Fatal(err)
		}
		pick := rapid.IntRange(0, len(h.Stabilisers)-1)
		shape := Shape{H: h}.With(pick.Draw(t, "first"), 2).With(pick.Draw(t, "second"), 1)
		for _, part := range shape.Parts {
			if k := s.Generators(h.Stabilisers[part.Stabiliser]); !g.elements().holds(k, identity) {
				t.Fatalf("<%v> is not in <%v>", k, g)
			}
		}
		text := s.Format(shape)
		if read, ok := s.NewReader([]*Class{h}).Shape(text); !ok || !slices.Equal(read.Parts, shape.Parts) {
			t.Fatalf("Reader.Shape(%s) = %v, %v", text, read.Parts, ok)
		}
		if shape.Symbols() > 720 {
			return
		}
		if parsed, err := s.ParseShape(text); err != nil || s.Format(parsed) != text {
			t.Fatalf("ParseShape(%s) = %v, %v", text, parsed, err)
		}
	})
}

func TestParseGroup(t *testing.T) {
	for text, want := range map[string]string{
		"(1,2,3,4),(1,2)":                "(1,2,3,4),(1,2)",
		" ( 3, 4 )(2,1) ":                "(1,2)(3,4)",
		"Group([ (1,2,3), (1,2)(3,4) ])": "(1,2,3),(1,2)(3,4)",
		"()":                             "()",
		"":                               "character 1: expected generators such as (1,2,3),(1,2), or a name such as " + GroupNames,
		"(1,5)":                          "character 4: expected a cell from 1 to 4",
		"(0,1)":                          "character 2: expected a cell from 1 to 4",
		"(1,2)(2,3)":                     "character 7: cell 2 appears twice in one generator",
		"(1 2)":                          "(1,2)",
		"(1 2 3), (1\u00a02)":            "(1,2,3),(1,2)",
		"<(1,2,3),(1,2)>":                "(1,2,3),(1,2)",
		"\ufeff⟨(1,2,3),(01,2)⟩\r\n":     "(1,2,3),(1,2)",
		"<>":                             "()",
		"s₄":                             "(1,2,3,4),(1,2)",
		"<C_{3}>":                        "(1,2,3)",
		"S2 x Sym(2)":                    "(1,2),(3,4)",
		"⟨(1,2)>":                        `character 7: expected "⟩"`,
		"(1-2)":                          `character 3: expected "," or ")"`,
		"S5":                             "character 1: the group needs more than the 4 cells that there are",
		"S3xS2":                          "character 4: the group needs more than the 4 cells that there are",
		"S3 wr S2":                       "character 1: the group needs more than the 4 cells that there are",
		"PGL(9999,2)":                    "character 1: the group needs more than the 4 cells that there are",
		"D8":                             "character 1: D8 has order 16 and needs 8 cells, but there are 4",
		"M4":                             "character 1: there is no such group: D starts at D3, and M runs from M9 to M12",
		"AGL(1,1)":                       "character 1: no field has order 1",
		"S":                              "character 2: expected a number of cells",
		"(1,2),":                         `character 7: expected "("`,
		"(1,2) x":                        "character 7: unexpected text",
		"(1,99999999999999999999)":       "character 4: expected a cell from 1 to 4",
	} {
		g, err := ParseGroup(4, text)
		got := g.String()
		if err != nil {
			got = err.Error()
		}
		if got != want {
			t.Errorf("ParseGroup(%q) gives %s, want %s", text, got, want)
		}
	}
}

func TestParseShapeErrors(t *testing.T) {
	s := newSpace(t, 4, 1)
	for text, want := range map[string]string{
		"<(1,2,3)>":             `expected ":"`,
		"<(1,2,3)>: <(1,2)>":    "not a subgroup",
		"<(1,2,3)>: 0*<()>":     "a count from 1 to 24",
		"<(1,2,3)>: 9*<()>":     "more symbols than there are states",
		"<(1,2,3)>: <()> <()>":  "unexpected text",
		"<(1,2,3)>: <()> + <()": `expected ">"`,
	} {
		if _, err := s.ParseShape(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("ParseShape(%q) gives %v, want %s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("<(1,2,3,4),(1,2)>: 2*<(1,2)> + <()>")
	f.Add("Group([(1,2)(3,4),()])")
	f.Add("⟨S₂ wr C_2⟩: 2·<(1 2)> + C2xC1")
	f.Add("PGammaL(2,3): AGL(1,3)")
	s := newSpace(f, 4, 1)
	reader := s.NewReader(s.Classes())
	f.Fuzz(func(t *testing.T, text string) {
		if g, err := ParseGroup(MaxCells, text); err == nil {
			if again, err := ParseGroup(MaxCells, g.String()); err != nil || again.String() != g.String() {
				t.Errorf("%v reads back as %v, %v", g, again, err)
			}
		}
		if shape, err := s.ParseShape(text); err == nil {
			if again, err := s.ParseShape(s.Format(shape)); err != nil || !slices.Equal(again.Parts, shape.Parts) {
				t.Errorf("%s reads back as %v, %v", s.Format(shape), again, err)
			}
		}
		if shape, ok := reader.Shape(text); ok && shape.Symbols() < 1 {
			t.Errorf("Reader.Shape(%q) has %d symbols", text, shape.Symbols())
		}
	})
}

func TestRenamingMovesRowsAndColumnsAlike(t *testing.T) {
	for r := 1; r <= 4; r++ {
		s := newSpace(t, 5, r)
		matrix, _ := graph.NewCover(5, r)
		for p := range allRenamings(s.N) {
			for rank := range graph.Rank(graph.Factorial(s.N)) {
				v, renamed := make(graph.State, s.N), make(graph.State, s.N)
				graph.Unrank(rank, v)
				for i, cell := range v {
					renamed[i] = int(p[cell-1]) + 1
				}
				if int(s.Move(&p, int32(matrix.Row(v)))) != matrix.Row(renamed) ||
					int(s.Move(&p, int32(matrix.Column(v)))) != matrix.Column(renamed) {
					t.Fatalf("r=%d: %v does not take the row and column of %v to those of %v", r, p, v, renamed)
				}
			}
		}
		renamings := s.renamingsFixingFirstColumn()
		if len(renamings) != s.Twins || slices.ContainsFunc(renamings, func(p []int32) bool { return p[0] != 0 }) {
			t.Errorf("r=%d: the renamings that should fix column 0 are %v", r, renamings)
		}
	}
}

func TestUnreducedMatchesTheCost(t *testing.T) {
	for r := 1; r <= 3; r++ {
		m := newSpace(t, 4, r).Unreduced(1).Blocks[0]
		u, v := make(graph.State, 4), make(graph.State, 4)
		for i := range int32(24) {
			for j := range int32(24) {
				graph.Unrank(graph.Rank(i), u)
				graph.Unrank(graph.Rank(j), v)
				if slices.Contains(m.MetBy(i), j) != (graph.Cost(u, v) <= r) {
					t.Fatalf("r=%d: wrong entry for %v to %v", r, u, v)
				}
			}
		}
	}
}

func TestCacheDropsTheLeastRecentlyUsed(t *testing.T) {
	c := cache[string, int]{limit: 2}
	var built []string
	for _, key := range []string{"a", "b", "a", "c", "a", "b"} {
		c.get(key, func() (int, int64) { built = append(built, key); return 0, 1 })
	}
	if want := []string{"a", "b", "c", "b"}; !slices.Equal(built, want) {
		t.Errorf("built %v, want %v", built, want)
	}
}

// BenchmarkQuotient builds a quotient for n=8 with empty caches and with full ones.
func BenchmarkQuotient(b *testing.B) {
	const text = "<(1,7,6,8,4),(1,2,4),(7,8)>: <(1,7,8)(2,6,4),(2,8)(4,7),(1,6)(4,7)>"
	s := newSpace(b, 8, 1)
	shape, err := s.ParseShape(text)
	if err != nil {
		b.Fatal(err)
	}
	b.Run("cold", func(b *testing.B) {
		for b.Loop() {
			s.orbitCache.entries, s.orbitCache.bytes = nil, 0
			s.matrixCache.entries, s.matrixCache.bytes = nil, 0
			s.shiftCache.entries, s.shiftCache.bytes = nil, 0
			s.Quotient(shape)
		}
	})
	b.Run("warm", func(b *testing.B) {
		for b.Loop() {
			s.Quotient(shape)
		}
	})
}
