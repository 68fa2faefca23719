package join

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// bare returns the problem with no floors but those of domination.
func bare(n, r, size int) Problem {
	p := Problem{N: n, Length: n - r - 1, Size: size}
	for pattern := range 1 << p.Length {
		p.Floor[pattern] = 1
	}
	return p
}

// counted returns the problem with the best floors that the deadline lemma gives.
func counted(n, r, size int) Problem {
	known := map[string]int{}
	var least func(deadlines []int) int
	least = func(deadlines []int) int {
		slices.Sort(deadlines)
		key := fmt.Sprint(deadlines)
		for i, deadline := range deadlines {
			if deadline < r+1+i {
				return 0
			}
		}
		if known[key] > 0 {
			return known[key]
		}
		best := 1
		for at := r + 1; at < n; at++ {
			sum, free := (n-len(deadlines))*least(append(slices.Clone(deadlines), at)), at
			for i, deadline := range deadlines {
				if deadline <= at {
					free--
				} else {
					sum += least(slices.Replace(slices.Clone(deadlines), i, i+1, at))
				}
			}
			best = max(best, (sum+free-1)/free)
		}
		known[key] = best
		return best
	}
	p := bare(n, r, size)
	for pattern := range 1 << p.Length {
		var deadlines []int
		for i := range p.Length {
			if pattern>>i&1 == 1 {
				deadlines = append(deadlines, r+1+i)
			}
		}
		p.Floor[pattern] = least(deadlines)
	}
	return p
}

func (p Problem) String() string { return fmt.Sprintf("n%d-r%d-size%d", p.N, p.N-p.Length-1, p.Size) }

func unlimited(t testing.TB) *meter { return &meter{ctx: t.Context()} }

