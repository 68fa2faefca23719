package portfolio

import (
	"context"
	"strings"

	"golang.org/x/sync/errgroup"

	"domsearch/certify"
	"domsearch/internal/quotient"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/tuning"
)

// A Goal is another kind of code to look for, such as one that leaves states
// unused. The portfolio proposes and races shapes as it does for full codes, with
// from Options.K to Options.Bound symbols, and the Goal makes the attempts. No
// shape is ever refuted for a Goal. Its methods are called from many goroutines.
type Goal interface {
	// Flags are the flags of the search command that choose this goal.
	Flags() string

	// Demand is the largest share of all states that a shape's sets may seem to
	// need, were they to dominate. For a full code it would be 1.
	Demand() float64

	// Attempt works on a shape. A code that it finds must be found again by a new
	// Goal with the flags, the same shape and seed, and the same budget.
	Attempt(ctx context.Context, shape quotient.Shape, seed uint64, budget tuning.Work) Attempt

	// Better reports whether a is a better code than b, which may be nil. Both
	// have been checked, unless a comes straight from an Attempt.
	Better(a, b certify.Document) bool

	// Final reports whether a checked code ends the search.
	Final(code certify.Document) bool
}

// An Attempt is what a Goal made of a shape.
type Attempt struct {
	// Distance ranks the shape among all others: the smaller, the more time it
	// gets. A negative one takes it out of the race.
	Distance int
	Work     tuning.Work

	// Code, if set, builds the code that was found, which need not be checked.
	Code func(certify.Origin) certify.Document
	// Flags fix whatever else the Goal chose for that code.
	Flags string
}

// attemptGoal lets the goal work on a shape, and submits the code that it finds.
func (f *finder) attemptGoal(ctx context.Context, shape quotient.Shape, seed uint64, budget tuning.Work) (attempt, error) {
	got := f.Goal.Attempt(ctx, shape, seed, budget)
	f.count(0, got.Work)
	a := attempt{Outcome: engine.Outcome{Unmet: got.Distance, Work: got.Work}, engine: engine.Local, skipped: got.Distance < 0}
	if got.Code == nil {
		return a, nil
	}
	flags := strings.TrimSpace(f.Goal.Flags()+" "+got.Flags) + " --shape " + shellWord(f.Space.Format(shape))
	return a, f.submit(got.Code(f.origin(shape.Symbols(), shape, engine.Local, seed, flags)))
}

// pursueSingle is the search for a goal when there is only one shape. Each worker
// goes through the rounds with one seed, and so repeats any slice of the race
// that had it.
func (f *finder) pursueSingle() error {
	var crew errgroup.Group
	f.count(1, 0)
	for i := range uint64(f.Workers) {
		crew.Go(func() error {
			defer f.cancel()
			seed := f.firstSeed() + i
			for round := 0; f.ctx.Err() == nil; round++ {
				target, ctx := f.target()
				shape := f.Space.Plain(target)
				if f.Shape != nil {
					shape = *f.Shape
				}
				if err := checkFits(f.Space, shape, engine.Local); err != nil {
					return err
				}
				if round > tuning.TopRound {
					seed += uint64(f.Workers)
				}
				a, err := f.attemptGoal(ctx, shape, seed, tuning.Slice(min(round, tuning.TopRound)))
				if err != nil {
					return err
				}
				if a.skipped && ctx.Err() == nil {
					f.finish(Exhausted, "")
				}
			}
			return nil
		})
	}
	return crew.Wait()
}
