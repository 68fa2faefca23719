// Package search takes a request as a user would make it, and answers it. It checks
// the request, brings in the certified bounds, keeps the run folder, and says what a
// result proves. The commands and the public package search both go through it.
//
// The work is done in the packages below it: portfolio finds codes and smallset
// dominating sets, both by way of engine.
package search

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"

	"domsearch/certify"
	"domsearch/internal/quotient"
	"domsearch/internal/rundir"
	"domsearch/internal/sat"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/portfolio"
)

// A Request asks for a code on N cells at cost R. All other fields have a default.
type Request struct {
	// Kind is [certify.KindCode], which is the default, [certify.KindPartialCode], or
	// [certify.KindAverageCode], which needs K and takes no R.
	Kind certify.Kind
	N, R int
	K    int64 // the symbols wanted, or 0 for as many as possible

	Engine  string // an [engine.Name]
	Solver  string // a name or a path; implies the SAT engine
	Group   string // "auto", "none" or a group
	Shape   string
	Drop    string // for a partial code, the heads to leave unused
	NoBound bool   // ignore the certified bounds while searching

	Seed    uint64
	Workers int
	Dir     string // a run folder, in which to keep the state and from which to resume
	Shard   rundir.Shard
}

// A Search is a request that has been checked.
type Search struct {
	Request
	Limit Limit

	// Progress, if it is set, is called a few times a second.
	Progress func(Status)

	options portfolio.Options
}

// A Status is a snapshot of a search.
type Status struct {
	Best    int64 // symbols in the best code, or 0
	Shapes  int   // tried
	Smaller bool  // whether the search is still at the smaller codes that it will combine
}

// New checks a request. It changes nothing on disk.
func New(q Request) (*Search, error) {
	q.Kind = cmp.Or(q.Kind, certify.KindCode)
	space, err := q.space()
	if err != nil {
		return nil, err
	}
	s := &Search{Request: q}
	if s.Limit, err = limitOf(q.Manifest()); err != nil {
		return nil, err
	}
	if s.options, err = q.portfolioOptions(space); err != nil {
		return nil, err
	}
	if !q.NoBound || q.Kind == certify.KindAverageCode {
		s.options.Bound = int(s.Limit.Symbols)
	}
	if s.options.Goal, err = q.goal(s.options); err != nil {
		return nil, err
	}
	if q.Dir != "" {
		err = rundir.CheckJoin(q.Dir, q.Manifest())
	} else if q.Shard.Count() > 1 {
		err = errors.New("a shard needs a run folder, which the shards share")
	}
	if err != nil {
		return nil, err
	}
	// Last, since a caller on another machine than the search may pass over this error.
	s.options.Solver, err = sat.FindSolver(q.Solver)
	return s, err
}

// Manifest names the problem, as a run folder does.
func (q Request) Manifest() rundir.Manifest {
	if q.Kind == certify.KindAverageCode {
		return rundir.Manifest{Kind: q.Kind, N: q.N, Size: int(q.K)}
	}
	return rundir.Manifest{Kind: cmp.Or(q.Kind, certify.KindCode), N: q.N, R: q.R}
}

func (q Request) portfolioOptions(space *quotient.Space) (o portfolio.Options, err error) {
	o = portfolio.Options{Space: space, K: int(q.K), Seed: q.Seed}
	if q.K < 0 {
		return o, fmt.Errorf("k is %d, but a code has at least one symbol", q.K)
	}
	if o.Workers, err = workers(q.Workers); err != nil {
		return o, err
	}
	if o.Engine, err = engine.Parse(cmp.Or(q.Engine, string(engine.Auto))); err != nil {
		return o, err
	}
	if q.Solver != "" {
		if o.Engine != engine.Auto && o.Engine != engine.SAT {
			return o, fmt.Errorf("a solver has no use with the engine %s", o.Engine)
		}
		o.Engine = engine.SAT
	}
	if o.Group, o.Shape, err = ParseSymmetry(space, q.Group, q.Shape); err != nil {
		return o, err
	}
	if o.Shape != nil && o.K > o.Shape.Symbols() {
		return o, fmt.Errorf("the shape has %d symbols, fewer than k=%d", o.Shape.Symbols(), o.K)
	}
	return o, nil
}

func workers(asked int) (int, error) {
	if asked < 0 {
		return 0, fmt.Errorf("there cannot be %d workers", asked)
	}
	return cmp.Or(asked, runtime.GOMAXPROCS(0)), nil
}

// Memory is about the most bytes that the search keeps in use.
func (s *Search) Memory() int64 { return memory(s.options.Space, s.options.Workers) }

// Each worker may hold a quotient, and the caches hold about three more.
func memory(space *quotient.Space, workers int) int64 {
	return int64(workers+3) * space.MemoryLimit()
}

// Run searches until it has an answer or ctx ends, which is no error. Even with an
// error, the outcome holds the best code so far.
func (s *Search) Run(ctx context.Context) (Outcome, error) {
	o := s.options
	if s.Progress != nil {
		o.Progress = func(now portfolio.Status) { s.Progress(Status{Best: int64(now.Best), Shapes: now.Shapes}) }
	}
	if s.Dir == "" {
		return s.run(ctx, o)
	}
	run, err := rundir.Join(s.Dir, s.Manifest(), s.Shard)
	if err != nil {
		return Outcome{Verdict: Undecided}, err
	}
	journal, err := run.Journal(ctx)
	if err != nil {
		return Outcome{Verdict: Undecided}, err
	}
	o.Journal, o.Shard = journal, portfolio.Shard{Index: s.Shard.Index() - 1, Count: s.Shard.Count()}
	// With its old seed, a resumed search would repeat runs that have failed.
	o.Seed += uint64(journal.Earlier) << 40
	outcome, err := s.run(ctx, o)
	outcome.Damaged = run.Damaged()
	return outcome, cmp.Or(err, journal.Close())
}

func (s *Search) run(ctx context.Context, o portfolio.Options) (Outcome, error) {
	result, err := s.find(ctx, o)
	outcome, judgeErr := s.outcomeOf(ctx, result)
	return outcome, cmp.Or(err, judgeErr)
}
