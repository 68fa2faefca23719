package certify

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// withCounts returns a bound that has every count that the rules allow for deadlines
// above r, each the best that follows from those before it.
func withCounts(n, r, size int, premise *Bound) *Bound {
	b := &Bound{N: n, R: r, Size: size, Premise: premise}
	known, _ := checkCounts(b)
	done := map[deadlineKey]bool{}
	var reach func(deadlines []int)
	reach = func(deadlines []int) {
		slices.Sort(deadlines)
		key, best := keyOf(deadlines), Count{Deadlines: deadlines, Least: 1}
		if done[key] || derive(n, r, best, known) == 0 {
			return
		}
		done[key] = true
		for at := r + 1; at < n; at++ {
			reach(append(slices.Clone(deadlines), at))
			for i, deadline := range deadlines {
				if deadline > at {
					reach(slices.Replace(slices.Clone(deadlines), i, i+1, at))
				}
			}
			if least := derive(n, r, Count{Deadlines: deadlines, At: at}, known); least > best.Least {
				best.At, best.Least = at, least
			}
		}
		if best.Least > known[key] {
			known[key], b.Counts = best.Least, append(b.Counts, best)
		}
	}
	reach(nil)
	return b
}

func mustJoin(t testing.TB, b *Bound) join {
	t.Helper()
	j, err := newJoin(b)
	if err != nil {
		t.Fatal(err)
	}
	return j
}

func joined(t testing.TB, b *Bound) *Bound {
	t.Helper()
	var err error
	if b.Split, err = NewJoin(t.Context(), b); err != nil {
		t.Fatal(err)
	}
	return b
}

// leastRenaming is the canonical form by its definition.
func leastRenaming(n int, tails []string) (least string) {
	for _, g := range allStates(n) {
		var images []string
		for _, t := range tails {
			images = append(images, strings.Map(func(cell rune) rune { return rune(g[cell-1]) }, t))
		}
		slices.Sort(images)
		if form := strings.Join(images, ""); least == "" || form < least {
			least = form
		}
	}
	return least
}

// bruteClasses tries every list of tails that has the first one, by the cost itself.
func bruteClasses(n, r, size int) (classes []string) {
	states := allStates(n)
	var tails []string
	var dominated [][2]uint64
	for _, v := range states {
		if !slices.IsSorted(v[:r+1]) {
			continue
		}
		var tail []byte
		for _, cell := range v[r+1:] {
			tail = append(tail, byte(cell))
		}
		var ball [2]uint64
		for i, u := range states {
			if levelCost(u, v) <= r {
				ball[i/64] |= 1 << (i % 64)
			}
		}
		tails, dominated = append(tails, string(tail)), append(dominated, ball)
	}
	var all [2]uint64
	for i := range states {
		all[i/64] |= 1 << (i % 64)
	}
	var extend func(set []string, from int, union [2]uint64)
	extend = func(set []string, from int, union [2]uint64) {
		if len(set) == size && union == all {
			classes = append(classes, leastRenaming(n, set))
		}
		for i := from; i < len(tails) && len(set) < size; i++ {
			extend(append(set, tails[i]), i, [2]uint64{union[0] | dominated[i][0], union[1] | dominated[i][1]})
		}
	}
	extend(tails[:1:1], 0, dominated[0])
	slices.Sort(classes)
	return slices.Compact(classes)
}

// The classes are those of brute force, with the pruning by counts and without it.
func TestClassesAreComplete(t *testing.T) {
	for _, c := range [][3]int{{4, 1, 3}, {4, 1, 4}, {4, 1, 5}, {4, 1, 6}, {4, 1, 7}, {5, 2, 3}, {5, 2, 4}, {5, 2, 5}} {
		want := bruteClasses(c[0], c[1], c[2])
		for _, b := range []*Bound{withCounts(c[0], c[1], c[2]+1, nil), {N: c[0], R: c[1], Size: c[2] + 1}} {
			classes, err := mustJoin(t, b).classify(&meter{ctx: t.Context()})
			if err != nil || !slices.EqualFunc(classes, want, func(c class, cells string) bool { return c.cells == cells }) {
				t.Errorf("%v with %d counts: got %d classes, want %d; %v", c, len(b.Counts), len(classes), len(want), err)
			}
		}
	}
}