func mustForms(t testing.TB, j *Join) []Form {
	t.Helper()
	forms, err := j.Forms(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return forms
}

func mustClassify(t *testing.T, p Problem) (cells []string) {
	t.Helper()
	forms, err := p.classify(unlimited(t))
	if err != nil {
		t.Fatal(err)
	}
	for _, form := range forms {
		cells = append(cells, form.Cells)
	}
	return cells
}

func orders(n int) (all []string) {
	if n == 0 {
		return []string{""}
	}
	for _, order := range orders(n - 1) {
		for i := range n {
			all = append(all, order[:i]+string(rune(n))+order[i:])
		}
	}
	return all
}

// bruteForms tries every list of tails that has the first one. It goes by the definitions
// of a form and of domination: no cell falls more than r places.
func bruteForms(n, r, size int) (forms []string) {
	states := orders(n)
	var tails []string
	var balls [][2]uint64
	var all [2]uint64
	for _, v := range states {
		if slices.Contains(tails, v[r+1:]) {
			continue
		}
		var ball [2]uint64
		for i, u := range states {
			all[i/64] |= 1 << (i % 64)
			if !strings.ContainsFunc(u, func(c rune) bool { return strings.IndexRune(v, c)-strings.IndexRune(u, c) > r }) {
				ball[i/64] |= 1 << (i % 64)
			}
		}
		tails, balls = append(tails, v[r+1:]), append(balls, ball)
	}
	var extend func(set []string, from int, union [2]uint64)
	extend = func(set []string, from int, union [2]uint64) {
		if len(set) == size && union == all {
			var images []string
			for _, renaming := range states {
				image := slices.Clone(set)
				for i := range image {
					image[i] = strings.Map(func(cell rune) rune { return rune(renaming[cell-1]) }, image[i])
				}
				slices.Sort(image)
				images = append(images, strings.Join(image, ""))
			}
			forms = append(forms, slices.Min(images))
		}
		for i := from; i < len(tails) && len(set) < size; i++ {
			extend(append(set, tails[i]), i, [2]uint64{union[0] | balls[i][0], union[1] | balls[i][1]})
		}
	}
	extend(tails[:1:1], 0, balls[0])
	slices.Sort(forms)
	return slices.Compact(forms)
}

func TestFormsAreThoseOfBruteForce(t *testing.T) {
	for _, c := range [][3]int{{4, 1, 3}, {4, 1, 4}, {4, 1, 5}, {4, 1, 6}, {4, 1, 7}, {5, 2, 3}, {5, 2, 4}, {5, 2, 5}} {
		want := bruteForms(c[0], c[1], c[2])
		for _, p := range []Problem{counted(c[0], c[1], c[2]), bare(c[0], c[1], c[2])} {
			if got := mustClassify(t, p); !slices.Equal(got, want) {
				t.Errorf("%v with floors %v: got %d forms, want %d", p, p.Floor, len(got), len(want))
			}
		}
		if got := peerForms(c[0], c[0]-c[1]-1, c[2]); !slices.Equal(got, want) {
			t.Errorf("%v: the second join finds %d forms, want %d", c, len(got), len(want))
		}
	}
}

func TestFormsAreThoseOfTheSecondJoin(t *testing.T) {
	for _, c := range [][4]int{{5, 1, 9, 0}, {5, 1, 10, 3}, {6, 2, 8, 471}, {7, 3, 6, 0}, {7, 4, 4, 24}, {10, 6, 5, 200}} {
		want := peerForms(c[0], c[0]-c[1]-1, c[2])
		if len(want) != c[3] {
			t.Errorf("%v: the second join finds %d forms", c, len(want))
		}
		for _, p := range []Problem{counted(c[0], c[1], c[2]), bare(c[0], c[1], c[2])} {
			if got := mustClassify(t, p); !slices.Equal(got, want) {
				t.Errorf("%v with floors %v: got %d forms, want %d", p, p.Floor, len(got), len(want))
			}
		}
	}
}

// rank compares as the rule for the leading cell does: it counts the tails that have the
// cell, and then those that have it in their last 1, 2, ... places.
func rank(set []string, cell int) []int {
	length := len(set[0])
	counts := make([]int, length)
	for _, tail := range set {
		for place := range strings.IndexByte(tail, byte(cell)) + 1 {
			counts[(length-place)%length]++
		}
	}
	return counts
}

func leads(set []string, n, cell int) bool {
	for other := 1; other <= n; other++ {
		if slices.Compare(rank(set, other), rank(set, cell)) > 0 {
			return false
		}
	}
	return true
}

func asStrings(tails []Tail, length int) (set []string) {
	for _, tail := range tails {
		set = append(set, string(tail[:length]))
	}
	return set
}

func asTails(set []string) []Tail {
	tails := make([]Tail, len(set))
	for i, tail := range set {
		copy(tails[i][:], tail)
	}
	return tails
}

// completions returns the forms of all the sets that the join finds from a seed.
func completions(t *testing.T, j *Join, seed Form) map[string]bool {
	t.Helper()
	forms := map[string]bool{}
	err := j.newFiller(unlimited(t)).complete(seed, func(tails []Tail) error {
		forms[peerForm(asStrings(tails, j.Length))] = true
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return forms
}

// compare holds the two joins to the same sets from one seed, and returns their number.
func compare(t *testing.T, j *Join, seed Form) int {
	t.Helper()
	want := map[string]bool{}
	peerComplete(j.N, j.Length, j.Size, seed.Size, seed.Cells, func(set []string) {
		if leads(set, j.N, j.N) {
			want[peerForm(set)] = true
		}
	})
	if got := completions(t, j, seed); !maps.Equal(got, want) {
		t.Errorf("%v from %x: got %d sets, and the second join %d", j.Problem, seed.Cells, len(got), len(want))
	}
	return len(want)
}

// The first three are the certified claims. The others have sets, which a sample must meet.
func TestSamplesAgreeWithTheSecondJoin(t *testing.T) {
	for _, c := range []struct{ n, r, size, samples, sets int }{
		{8, 3, 14, 1, 0}, {9, 4, 11, 3, 0}, {11, 6, 8, 5, 0}, {7, 3, 7, 3, 621}, {9, 5, 6, 1, 566},
	} {
		j, random, sets := New(counted(c.n, c.r, c.size)), rand.New(rand.NewPCG(1, 1)), 0
		t.Run(j.String(), func(t *testing.T) {
			forms := mustForms(t, j)
			for range c.samples {
				sets += compare(t, j, forms[random.IntN(len(forms))])
			}
			if sets != c.sets {
				t.Errorf("the samples have %d sets", sets)
			}
		})
	}
}

var inFull = flag.Bool("full", false, "run the second join on every case of the certified joins")

func TestCertifiedJoinsAgreeInFull(t *testing.T) {
	if !*inFull {
		t.Skip("it takes long, and needs -full")
	}
	for _, p := range []Problem{counted(11, 6, 8), counted(9, 4, 11), counted(8, 3, 14)} {
		t.Run(p.String(), func(t *testing.T) {
			var want []Form
			for size := 1; size*p.N <= p.Size*(p.N-p.Length); size++ {
				for _, cells := range peerForms(p.N-1, p.Length-1, size) {
					want = append(want, Form{size, cells})
				}
			}
			if got := mustForms(t, New(p)); !slices.Equal(got, want) {
				t.Fatalf("got %d forms, and the second join %d", len(got), len(want))
			}
			t.Log(len(want), "forms agree")
			for _, seed := range want {
				peerComplete(p.N, p.Length, p.Size, seed.Size, seed.Cells, func(set []string) { t.Fatalf("the second join finds %x", set) })
			}
		})
	}
}

// A knownSet dominates. Its tails have length 4, and are in hexadecimal.
type knownSet struct {
	n     int
	tails string
	reach reach
}

// A reach says how much of the search for a known set is quick enough for a test.
type reach int

const (
	inAnyOrder reach = iota // only the pruning rules
	withHints               // its case, if the derived set is given its first places
	whole                   // its case
)

var knownSets = []knownSet{
	{6, "4563 4625 5246 2356 3264 4632 6423 2345 2534 3452 1654 4516 5461 6145 1635 1346 6134 4351 5413 1562 6251 6412 5124 2361 2613 3126 1523 3215 5132 3241", withHints},
	{7, "6421 5231 7341 4732 1362 5672 2643 1453 7563 3524 6754 1274 3615 7125 4265 2716 5146 3476 4517 6137 2357", inAnyOrder},
	{8, "5421 3841 3512 8672 8423 8163 4573 7564 6715 1285 4385 1236 4286 3247 6178", inAnyOrder},
	{9, "2831 4971 5723 9463 1924 7384 2645 3795 7516 8296 9158 6278", inAnyOrder},
	{10, "1268 6a31 5967 8459 3217 478a 1654 23a9 7a25 9834 6192", inAnyOrder},
	{11, "869a 6a3b 3578 7246 4b52 18b9 b7a1 9145 9123", withHints},
	{11, "b374 362b 89a2 8341 9125 9563 61b9 5817 2a76 4a58", inAnyOrder},
	{12, "85c1 76b2 5793 68a4 9c45 ab36 b917 ca28", whole},
	{13, "d428 b346 687a 2935 c1a4 31dc 7c61 a5b9", withHints},
	{14, "bda9 374b 2e68 cade 4531 c157 692c", withHints},
}

func (k knownSet) set() (set []string) {
	for digits := range strings.FieldsSeq(k.tails) {
		set = append(set, strings.Map(func(digit rune) rune { return rune(strings.IndexRune("0123456789abcdef", digit)) }, digits))
	}
	return set
}

// led returns the tails, renamed so that cell n leads.
func led(n int, set []string) []string {
	for set = slices.Clone(set); !leads(set, n, n); {
		for i := range set {
			set[i] = strings.Map(func(cell rune) rune { return cell%rune(n) + 1 }, set[i])
		}
	}
	return set
}

// Each set must come through the whole rule: its derived set is listed, and the search of
// that case finds it.
func TestKnownSetsAreFound(t *testing.T) {
	for _, known := range knownSets {
		if known.reach == inAnyOrder {
			continue
		}
		set := led(known.n, known.set())
		j := New(counted(known.n, known.n-5, len(set)))
		t.Run(j.String(), func(t *testing.T) {
			s, derived := j.newFiller(unlimited(t)), []string{}
			for _, tail := range set {
				if strings.IndexByte(tail, byte(j.N)) >= 0 {
					continue
				}
				if known.reach == withHints {
					s.fills[0].allowed[len(derived)] &^= everyCell &^ placing(0, tail[0])
				}
				derived = append(derived, tail[1:])
			}
			if form := (Form{len(derived), peerForm(derived)}); !slices.Contains(mustForms(t, j), form) {
				t.Errorf("the derived set %x is not listed", form.Cells)
			}
			want, _ := formOf(unlimited(t), asTails(set), j.Length)
			err := s.complete(Form{len(derived), strings.Join(derived, "")}, func(tails []Tail) error {
				if got, _ := formOf(unlimited(t), tails, j.Length); got == want {
					return errFound
				}
				return nil
			})
			if err != errFound {
				t.Errorf("the set is not found: %v", err)
			}
		})
	}
}

// The places of a known set are filled in random orders, and no rule may object.
func TestKnownSetsSurviveAnyOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for _, known := range knownSets {
		set := led(known.n, known.set())
		j := New(counted(known.n, known.n-5, len(set)))
		for range 50 {
			s, depth := j.newFiller(unlimited(t)), 0
			var places [][2]int
			for m, tail := range set {
				for p, cell := range []byte(tail) {
					if int(cell) != j.N {
						places = append(places, [2]int{m, p})
					} else if s.put(depth, m, p, cell) {
						depth++
						s.leading++
					}
				}
			}
			random.Shuffle(len(places), func(a, b int) { places[a], places[b] = places[b], places[a] })
			for _, place := range places {
				m, p, f := place[0], place[1], &s.fills[depth]
				if !s.hasRoom(f) || f.allowed[m]&placing(p, set[m][p]) == 0 || !s.put(depth, m, p, set[m][p]) {
					t.Fatalf("%v is lost at %v", known, f.tails[:j.Size])
				}
				depth++
			}
			if depth != j.Size*j.Length || !s.hasRoom(&s.fills[depth]) {
				t.Fatalf("%v is lost", known)
			}
		}
	}
}

// The rules that skip a renaming apply where tails are alike, or cells are in no tail. So a
// known set gains a near copy of a member, and loses some places of the two, and most places
// of two cells. Both joins must then find the same completions.
func TestErasedSetsAreCompletedAsByTheSecondJoin(t *testing.T) {
	defer func(usual [MaxLength]int) { placeWeights = usual }(placeWeights)
	random, several := rand.New(rand.NewPCG(5, 5)), 0
	for _, known := range knownSets {
		size := len(known.set()) + 1
		if size > 11 {
			continue
		}
		j := New(counted(known.n, known.n-5, size))
		for range 10 {
			slices.Reverse(placeWeights[:]) // the order of the places must not matter
			set := known.set()
			random.Shuffle(len(set), func(a, b int) { set[a], set[b] = set[b], set[a] })
			copied := []byte(set[0])
			if cell := byte(1 + random.IntN(j.N)); !slices.Contains(copied, cell) {
				copied[random.IntN(2)*random.IntN(j.Length)] = cell
			}
			set = led(j.N, slices.Insert(set, 0, string(copied)))
			place, also, a, b := random.IntN(j.Length), random.IntN(2) == 0, byte(1+random.IntN(j.N)), byte(1+random.IntN(j.N))
			erased := func(m, p int) bool {
				cell := set[m][p]
				return int(cell) != j.N && (m < 2 && p == place || m == 0 && p == 0 && also || cell == a || cell == b && p > 0 && !also)
			}
			got, want := completeErased(t, j, set, erased)
			if !maps.Equal(got, want) || len(want) == 0 {
				t.Fatalf("%x: got %d sets, and the second join %d", set, len(got), len(want))
			}
			several += min(len(want)-1, 1)
		}
	}
	if several < 30 {
		t.Errorf("only %d trials have several completions", several)
	}
}

// completeErased returns the forms that each join finds from the places that are not erased.
func completeErased(t *testing.T, j *Join, set []string, erased func(m, p int) bool) (first, second map[Form]bool) {
	first, second = map[Form]bool{}, map[Form]bool{}
	note := func(forms map[Form]bool, tails []Tail) error {
		form, err := formOf(unlimited(t), tails, j.Length)
		forms[form] = true
		return err
	}
	s, depth, grid := j.newFiller(unlimited(t)), 0, peerGrid{}
	s.leading, s.found = rank(set, j.N)[0], func(tails []Tail) error { return note(first, tails) }
	for m, tail := range set {
		for p, cell := range []byte(tail) {
			if grid[m][p] = 1<<j.N - 2; !erased(m, p) && s.put(depth, m, p, cell) {
				grid[m][p] = 1 << cell
				depth++
			}
		}
	}
	if err := s.branch(depth); err != nil {
		t.Fatal(err)
	}
	other := peer{n: j.N, length: j.Length, size: j.Size, seeded: j.Size, gamma: [4]int{1, 1, 1, 1}}
	other.found = func(set []string) { note(second, asTails(set)) }
	other.search(grid)
	return first, second
}

// A join that is stopped, at whatever step, must not pass for one that found nothing.
func TestStoppedJoinProvesNothing(t *testing.T) {
	p, whole := counted(5, 2, 4), unlimited(t)
	if _, err := p.classify(whole); err != nil {
		t.Fatal(err)
	}
	for left := 0; left < whole.steps; left += 13 {
		_, err := p.classify(&meter{ctx: t.Context(), steps: maxSteps - left})
		if _, ok := errors.AsType[LimitError](err); !ok {
			t.Fatalf("with %d steps left: got %v", left, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if set, err := New(p).Complete(ctx, mustForms(t, New(p))[0]); set != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", set, err)
	}
}

// A later release may not need more steps than this one, or a certificate near the limit
// would no longer open. This is also what notices a lost pruning rule.
func TestJoinTakesNoMoreSteps(t *testing.T) {
	for _, c := range [][4]int{{6, 2, 8, 1052517}, {10, 6, 5, 727505}, {7, 3, 6, 3985}, {11, 6, 8, 972897}} {
		work := unlimited(t)
		if _, err := counted(c[0], c[1], c[2]).classify(work); err != nil || work.steps > c[3] {
			t.Errorf("%v: took %d steps; %v", c, work.steps, err)
		}
	}
}

// BenchmarkJoin tries random cases, and reports the time that all would take on one core.
func BenchmarkJoin(b *testing.B) {
	for _, p := range []Problem{counted(9, 4, 11), counted(8, 3, 14), counted(12, 7, 8)} {
		b.Run(p.String(), func(b *testing.B) {
			j, random := New(p), rand.New(rand.NewPCG(1, 1))
			forms, most := mustForms(b, j), 0
			for b.Loop() {
				work := unlimited(b)
				if err := j.newFiller(work).complete(forms[random.IntN(len(forms))], func([]Tail) error { return nil }); err != nil {
					b.Fatal(err)
				}
				most = max(most, work.steps)
			}
			b.ReportMetric(float64(len(forms)), "forms")
			b.ReportMetric(float64(most), "most-steps")
			b.ReportMetric(b.Elapsed().Seconds()/float64(b.N)*float64(len(forms)), "s-in-all")
		})
	}
}
