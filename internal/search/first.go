package search

import (
	"context"
	"time"

	"domsearch/certify"
	"domsearch/internal/combine"
	"domsearch/internal/quotient"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/portfolio"
	"domsearch/internal/search/tuning"
)

// find runs the portfolio, and sees to it that the result is no worse than what
// lifting and products make.
func (s *Search) find(ctx context.Context, o portfolio.Options) (portfolio.Result, error) {
	// A request that names a group, a shape or an engine asks what those can do.
	free := o.Goal == nil && o.Group == nil && o.Shape == nil && o.Engine == engine.Auto
	switch {
	case !free || s.K > s.Limit.Symbols || s.K > 0 && s.N <= exactUpToCells:
		return portfolio.Find(ctx, o)
	case s.N < tuning.CombineFromCells:
		result, err := portfolio.Find(ctx, o)
		if err == nil && result.Code == nil {
			result.Code, _, err = s.firstCode(ctx, o)
		}
		return result, err
	}
	first, spent, err := s.firstCode(ctx, o)
	result := portfolio.Result{Wanted: o.K, Code: first}
	switch {
	case err != nil:
		if symbolsOf(first) < s.K {
			result.Code = nil
		}
	case s.K > 0 && symbolsOf(first) >= s.K && isCombined(first):
		result.Stop = portfolio.Reached
	default:
		o.Start = first
		result, err = portfolio.Find(ctx, o)
	}
	result.Shapes, result.Work = result.Shapes+spent.Shapes, result.Work+spent.Work
	return result, err
}

// Up to exactUpToCells a code has exactly the symbols wanted. Past it a combined code
// keeps those that it has to spare, since only a full listing could be cut down.
const exactUpToCells = 9

// firstCode returns the better of a combined code and the best in the run folder,
// and sees that the folder has it.
func (s *Search) firstCode(ctx context.Context, o portfolio.Options) (certify.Document, portfolio.Status, error) {
	if o.Journal == nil {
		return s.combine(ctx, o, 0)
	}
	held := o.Journal.Best()
	code, spent, err := s.combine(ctx, o, symbolsOf(held))
	if symbolsOf(code) <= symbolsOf(held) {
		return held, spent, err
	}
	return code, spent, o.Journal.SaveCode(code)
}

// symbolsOf is 0 for no code.
func symbolsOf(code certify.Document) int64 {
	if code == nil {
		return 0
	}
	return code.Summary().K.Int64()
}

// combine returns the best code that lifting and products make after short searches
// of smaller cases. It is checked. Below [tuning.CombineFromCells] there are no such
// searches, and the rules start from single cells.
func (s *Search) combine(ctx context.Context, o portfolio.Options, above int64) (certify.Document, portfolio.Status, error) {
	var spent portfolio.Status
	c := &combiner{n: s.N, r: s.R, above: above, enough: s.Limit.Symbols}
	c.find = func(ctx context.Context, small smallCase, start certify.Document, budget tuning.Work) (certify.Document, tuning.Work, error) {
		space, err := quotient.NewSpace(small.n, small.r)
		if err != nil {
			return nil, 0, err
		}
		var progress func(portfolio.Status)
		if s.Progress != nil {
			status := Status{Best: max(c.symbols(), above), Smaller: true}
			progress = func(portfolio.Status) { s.Progress(status) }
		}
		o.Seed++
		result, err := portfolio.Find(ctx, portfolio.Options{
			Space: space, Bound: int(small.upper.Int64()), Engine: engine.Auto, Start: start, Budget: budget,
			Seed: o.Seed + uint64(o.Shard.Index)<<20, Workers: o.Workers, Progress: progress,
		})
		spent.Shapes, spent.Work = spent.Shapes+result.Shapes, spent.Work+result.Work
		return result.Code, result.Work, err
	}
	cases, err := smallCases(s.N, s.R)
	if s.K > 0 {
		c.enough = s.K
	}
	if err == nil && s.N >= tuning.CombineFromCells && above < c.enough && c.symbols(cases...) >= s.K {
		share := smallShare(ctx)
		// Work leaves out some of the time, such as that of checking, and a machine may be busy.
		ctx, cancel := context.WithTimeout(ctx, tuning.SmallOverrun*share)
		defer cancel()
		err = c.gather(ctx, cases, tuning.Work(share.Nanoseconds())*tuning.Work(o.Workers))
	}
	if err != nil {
		return nil, spent, err
	}
	code, err := combine.Best(c.codes, s.N, s.R)
	if err == nil {
		err = code.Check(context.WithoutCancel(ctx)) // however short the time, there is a code
	}
	if err != nil {
		return nil, spent, err
	}
	return code, spent, nil
}

// smallShare is the time for the smaller cases. It is whole seconds, so that a
// command gives the same budget on every run.
func smallShare(ctx context.Context) time.Duration {
	deadline, limited := ctx.Deadline()
	if !limited {
		return tuning.MostSmallTime
	}
	share := (time.Until(deadline).Round(time.Second) / tuning.SmallShare).Round(time.Second)
	return min(max(share, time.Second), tuning.MostSmallTime)
}

func isCombined(code certify.Document) bool {
	compact, ok := code.(*certify.Compact)
	return ok && len(compact.Parts) > 1
}
