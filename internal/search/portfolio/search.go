// Package portfolio finds codes.
//
// Three engines solve a [cover.Problem]: local search, backtracking, and a SAT
// solver. A portfolio draws shapes, races their quotients in short slices and
// gives longer slices to those that come closest. A packer, which
// collects small dominating sets and fits their translates together, runs
// beside it. Every code passes the
// independent checker before this package reports or saves it. With one worker,
// the same options give the same code, unless a SAT solver's slice times out.
package portfolio

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"golang.org/x/sync/errgroup"

	"domsearch/certify"
	"domsearch/internal/catalogue"
	"domsearch/internal/quotient"
	"domsearch/internal/sat"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/tuning"
)

// Options describe a search for a code.
type Options struct {
	Space *quotient.Space
	K     int // the number of symbols wanted, or 0 to climb as high as possible

	// Bound is a known upper bound on k, or 0 for none. The search stops there.
	Bound int

	// Group limits the search to the shapes of one group, and Shape to one shape.
	Group *catalogue.Class
	Shape *quotient.Shape

	Engine  engine.Name
	Solver  sat.Solver
	Seed    uint64
	Workers int

	// Goal is the kind of code wanted, or nil for one that uses every state and
	// never costs more than r.
	Goal Goal

	// Start is a checked code to improve on, or nil.
	Start certify.Document
	// Budget ends the search after about so much work. Zero is no limit.
	Budget tuning.Work

	Shard    Shard
	Journal  Journal      // may be nil
	Progress func(Status) // may be nil; called a few times a second
}

// A Status is a snapshot of a search.
type Status struct {
	Best   int // symbols in the best code, or 0
	Shapes int // shapes tried
	Work   tuning.Work
}

// A Stop says why a search ended.
type Stop int

const (
	Interrupted Stop = iota // the context ended
	Reached                 // a code with K symbols, or with as many as Bound
	Impossible              // no code has K symbols, or one more than the best
	Exhausted               // nothing left to try under the chosen symmetry
)

// A Result is the end of a search.
type Result struct {
	Status
	Wanted int // K, or the shape's symbols if only a shape was given
	Stop   Stop
	Code   certify.Document // the best code, checked; nil if there is none

	// Refutation is how the search knows that it is Impossible, or that a
	// single shape is Exhausted.
	Refutation engine.Refutation
}

// Find searches until it has an answer or ctx ends. Even with an error, the
// result holds the best code so far.
func Find(ctx context.Context, o Options) (Result, error) {
	if states := o.Space.States(); o.Bound <= 0 || o.Bound > states {
		o.Bound = states
	}
	if o.Shape != nil && o.K > o.Shape.Symbols() {
		return Result{}, fmt.Errorf("the shape has %d symbols, fewer than k=%d", o.Shape.Symbols(), o.K)
	} else if o.Shape != nil && o.K == 0 {
		o.K = o.Shape.Symbols()
	}
	if o.Engine == engine.Pack && o.Shape != nil {
		return Result{}, errors.New("the pack engine takes no shape")
	}
	if !o.Space.HasQuotients() && !o.packs() {
		return Result{}, checkFits(o.Space, o.Space.Plain(1), o.Engine)
	}
	if o.K > o.Bound {
		return Result{Wanted: o.K, Stop: Impossible, Refutation: engine.ByBound}, nil
	}
	o.Workers = max(o.Workers, 1)

	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	f := &finder{Options: o, cancel: cancel, result: Result{Wanted: o.K}}
	f.aim, f.aimPassed = context.WithCancel(ctx)
	f.ctx = ctx
	f.adopt(o.Start)
	f.adoptJournalBest()

	var crew errgroup.Group
	crew.Go(f.watch)
	crew.Go(func() error {
		defer cancel()
		if o.Shape != nil || o.Group != nil && o.Group.Order == 1 && o.Engine != engine.Pack {
			if o.Goal != nil {
				return f.pursueSingle()
			}
			return f.solveSingle()
		}
		return newPortfolio(f).run()
	})
	err := crew.Wait()
	err = cmp.Or(err, f.settle())
	return f.result, err
}
