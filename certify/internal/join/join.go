// Package join decides whether a dominating set of a given size exists, by exhaustive
// search. notes/formats/bounds.md specifies the rule and proves it.
//
// A member of a set is known by its tail, its last n-r-1 cells. The derived set of a cell
// has the tails that lack the cell, each without its first place, and it dominates on the
// other n-1 cells. So the search lists the small dominating sets on n-1 cells, and tries
// to complete each of them. It makes that list in the same way, from n-2 cells.
package join

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// The largest problem.
const (
	MaxCells   = 15
	MaxLength  = 4  // of a tail
	MaxMembers = 32 // a bit for each
)

// The limits on the work.
const (
	maxForms = 1 << 16 // of one size
	maxSteps = 1 << 30 // for the list of forms, and again for each form
)

// A LimitError means that a problem takes more work than a join may.
type LimitError string

func (e LimitError) Error() string { return string(e) }

// A Problem is about the dominating sets of exactly Size tails, which may repeat. Its
// numbers must be within the maxima above, and Length must be less than N.
type Problem struct {
	N, Length, Size int
	// Floor says how many members at least must meet some deadlines, whichever cells have
	// them. Bit i of the index stands for the deadline r+1+i. A floor must be proved, and
	// at least 1.
	Floor [1 << MaxLength]int
}

// A Tail holds the last cells of a member, from 1, and then zeros.
type Tail [MaxLength]uint8

// A Join is a problem made ready for the search. It is safe for concurrent use.
type Join struct {
	Problem
	*demands
}

// New returns the join of a problem.
func New(p Problem) *Join { return &Join{p, newDemands(p)} }

// Forms returns every form that the derived set of the leading cell may have, in order of
// size and then of bytes. That cell is one that is in the most tails; [filler] has the
// exact rule. A set exists only if [Join.Complete] finds one for one of the forms.
func (j *Join) Forms(ctx context.Context) ([]Form, error) {
	return j.derivedForms(&meter{ctx: ctx})
}

// Complete returns a set whose leading cell has a derived set of the given form, or nil
// if there is none. The form must be one of [Join.Forms].
func (j *Join) Complete(ctx context.Context, form Form) (set []Tail, err error) {
	err = j.newFiller(&meter{ctx: ctx}).complete(form, func(tails []Tail) error {
		set = slices.Clone(tails)
		return errFound
	})
	if err == errFound {
		return set, nil
	}
	return nil, err
}

var errFound = errors.New("a set was found")

// derivedForms is Forms. The leading cell is in the most tails, so its derived set is the
// smallest. By the load lemma, the sizes of all n add up to r+1 times the size of the set.
func (p Problem) derivedForms(work *meter) ([]Form, error) {
	derived := Problem{N: p.N - 1, Length: p.Length - 1}
	for pattern := range 1 << derived.Length {
		// The members of a derived set are those in which its cell meets the deadline r+1.
		derived.Floor[pattern] = p.Floor[pattern<<1|1]
	}
	var forms []Form
	for derived.Size = p.Floor[1]; derived.Size*p.N <= p.Size*(p.N-p.Length); derived.Size++ {
		more, err := derived.classify(work)
		if err != nil {
			return nil, err
		}
		forms = append(forms, more...)
	}
	return forms, nil
}

// classify returns the forms of all the sets that p is about.
func (p Problem) classify(work *meter) ([]Form, error) {
	if p.Length == 0 {
		return []Form{{Size: p.Size}}, nil // every state dominates
	}
	seeds, err := p.derivedForms(work)
	if len(seeds) == 0 {
		return nil, err
	}
	found, s := map[Form]bool{}, New(p).newFiller(work)
	for _, seed := range seeds {
		err := s.complete(seed, func(tails []Tail) error {
			form, err := formOf(work, tails, p.Length)
			if found[form] = true; len(found) > maxForms {
				return LimitError(fmt.Sprintf("the derived sets of %d members on %d cells have over %d classes", p.Size, p.N, maxForms))
			}
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return slices.SortedFunc(maps.Keys(found), func(a, b Form) int { return strings.Compare(a.Cells, b.Cells) }), nil
}

// A meter counts the steps of a search, and stops it at the limit or when ctx ends.
type meter struct {
	ctx   context.Context
	steps int
}

func (m *meter) spend(steps int) error {
	if m.steps += steps; m.steps > maxSteps {
		return LimitError(fmt.Sprintf("the join takes more than %d steps", maxSteps))
	}
	if m.ctx.Err() != nil {
		return context.Cause(m.ctx)
	}
	return nil
}
