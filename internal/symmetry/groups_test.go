package symmetry

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"domsearch/graph"
)

func parseGroup(t testing.TB, n int, text string) Group {
	t.Helper()
	g, err := ParseGroup(n, text)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func randomPerm(random *rand.Rand, n int) Perm {
	p := identity
	random.Shuffle(n, func(i, j int) { p[i], p[j] = p[j], p[i] })
	return p
}

func TestChainAgreesWithTheListOfElements(t *testing.T) {
	for _, h := range newSpace(t, 6, 1).Classes() {
		c, members := NewChain(h.Group), h.Group.elements()
		all := slices.Collect(c.All())
		if c.Order() != h.Order || len(all) != h.Order || all[0] != identity {
			t.Fatalf("<%v> has order %d and yields %d, want %d", h.Group, c.Order(), len(all), h.Order)
		}
		for p := range allRenamings(6) {
			if c.Contains(p) != members.set[p] || slices.Contains(all, p) != members.set[p] {
				t.Fatalf("<%v> is wrong about %v", h.Group, p)
			}
		}
	}
}

func TestRandomElementsAreUniform(t *testing.T) {
	c, random := NewChain(parseGroup(t, 20, "(1,20,3,11),(1,20)")), rand.New(rand.NewPCG(1, 2))
	counts := make(map[Perm]int)
	for range 24_000 {
		counts[c.Random(random)]++
	}
	for p := range c.All() {
		if counts[p] < 880 || counts[p] > 1120 {
			t.Errorf("%v came %d times, want about 1000", p, counts[p])
		}
	}
}

// floodOrbits numbers the orbits with a table over all columns.
func floodOrbits(s *Space, g Group) (of []int32, orbits []Orbit) {
	of = slices.Repeat([]int32{-1}, s.Columns)
	for start := range int32(s.Columns) {
		if of[start] >= 0 {
			continue
		}
		queue := []int32{start}
		of[start] = int32(len(orbits))
		for i := 0; i < len(queue); i++ {
			for j := range g {
				if next := s.Move(&g[j], queue[i]); of[next] < 0 {
					of[next], queue = of[start], append(queue, next)
				}
			}
		}
		orbits = append(orbits, Orbit{s.Word(start), len(queue)})
	}
	return of, orbits
}

func checkOrbits(t *testing.T, s *Space, g Group) {
	t.Helper()
	of, want := floodOrbits(s, g)
	o := s.OrbitsOf(g)
	var got []Orbit
	for number, orbit := range o.All() {
		if got = append(got, *orbit); o.At(number) != *orbit {
			t.Fatalf("n=%d, r=%d, <%v>: At(%d) = %v, want %v", s.N, s.R, g, number, o.At(number), *orbit)
		}
	}
	if !slices.Equal(got, want) || o.Count() != len(want) {
		t.Fatalf("n=%d, r=%d, <%v>: %d orbits differ from the %d found by flooding", s.N, s.R, g, o.Count(), len(want))
	}
	for column, number := range of {
		if o.Of(s.Word(int32(column))) != number {
			t.Fatalf("n=%d, r=%d, <%v>: column %d is not in orbit %d", s.N, s.R, g, column, number)
		}
	}
}

func TestOrbitsAgreeWithFlooding(t *testing.T) {
	for r := 1; r <= 5; r++ {
		s := newSpace(t, 6, r)
		for _, h := range s.Classes() {
			checkOrbits(t, s, h.Group)
		}
	}
	for _, text := range []string{"(1,20)", "(2,3,4,5,6,7,8,9,10,11,12,13,14,15,16),(2,3,4),(18,20)", "(1,5,9,13)(2,20),(1,2)(17,18,19)"} {
		checkOrbits(t, newSpace(t, 20, 16), parseGroup(t, 20, text))
	}
}

func TestWordsAgreeWithTheCoverMatrix(t *testing.T) {
	for r := 1; r <= 5; r++ {
		s := newSpace(t, 6, r)
		matrix, _ := graph.NewCover(6, r)
		got, want := make(graph.State, 6), make(graph.State, 6)
		for column := range int32(s.Columns) {
			s.ColumnState(column, got)
			matrix.ColumnState(int(column), want)
			if !slices.Equal(got, want) || s.ColumnOfState(want) != column ||
				!slices.Equal(s.AppendRows(nil, column), matrix.AppendRows(nil, int(column))) {
				t.Fatalf("r=%d: column %d differs", r, column)
			}
		}
	}
}

func TestPathsOfShiftsEndAtTheRowsCovered(t *testing.T) {
	for r := 1; r <= 4; r++ {
		s := newSpace(t, 5, r)
		for _, h := range s.Classes() {
			shifts, o := s.Shifts(h.ID), s.OrbitsOf(h.Group)
			for option, orbit := range o.All() {
				ends := []int32{shifts.Start[option]}
				for range s.Length {
					var next []int32
					for _, at := range ends {
						next = append(next, shifts.Next[int(at)*(r+1):][:r+1]...)
					}
					ends = next
				}
				want := s.AppendRows(nil, s.Column(orbit.Least))
				for i, row := range want {
					want[i] = o.Of(s.Word(row))
				}
				slices.Sort(ends)
				if slices.Sort(want); !slices.Equal(ends, want) {
					t.Fatalf("r=%d, <%v>: paths from option %d end at %v, want %v", r, h.Group, option, ends, want)
				}
			}
		}
	}
}

// Run folders name stabilisers by their generators, so the conjugator must stay the same.
func TestConjugatorIsTheFirstOfAllRenamings(t *testing.T) {
	random, classes := rand.New(rand.NewPCG(3, 4)), newSpace(t, 6, 1).Classes()
	for _, a := range classes {
		for _, b := range classes {
			if a.Order != b.Order {
				continue
			}
			to := NewChain(b.Group.Renamed(randomPerm(random, 6)))
			want, exists := identity, false
			for p := range allRenamings(6) {
				if to.holds(a.Group, p) {
					want, exists = p, true
					break
				}
			}
			if got, found := conjugator(6, NewChain(a.Group), to, math.MaxInt); found != exists || got != want {
				t.Fatalf("<%v> to <%v>: got %v, %v, want %v, %v", a.Group, to.Generators(), got, found, want, exists)
			}
		}
	}
}

func TestSpacesAreLimitedByTheirColumns(t *testing.T) {
	for n, least := range map[int]int{10: 1, 11: 1, 12: 3, 13: 5, 20: 13} {
		if s := newSpace(t, n, least); s.States() != graph.Factorial(n) {
			t.Errorf("n=%d has %d states", n, s.States())
		}
		if _, err := NewSpace(n, least-1); err == nil {
			t.Errorf("n=%d, r=%d is accepted", n, least-1)
		}
	}
}
