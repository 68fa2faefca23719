package portfolio

import (
	"cmp"
	"context"

	"golang.org/x/sync/errgroup"

	"domsearch/internal/cover"
	"domsearch/internal/quotient"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/smallset"
	"domsearch/internal/search/tuning"
)

// solveSingle is the search when there are no shapes to choose from: one shape
// is given, or the group is trivial. All workers then share one quotient.
func (f *finder) solveSingle() error {
	// A climb tries ever longer steps for as long as they come quickly.
	for step := 1; f.ctx.Err() == nil; {
		target, ctx := f.target()
		shape, limit := f.Space.Plain(target), tuning.Unlimited
		if f.Shape != nil {
			shape = *f.Shape
		} else if f.K == 0 && step > 1 {
			shape, limit = f.Space.Plain(min(target+step-1, f.Bound)), tuning.Slice(2)
		}
		err := checkFits(f.Space, shape, f.Engine)
		var a attempt
		if err == nil {
			f.count(1, 0)
			a, err = f.solveTogether(ctx, shape, limit)
		} else if limit != tuning.Unlimited {
			err = nil
		}
		switch {
		case err != nil:
			return err
		case a.Verdict == cover.Solved:
			if err := f.accept(shape, a); err != nil {
				return err
			}
			step *= 2
		case a.Verdict == cover.Refuted && limit == tuning.Unlimited:
			f.refute(shape, a)
			f.finish(Exhausted, cmp.Or(a.refutation, engine.BySolver))
		case a.engine == engine.SAT && limit == tuning.Unlimited && ctx.Err() == nil:
			f.finish(Exhausted, "") // the solver gave up
		default:
			step = 1
		}
	}
	return nil
}

// solveTogether puts all workers on one shape, until each has spent about limit.
func (f *finder) solveTogether(ctx context.Context, shape quotient.Shape, limit tuning.Work) (attempt, error) {
	seed := f.firstSeed()
	if isExact(f.Engine) {
		return f.attempt(ctx, shape, f.Engine, start{}, seed, limit, f.Workers)
	}
	exact := f.Engine == engine.Auto && checkFits(f.Space, shape, engine.Backtrack) == nil
	var survey *smallset.Survey // made once a long run from nothing has failed
	for round := 0; ; round++ {
		// The first run is as long as any slice of the portfolio, so it repeats
		// whichever of them had its seed and started from nothing.
		budget := min(limit, localBudget(f.Space, shape, tuning.TopRound))
		if exact {
			budget = min(limit, localBudget(f.Space, shape, round))
			a, err := f.attempt(ctx, shape, exactFor(f.Space, shape), start{}, seed, min(limit, tuning.Slice(round))/4, f.Workers)
			if err != nil || a.Verdict != cover.Undecided {
				return a, err
			}
		}
		a, err := f.raceSeeds(ctx, shape, survey, seed, budget)
		if err != nil || a.Verdict != cover.Undecided || budget == limit || ctx.Err() != nil {
			return a, err
		}
		if survey == nil && f.seeds() && budget >= tuning.Slice(tuning.DescentRound) {
			survey = f.surveyOf(ctx, shape)
		}
		seed += uint64(f.Workers)
	}
}

// raceSeeds runs a local search or a descent on every worker, with seeds from first on.
func (f *finder) raceSeeds(ctx context.Context, shape quotient.Shape, survey *smallset.Survey, first uint64, budget tuning.Work) (attempt, error) {
	name := engine.Local
	if f.Engine == engine.Descend {
		name = engine.Descend
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	attempts := make([]attempt, f.Workers)
	var crew errgroup.Group
	for i := range attempts {
		crew.Go(func() (err error) {
			seed := first + uint64(i)
			attempts[i], err = f.attempt(ctx, shape, name, f.knownSets(survey, shape, seed), seed, budget, 1)
			if attempts[i].Verdict != cover.Undecided {
				cancel()
			}
			return err
		})
	}
	err := crew.Wait()
	for _, a := range attempts {
		if a.Verdict != cover.Undecided {
			return a, err
		}
	}
	return attempts[0], err
}
