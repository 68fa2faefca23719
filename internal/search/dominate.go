package search

import (
	"cmp"
	"context"
	"fmt"

	"domsearch/certificates"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/smallset"
)

// A SetRequest asks for a small dominating set on N cells at cost R. All other
// fields have a default.
type SetRequest struct {
	N, R    int
	Size    int    // small enough, or 0 for as small as possible
	Engine  string // auto, local or backtrack
	NoBound bool   // ignore the certified bounds while searching
	Seed    uint64
	Workers int
}

// A SetSearch is a request for a set that has been checked.
type SetSearch struct {
	SetRequest
	Lower int // the certified bound on the size

	// Progress, if it is set, is called with the size of each better set.
	Progress func(size int)

	options smallset.DominateOptions
}

// A SetOutcome is the end of a search for a set. It may hold a set whatever its
// verdict: one that is not small enough.
type SetOutcome struct {
	smallset.DominatingSet
	Verdict Verdict
	Stop    Stop
	// Refutation is the ground for Impossible.
	Refutation engine.Refutation
}

// NewSetSearch checks a request.
func NewSetSearch(q SetRequest) (*SetSearch, error) {
	space, err := newSpace(q.N, q.R)
	if err != nil {
		return nil, err
	}
	o := smallset.DominateOptions{Space: space, Enough: q.Size, Engine: cmp.Or(engine.Name(q.Engine), engine.Auto), Seed: q.Seed}
	if o.Engine != engine.Auto && o.Engine != engine.Local && o.Engine != engine.Backtrack {
		return nil, fmt.Errorf("the engine %q finds no sets: choose auto, local or backtrack", q.Engine)
	}
	if q.Size < 0 {
		return nil, fmt.Errorf("the size is %d, but a dominating set has at least one state", q.Size)
	}
	if o.Workers, err = workers(q.Workers); err != nil {
		return nil, err
	}
	limit, err := certificates.Limit(q.N, q.R)
	if err != nil {
		return nil, err
	}
	lower := int(limit.SetSize.Int64())
	if !q.NoBound {
		o.Bound = lower
	}
	return &SetSearch{SetRequest: q, Lower: lower, options: o}, nil
}

// Memory is about the most bytes that the search keeps in use.
func (s *SetSearch) Memory() int64 { return memory(s.options.Space, s.options.Workers) }

// Run searches until it has an answer or ctx ends, which is no error.
func (s *SetSearch) Run(ctx context.Context) (SetOutcome, error) {
	o := s.options
	o.Progress = s.Progress
	belowBound := s.Size > 0 && s.Size < o.Bound
	if belowBound {
		o.Enough = o.Space.Columns // the answer is known, so any set will do for the report
	}
	set, err := smallset.Dominate(ctx, o)
	if err != nil {
		return SetOutcome{Verdict: Undecided}, err
	}
	outcome := SetOutcome{DominatingSet: set, Verdict: Undecided, Stop: stopOf(ctx)}
	switch size := len(set.States); {
	case belowBound:
		outcome.Verdict, outcome.Stop, outcome.Refutation = Impossible, Refuted, engine.ByBound
	case size == 0:
	case size <= s.Size || s.Size == 0 && set.Smallest != "":
		outcome.Verdict, outcome.Stop = Found, Reached
	case s.Size == 0:
		outcome.Verdict = Found
	case set.Smallest != "":
		outcome.Verdict, outcome.Stop, outcome.Refutation = Impossible, Refuted, set.Smallest
	}
	return outcome, nil
}
