// Package search finds codes and dominating sets, and proves bounds, as the commands
// search, dominate and prove do.
//
// Whatever it returns has been checked, by code that shares nothing with the engines. A
// search starts from nothing, and reads no stored code.
//
// Each function works until it has its answer or its context ends. That is no error,
// and the result holds the best so far. Most cases past n=6 are open, so that a search
// for the best never ends by itself: give the context a deadline.
package search

import (
	"context"
	"errors"
	"fmt"

	"domsearch/certify"
	"domsearch/graph"
	"domsearch/internal/search"
	"domsearch/sat"
	"domsearch/symmetry"
)

// Options adjust a search. The zero value is the default. Later releases may add fields.
type Options struct {
	_ struct{}

	// Seed fixes the course of a search with one worker, within one release.
	Seed uint64
	// Workers is how many work at once, by default one for each processor.
	Workers int
	// Dir names a run folder, in which to keep the work and from which to resume.
	Dir string

	// Group limits a search for a code to those with this symmetry, and Shape to
	// one shape. At most one may be set.
	Group *symmetry.Group
	Shape *symmetry.Shape

	// Solver, if set, does the work in place of the package's own engines.
	Solver *sat.Solver
}

func (o Options) solver() string {
	if o.Solver == nil {
		return ""
	}
	return o.Solver.String()
}

// A Verdict says whether what was asked for exists.
type Verdict string

const (
	Found Verdict = "found"
	// Impossible rests on a certified bound, or else on an exhaustive search with no
	// symmetry assumed, which leaves no certificate.
	Impossible Verdict = "impossible"
	// Undecided means that the context ended, or that the chosen symmetry gave nothing.
	Undecided Verdict = "undecided"
)

// A Result is the end of a search for a code. Later releases may add fields.
type Result struct {
	_       struct{}
	Verdict Verdict
	// Code is the certificate of the best code found, or nil. Package code reads and
	// writes data with it.
	Code certify.Document
	// Optimal says that the code meets a certified bound on all codes of its kind.
	Optimal bool
}

// Find looks for a code of k symbols on n cells whose rewrites cost at most r, or if k
// is 0, for as many symbols as possible. It takes n up to 20, given a large enough r.
// From n=10 on the code may have more than k symbols.
func Find(ctx context.Context, n, r int, k int64, o Options) (Result, error) {
	return find(ctx, search.Request{Kind: certify.KindCode, N: n, R: r, K: k}, o)
}

// FindPartial is [Find] for a code that may leave states unused.
func FindPartial(ctx context.Context, n, r int, k int64, o Options) (Result, error) {
	return find(ctx, search.Request{Kind: certify.KindPartialCode, N: n, R: r, K: k}, o)
}

// FindAverage looks for the code of k symbols on n cells whose writes have the least
// mean cost. The result's Code is a [*certify.AverageCode].
func FindAverage(ctx context.Context, n int, k int64, o Options) (Result, error) {
	return find(ctx, search.Request{Kind: certify.KindAverageCode, N: n, K: k}, o)
}

func find(ctx context.Context, q search.Request, o Options) (Result, error) {
	q.Seed, q.Workers, q.Dir, q.Solver = o.Seed, o.Workers, o.Dir, o.solver()
	cells := q.N
	if o.Group != nil {
		q.Group, cells = o.Group.String(), o.Group.Cells()
	}
	if o.Shape != nil {
		q.Shape, cells = o.Shape.String(), o.Shape.Cells()
	}
	if cells != q.N {
		return Result{Verdict: Undecided}, fmt.Errorf("the group acts on %d cells, but n is %d", cells, q.N)
	}
	s, err := search.New(q)
	if err != nil {
		return Result{Verdict: Undecided}, err
	}
	outcome, err := s.Run(ctx)
	return Result{Verdict: Verdict(outcome.Verdict), Code: outcome.Code, Optimal: outcome.Optimal}, err
}

// A Set is the end of a search for a dominating set. Later releases may add fields.
type Set struct {
	_       struct{}
	Verdict Verdict
	// States is the smallest set found, even if that is larger than was asked for, or nil.
	States []graph.State
	// Smallest says that no set is smaller, on the same grounds as [Impossible].
	Smallest bool
}

// Dominate looks for a set of at most size states that dominates on n cells at cost r,
// or if size is 0, for a smallest one. Of the options it takes Seed and Workers.
func Dominate(ctx context.Context, n, r, size int, o Options) (Set, error) {
	if o != (Options{Seed: o.Seed, Workers: o.Workers}) {
		return Set{Verdict: Undecided}, errors.New("a search for a set takes no folder, group, shape or solver")
	}
	s, err := search.NewSetSearch(search.SetRequest{N: n, R: r, Size: size, Seed: o.Seed, Workers: o.Workers})
	if err != nil {
		return Set{Verdict: Undecided}, err
	}
	outcome, err := s.Run(ctx)
	return Set{Verdict: Verdict(outcome.Verdict), States: outcome.States, Smallest: outcome.Smallest != ""}, err
}