// A split that lists the sets at its leaves, and sorts them by all n! renamings, finds the
// same numbers.
func TestNumbersOfClasses(t *testing.T) {
	for _, c := range [][4]int{{5, 1, 10, 3}, {6, 2, 8, 471}} {
		if classes, err := mustJoin(t, withCounts(c[0], c[1], c[2]+1, nil)).classify(&meter{ctx: t.Context()}); len(classes) != c[3] {
			t.Errorf("%v: got %d classes, %v", c, len(classes), err)
		}
	}
}

// The guard against a join that refutes too much. The places of a known set are filled in
// a random order, and no rule may object; the search must then find the last few itself.
func TestKnownSetsSurviveTheJoin(t *testing.T) {
	random, errFound := rand.New(rand.NewPCG(4, 4)), errors.New("found")
	sets := append(knownSets(t),
		tailSample(10, 5, "1268 6a31 5967 8459 3217 478a 1654 23a9 7a25 9834 6192"),
		tailSample(11, 6, "b374 362b 89a2 8341 9125 9563 61b9 5817 2a76 4a58"),
		tailSample(13, 8, "d428 b346 687a 2935 c1a4 31dc 7c61 a5b9"),
		tailSample(14, 9, "bda9 374b 2e68 cade 4531 c157 692c"))
	for _, set := range sets {
		if length := set.n - set.r - 1; length < 2 || length > joinLength || len(set.states) > joinMembers {
			continue
		}
		j, tails := mustJoin(t, withCounts(set.n, set.r, len(set.states)+1, nil)), set.led()
		for range 20 {
			s, f := &filler{join: j, work: &meter{ctx: t.Context()}}, new(fill)
			s.found = func(found []tail) error {
				if slices.Equal(found, tails) {
					return errFound
				}
				return nil
			}
			for p := range j.length {
				f.open[p], f.banned[p][j.n] = s.all(), s.all()
			}
			var places [][2]int
			for m, tail := range tails {
				for p, cell := range tail[:j.length] {
					if int(cell) == j.n {
						s.put(f, m, p, cell)
						s.leading++
					} else {
						places = append(places, [2]int{m, p})
					}
				}
			}
			random.Shuffle(len(places), func(a, b int) { places[a], places[b] = places[b], places[a] })
			for i, place := range places {
				m, p := place[0], place[1]
				// With no two tails alike and no cell unused, the search may skip no renaming.
				if copied := *f; i == len(places)-5 && isRigid(f, j) && s.branch(&copied) != errFound {
					t.Fatalf("%v is lost in the search from %v", set, f.tails)
				}
				banned := f.banned[p][tails[m][p]]>>m&1 == 1
				if s.put(f, m, p, tails[m][p]); banned || !s.hasRoom(f) || !s.meetsFloors(f, m, p) {
					t.Fatalf("%v is lost at %v", set, f.tails)
				}
			}
		}
	}
}

func isRigid(f *fill, j join) bool {
	for i := range j.size {
		if repeatsOpen(f.tails[:], i, 0) {
			return false
		}
	}
	return !slices.Contains(f.from[0][1:j.n], 0)
}

// tailSample reads tails in hexadecimal.
func tailSample(n, r int, text string) sample {
	s := sample{n: n, r: r}
	for digits := range strings.FieldsSeq(text) {
		var word []int
		for _, digit := range digits {
			word = append(word, strings.IndexRune("0123456789abcdef", digit))
		}
		s.states = append(s.states, append(otherCells(n, word), word...))
	}
	return s
}

// led returns the tails, renamed so that cell n leads.
func (s sample) led() (tails []tail) {
	leading, greatest := 0, []int{}
	for cell := 1; cell <= s.n; cell++ {
		key := make([]int, s.n-s.r-1)
		for _, state := range s.states {
			for p := range slices.Index(state, cell) - s.r {
				key[(len(key)-p)%len(key)]++
			}
		}
		if slices.Compare(key, greatest) > 0 {
			leading, greatest = cell, key
		}
	}
	for _, state := range s.states {
		var t tail
		for p, cell := range state[s.r+1:] {
			t[p] = uint8((cell-leading+s.n-1)%s.n + 1)
		}
		tails = append(tails, t)
	}
	return tails
}

