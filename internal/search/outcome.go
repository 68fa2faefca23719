package search

import (
	"context"
	"errors"

	"domsearch/certify"
	"domsearch/internal/rundir"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/portfolio"
	"domsearch/internal/search/tuning"
)

// A Verdict is the answer to a request.
type Verdict string

const (
	Found      Verdict = "found"
	Impossible Verdict = "impossible"
	Undecided  Verdict = "undecided"
)

// A Stop says why a search went no further.
type Stop string

const (
	Reached     Stop = "reached"     // what was asked for, or the certified bound
	Refuted     Stop = "refuted"     // there is nothing further, whatever the symmetry
	Exhausted   Stop = "exhausted"   // nothing is left under the chosen symmetry and engine
	OutOfTime   Stop = "time"        // the context's deadline passed
	Interrupted Stop = "interrupted" // the context was cancelled
	Failed      Stop = "error"
)

// stopOf says why a search ended that had more to do.
func stopOf(ctx context.Context) Stop {
	switch err := ctx.Err(); {
	case errors.Is(err, context.DeadlineExceeded):
		return OutOfTime
	case err != nil:
		return Interrupted
	}
	return Failed
}

// An Outcome is the end of a search for a code.
type Outcome struct {
	Standing
	Verdict Verdict
	Stop    Stop
	// Refutation is the ground for Refuted, or for a single shape being Exhausted.
	Refutation engine.Refutation

	Wanted    int64 // the request's K, or the symbols of its shape, or 0
	Unreached int64 // the symbols that the search was after when it stopped, or 0

	Shapes  int
	Work    tuning.Work
	Damaged []rundir.Damage // files of the run folder that were passed over
}

func (s *Search) outcomeOf(ctx context.Context, result portfolio.Result) (Outcome, error) {
	standing, err := s.Limit.judge(result.Code)
	o := Outcome{
		Standing: standing, Verdict: Undecided, Stop: stopOf(ctx), Refutation: result.Refutation,
		Wanted: int64(result.Wanted), Shapes: result.Shapes, Work: result.Work,
	}
	switch result.Stop {
	case portfolio.Reached:
		o.Stop = Reached
	case portfolio.Exhausted:
		o.Stop = Exhausted
	case portfolio.Impossible:
		o.Stop, o.Verdict = Refuted, Impossible
		if s.Kind != certify.KindCode && o.Refutation != engine.ByBound {
			// The engines refute only full codes, which shows nothing about other kinds.
			o.Stop, o.Verdict, o.Refutation = Exhausted, Undecided, ""
		}
	}
	if o.Code != nil {
		o.Verdict = Found
	}
	if o.Stop != Reached && s.Kind != certify.KindAverageCode {
		o.Unreached = max(o.Wanted, o.K+1)
	}
	return o, err
}
