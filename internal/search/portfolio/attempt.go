package portfolio

import (
	"context"
	"errors"
	"fmt"

	"domsearch/internal/cover"
	"domsearch/internal/quotient"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/tuning"
)

// ErrTooLarge marks a quotient that would not fit in memory.
var ErrTooLarge = errors.New("the quotient is too large")

// An attempt is the outcome of one engine on one quotient.
type attempt struct {
	engine.Outcome
	solvedAs   quotient.Shape // the shape of the solution: Descend changes it
	engine     engine.Name
	seed       uint64
	refutation engine.Refutation // set if Refuted, unless that is only a solver's word
	skipped    bool              // the quotient was too large to build
}

// attempt runs one engine, where Auto stands for either exact one. Only backtracking uses more than
// one worker, and a descent sets its own budget.
func (f *finder) attempt(ctx context.Context, shape quotient.Shape, name engine.Name, from start, seed uint64, budget tuning.Work, workers int) (attempt, error) {
	a := attempt{solvedAs: shape, engine: name, seed: seed}
	p := quotientFor(f.Space, shape, name)
	var err error
	switch {
	case p.Hopeless():
		a.Verdict, a.refutation = cover.Refuted, engine.ByExhaustion
	case name == engine.Local:
		a.Outcome = closest(ctx, f.Space, shape, p, from.in(p, shape, seed), tuning.MaxInherited, seed, budget)
	case name == engine.Descend:
		a.solvedAs, a.Outcome, err = descend(ctx, f.Space, shape, from.in(p, shape, seed), seed)
	case name == engine.Auto:
		var exact engine.ExactOutcome
		exact, err = engine.Exact(ctx, p, workers, budget)
		a.Outcome, a.engine, a.refutation = exact.Outcome, exact.Engine, exact.Refutation
	case name == engine.Backtrack:
		if a.Outcome = engine.Exhaust(ctx, p, workers, budget); a.Verdict == cover.Refuted {
			a.refutation = engine.ByExhaustion
		}
	default:
		var proved bool
		if a.Outcome, proved, err = engine.SolveCNF(ctx, f.Solver, p, seed, budget); proved {
			a.refutation = engine.ByProof
		}
	}
	miss := nearMiss{shape: shape, choice: a.Solution, unmet: a.Unmet}
	if k, _ := f.target(); err == nil && a.Verdict == cover.Undecided && a.Solution != nil && f.mayDescend() && isTrimmable(f.Space, miss, shape.Symbols()-k) {
		var trimmed engine.Outcome
		a.solvedAs, trimmed, err = trim(ctx, f.Space, miss, k, seed)
		if a.Work += trimmed.Work; trimmed.Verdict == cover.Solved {
			a.Verdict, a.Solution, a.engine = cover.Solved, trimmed.Solution, engine.Descend
		}
	}
	a.Work += tuning.WorkPerBin * tuning.Work(len(p.Capacity))
	f.count(0, a.Work)
	return a, err
}

// footprint is about how many bytes an engine needs for a shape.
func footprint(space *quotient.Space, shape quotient.Shape, name engine.Name) int64 {
	form := quotient.Listed
	if !isExact(name) {
		form = formFor(space, shape, engine.Local)
	}
	options, bytes := space.SizeAs(form, shape)
	switch name {
	case engine.Backtrack:
		for _, part := range shape.Parts {
			bytes += engine.DenseBytes(space.Orbits(shape.H.Stabilisers[part.Stabiliser].Class))
		}
	case engine.SAT:
		bytes += bytesPerLiteral * Literals(space, options)
	}
	return bytes
}

// bytesPerLiteral covers the formula here and a solver's copy of it.
const bytesPerLiteral = 16

// Literals bounds the size of the formula for a quotient with so many options.
func Literals(space *quotient.Space, options int) int64 {
	return int64(min(float64(options)*float64(space.Degree+cover.CounterLiterals*space.Twins), 1<<56))
}

// checkFits refuses a shape before anything is built for it.
func checkFits(space *quotient.Space, shape quotient.Shape, name engine.Name) error {
	if !space.HasQuotients() {
		return fmt.Errorf("%w: at r=%d only the pack engine can count a column's twins", ErrTooLarge, space.R)
	}
	if bytes, limit := footprint(space, shape, name), space.MemoryLimit(); bytes > limit {
		return fmt.Errorf("%w: it needs about %d MiB with the %s engine, and the limit at n=%d is %d MiB a worker; a larger group makes it smaller",
			ErrTooLarge, bytes>>20, name, space.N, limit>>20)
	}
	return nil
}