func TestJoinFindsGamma(t *testing.T) {
	for _, c := range [][3]int{{4, 1, 4}, {5, 1, 10}, {5, 2, 4}, {6, 2, 8}, {6, 3, 3}, {7, 3, 7}, {8, 4, 6}, {10, 6, 5}, {12, 8, 4}} {
		n, r, gamma := c[0], c[1], c[2]
		if err := CheckBound(t.Context(), joined(t, withCounts(n, r, gamma, nil))); err != nil {
			t.Errorf("%v: %v", c, err)
		}
		err := CheckBound(t.Context(), joined(t, withCounts(n, r, gamma+1, nil)))
		found, ok := errors.AsType[*Counterexample](err)
		if _, isWrong := errors.AsType[*WrongError](err); !ok || !isWrong || len(found.States) != gamma {
			t.Fatalf("%v and one more: got %v", c, err)
		}
		for _, u := range allStates(min(n, 7)) {
			if n <= 7 && !slices.ContainsFunc(found.States, func(v []int) bool { return levelCost(u, v) <= r }) {
				t.Fatalf("%v does not dominate %v", found.States, u)
			}
		}
	}
}

func TestDamagedJoins(t *testing.T) {
	for name, damage := range map[string]func(b *Bound, s *Split){
		"missing class":  func(_ *Bound, s *Split) { s.Cases = s.Cases[:len(s.Cases)-1] },
		"no classes":     func(_ *Bound, s *Split) { s.Cases = nil },
		"repeated class": func(_ *Bound, s *Split) { s.Cases = append(s.Cases, s.Cases[0]) },
		"other class":    func(_ *Bound, s *Split) { s.Cases[5] = s.Cases[6] },
		"called plain":   func(_ *Bound, s *Split) { s.Plain = true },
		"larger count":   func(b *Bound, _ *Split) { b.Counts[len(b.Counts)-1].Least++ },
	} {
		c, err := Read(bytes.NewReader(readFixture(t, "v2-bound-join.json.gz")))
		if err != nil {
			t.Fatal(err)
		}
		damage(c.Bound, c.Bound.Split)
		if _, ok := errors.AsType[*WrongError](CheckBound(t.Context(), c.Bound)); !ok {
			t.Errorf("%s: not rejected as wrong", name)
		}
	}
}

func TestJoinIsLimited(t *testing.T) {
	for _, c := range [][3]int{{16, 13, 3}, {6, 4, 2}, {7, 1, 30}, {6, 1, 34}} {
		b := &Bound{N: c[0], R: c[1], Size: c[2], Split: &Split{Top: joinTop}}
		if _, ok := errors.AsType[*FormatError](CheckBound(t.Context(), b)); !ok {
			t.Errorf("%v is not refused", c)
		}
	}
	_, err := mustJoin(t, withCounts(6, 2, 9, nil)).classify(&meter{ctx: t.Context(), steps: joinSteps - 1e5})
	if _, ok := errors.AsType[*FormatError](err); !ok {
		t.Errorf("out of steps: got %v", err)
	}
}

// BenchmarkJoin tries random classes, and reports the time that all would take on one core.
func BenchmarkJoin(b *testing.B) {
	for _, bound := range []*Bound{
		withCounts(9, 4, 12, nil), withCounts(8, 3, 15, &Bound{N: 7, R: 3, Size: 7}), withCounts(11, 6, 10, nil), withCounts(7, 2, 21, nil),
	} {
		b.Run(fmt.Sprintf("n%d-r%d-size%d", bound.N, bound.R, bound.Size), func(b *testing.B) {
			j, random, work := mustJoin(b, bound), rand.New(rand.NewPCG(1, 1)), &meter{ctx: b.Context()}
			classes, err := j.derivedClasses(work)
			if err != nil {
				b.Fatal(err)
			}
			listing, most, total := work.steps, 0, 0
			for b.Loop() {
				work.steps = 0
				if err := j.complete(work, classes[random.IntN(len(classes))], j.counterexample); err != nil {
					b.Skip(err)
				}
				most, total = max(most, work.steps), total+work.steps
			}
			b.ReportMetric(float64(len(classes)), "classes")
			b.ReportMetric(float64(listing), "steps-to-list")
			b.ReportMetric(float64(most), "most-steps")
			b.ReportMetric(float64(total/b.N*len(classes)), "steps-in-all")
			b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)*float64(len(classes)), "s-in-all")
		})
	}
}

// A later release may not need more steps than this one, or a certificate near the limit
// would no longer open. This is also what notices a lost pruning rule.
func TestJoinTakesNoMoreSteps(t *testing.T) {
	for _, c := range [][4]int{{6, 2, 8, 2534093}, {10, 6, 5, 1508035}, {7, 3, 6, 37218}} {
		work := &meter{ctx: t.Context()}
		if _, err := mustJoin(t, withCounts(c[0], c[1], c[2]+1, nil)).classify(work); err != nil || work.steps > c[3] {
			t.Errorf("%v: took %d steps; %v", c, work.steps, err)
		}
	}
}
