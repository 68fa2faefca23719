package certify

import (
	"bytes"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// The limits of a join. notes/bounds.md specifies the rule and proves it.
const (
	joinCells   = 15
	joinLength  = 4  // of a tail
	joinMembers = 32 // a bit for each
	joinClasses = 1 << 16
	joinSteps   = 1 << 30 // for the classification, and again for each class: about ten seconds
)

// joinTop is the whole top of a split that is a join.
var joinTop = Move{CloseCase, 1}.Append(nil)

func (b *Bound) isJoin() bool { return b.Split != nil && bytes.Equal(b.Split.Top, joinTop) }

// A Counterexample is the error with which a join shows that its bound is false. It wraps
// a [*WrongError].
type Counterexample struct {
	States [][]int // a dominating set that is smaller than the bound allows; cells from 1
}

func (e *Counterexample) Error() string {
	return fmt.Sprintf("the derived sets join into a dominating set of %d states: %v", len(e.States), e.States)
}

// Unwrap returns a [*WrongError].
func (e *Counterexample) Unwrap() error { return wrong("%s", e.Error()) }

// NewJoin returns a split that proves b by a join, if b is true and the work is within
// the limits. Its cases are the classes of the smallest derived sets. NewJoin checks the
// counts of b and takes its premise as true; only [CheckBound] tries to join the classes.
func NewJoin(ctx context.Context, b *Bound) (*Split, error) {
	j, err := newJoin(b)
	if err != nil {
		return nil, err
	}
	classes, err := j.derivedClasses(&meter{ctx: ctx})
	if err != nil {
		return nil, err
	}
	split := &Split{Top: slices.Clone(joinTop)}
	for _, class := range classes {
		split.Cases = append(split.Cases, []byte(class.cells))
	}
	return split, nil
}

// checkJoin confirms the list of classes, and that no set of size-1 members has one of
// them as the derived set of its leading cell. A smaller set could be filled up to that
// size by repeating a member.
func checkJoin(ctx context.Context, b *Bound) error {
	j, err := newJoin(b)
	if err != nil {
		return err
	}
	if b.Split.Plain {
		return wrong("a join may not be plain")
	}
	classes, err := j.derivedClasses(&meter{ctx: ctx})
	if err != nil {
		return err
	}
	for i := range max(len(classes), len(b.Split.Cases)) {
		if i == len(classes) || i == len(b.Split.Cases) || string(b.Split.Cases[i]) != classes[i].cells {
			return wrong("the derived sets have %d classes, and the list differs from them at case %d", len(classes), i+1)
		}
	}
	return shareCases(ctx, len(classes), func(ctx context.Context, _ int, claim func(i int) bool) error {
		for i, class := range classes {
			if !claim(i) {
				continue
			}
			if err := j.complete(&meter{ctx: ctx}, class, j.counterexample); err != nil {
				return fmt.Errorf("case %d: %w", i+1, err)
			}
		}
		return nil
	})
}

// A join is about the dominating sets of exactly size tails, which may repeat.
type join struct {
	n, length, size int
	// floor holds the least load of the deadlines r+1+i for the bits i of its index.
	floor [1 << joinLength]int
}

func newJoin(b *Bound) (join, error) {
	known, err := checkCounts(b)
	if err != nil {
		return join{}, err
	}
	j := join{n: b.N, length: b.N - b.R - 1, size: b.Size - 1}
	if j.n > joinCells || j.length < 2 || j.length > joinLength || j.size > joinMembers {
		return j, unreadable("a join needs n up to %d, r from n-%d to n-3, and a size up to %d", joinCells, joinLength+1, joinMembers+1)
	}
	for pattern := range 1 << j.length {
		var deadlines []int
		for i := range j.length {
			if pattern>>i&1 == 1 {
				deadlines = append(deadlines, b.R+1+i)
			}
		}
		j.floor[pattern] = max(1, known[keyOf(deadlines)]) // the set dominates
	}
	return j, nil
}

// A class is a set of tails in its canonical form.
type class struct {
	size  int
	cells string // of one tail after another, a byte each
}

// derivedClasses returns the classes that the derived set of the leading cell may have,
// in order of size and then of bytes. That cell has the least load, and by the load lemma
// the loads of the n cells add up to r+1 times the size.
func (j join) derivedClasses(work *meter) ([]class, error) {
	derived := join{n: j.n - 1, length: j.length - 1}
	for pattern := range 1 << derived.length {
		derived.floor[pattern] = j.floor[pattern<<1|1]
	}
	var classes []class
	for derived.size = j.floor[1]; derived.size*j.n <= j.size*(j.n-j.length); derived.size++ {
		more, err := derived.classify(work)
		if err != nil {
			return nil, err
		}
		classes = append(classes, more...)
	}
	return classes, nil
}

// classify returns the classes of all the sets that j is about.
func (j join) classify(work *meter) ([]class, error) {
	if j.length == 0 {
		return []class{{size: j.size}}, nil // every state dominates
	}
	derived, err := j.derivedClasses(work)
	if err != nil {
		return nil, err
	}
	found := map[class]bool{}
	for _, seed := range derived {
		err := j.complete(work, seed, func(tails []tail) error {
			class, err := canonical(work, tails, j.length)
			if found[class] = true; len(found) > joinClasses {
				return unreadable("the derived sets of %d members on %d cells have over %d classes", j.size, j.n, joinClasses)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return slices.SortedFunc(maps.Keys(found), func(a, b class) int { return strings.Compare(a.cells, b.cells) }), nil
}

// counterexample makes states of tails that dominate.
func (j join) counterexample(tails []tail) error {
	found := new(Counterexample)
	for _, t := range tails {
		var word []int
		for _, cell := range t[:j.length] {
			word = append(word, int(cell))
		}
		found.States = append(found.States, append(otherCells(j.n, word), word...))
	}
	slices.SortFunc(found.States, slices.Compare)
	found.States = slices.CompactFunc(found.States, slices.Equal)
	return found
}

// canonical returns the least string of bytes that any order of the tails and any
// renaming of the cells give. In a given order, that renames the cells as they appear.
func canonical(work *meter, tails []tail, length int) (class, error) {
	type naming struct {
		names [joinCells + 1]uint8
		named uint8
		taken uint32 // tails
	}
	var form []byte
	best := []naming{{}} // the ways to start with form
	for range tails {
		var next []naming
		least := tail{joinCells + 1}
		for _, start := range best {
			for i, t := range tails {
				// Of equal tails, the first that is left stands for all.
				if start.taken>>i&1 == 1 || repeatsOpen(tails, i, start.taken) {
					continue
				}
				way := start
				way.taken |= 1 << i
				for p, cell := range t[:length] {
					if way.names[cell] == 0 {
						way.named++
						way.names[cell] = way.named
					}
					t[p] = way.names[cell]
				}
				switch bytes.Compare(t[:], least[:]) {
				case -1:
					least, next = t, append(next[:0], way)
				case 0:
					next = append(next, way)
				}
			}
			// The second term keeps the ways that are held to a few MiB.
			if err := work.spend(8*len(tails) + len(next)); err != nil {
				return class{}, err
			}
		}
		best, form = next, append(form, least[:length]...)
	}
	return class{len(tails), string(form)}, nil
}

func repeatsOpen(tails []tail, i int, taken uint32) bool {
	for earlier, t := range tails[:i] {
		if t == tails[i] && taken>>earlier&1 == 0 {
			return true
		}
	}
	return false
}

// A meter counts the steps of a join.
type meter struct {
	ctx   context.Context
	steps int
}

func (m *meter) spend(steps int) error {
	if m.steps += steps; m.steps > joinSteps {
		return unreadable("the join takes more than %d steps", joinSteps)
	}
	if m.ctx.Err() != nil {
		return context.Cause(m.ctx)
	}
	return nil
}
