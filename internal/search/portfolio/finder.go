package portfolio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sort"
	"strings"
	"sync"
	"time"

	"domsearch/certify"
	"domsearch/internal/catalogue"
	"domsearch/internal/quotient"
	"domsearch/internal/sat"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/tuning"
)

// A finder holds what the workers of one search share.
type finder struct {
	Options
	ctx    context.Context
	cancel context.CancelFunc

	settling sync.Mutex // one claim at a time

	mu        sync.Mutex
	result    Result
	reached   int // the most symbols of a code or a claim
	claim     *claim
	aim       context.Context // ends when the best code improves
	aimPassed context.CancelFunc
}

// watch settles claims, reports progress and picks up other shards' codes until
// the search ends.
func (f *finder) watch() error {
	var due time.Time
	ticker := time.NewTicker(200 * time.Millisecond)
	defer ticker.Stop()
	for tick := 1; ; tick++ {
		select {
		case <-f.ctx.Done():
			return nil
		case <-ticker.C:
		}
		if start := time.Now(); start.After(due) {
			if err := f.settle(); err != nil {
				f.cancel()
				return err
			}
			due = time.Now().Add(min(tuning.CheckPause*time.Since(start), tuning.MaxCheckPause))
		}
		if tick%10 == 0 {
			f.adoptJournalBest()
		}
		if f.Progress != nil {
			f.mu.Lock()
			status := f.result.Status
			f.mu.Unlock()
			f.Progress(status)
		}
	}
}

// target is the least number of symbols worth finding, with a context that ends
// when that changes.
func (f *finder) target() (int, context.Context) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.K > 0 {
		return f.K, f.aim
	}
	return f.reached + 1, f.aim
}

func (f *finder) count(shapes int, work tuning.Work) {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.result.Shapes += shapes
	if f.result.Work += work; f.Budget > 0 && f.result.Work >= f.Budget {
		f.cancel()
	}
}

// finish ends the search. The first reason given stands.
func (f *finder) finish(stop Stop, why engine.Refutation) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.result.Stop == Interrupted {
		f.result.Stop, f.result.Refutation = stop, why
	}
	f.cancel()
}

func symbolsOf(code certify.Document) int { return int(code.Summary().K.Int64()) }

// better reports whether one code is better than another, which may be nil.
func (f *finder) better(a, b certify.Document) bool {
	if f.Goal != nil {
		return f.Goal.Better(a, b)
	}
	return b == nil || symbolsOf(a) > symbolsOf(b)
}

// keep makes a checked code the best one if it is better, and reports whether it was.
func (f *finder) keep(code certify.Document) bool {
	f.mu.Lock()
	defer f.mu.Unlock()
	if !f.better(code, f.result.Code) {
		return false
	}
	k := symbolsOf(code)
	f.result.Best, f.result.Code = k, code
	f.reach(k)
	if f.Goal != nil && f.Goal.Final(code) || f.Goal == nil && (k == f.K || k >= f.Bound) {
		// Another worker may have found nothing above this code while it was checked.
		f.result.Stop, f.result.Refutation = Reached, ""
		f.cancel()
	}
	return true
}

// symbolsFor is how many symbols to give a code made of so many sets.
func (f *finder) symbolsFor(sets int) int { return cmp.Or(f.K, sets) }

// accept turns an engine's solution into a code and offers it.
func (f *finder) accept(shape quotient.Shape, a attempt) error {
	flags := "--shape " + shellWord(f.Space.Format(shape)) + " --engine " + string(a.engine)
	if a.engine == engine.SAT && f.Solver.Argument() != (sat.Solver{}).Argument() {
		flags += " --solver " + shellWord(f.Solver.Argument())
	}
	k := f.symbolsFor(a.solvedAs.Symbols())
	return f.offer(k, func() certify.Document {
		code := f.Space.CompactCode(a.solvedAs, a.Solution, k)
		code.Origin = f.origin(k, a.solvedAs, a.engine, a.seed, flags+" --time 0")
		return code
	})
}

// origin describes a code of k symbols, which the flags find again.
func (f *finder) origin(k int, shape quotient.Shape, name engine.Name, seed uint64, flags string) certify.Origin {
	return certify.Origin{
		Method: "search", Shape: f.Space.Format(shape), Engine: string(name), Seed: seed,
		Command: fmt.Sprintf("domsearch search -n %d -r %d -k %d %s --seed %d --workers 1", f.Space.N, f.Space.R, f.symbolsFor(k), flags, seed),
	}
}

// submit checks a code that would be the best so far, keeps it and saves it.
func (f *finder) submit(code certify.Document) error {
	if !f.better(code, f.best()) {
		return nil
	}
	// A code that has been found is not given up for lack of time.
	err := code.Check(context.WithoutCancel(f.ctx))
	if _, overLimit := errors.AsType[*certify.FormatError](err); overLimit && f.Shape == nil {
		return nil // what cannot be checked is not found
	} else if err != nil {
		return fmt.Errorf("internal error: the checker rejects the code from %q: %v", code.Summary().Origin.Command, err)
	}
	if f.keep(code) && f.Journal != nil {
		return f.Journal.SaveCode(code)
	}
	return nil
}

// groups lists the groups that the search may use, by increasing order.
func (f *finder) groups() []*catalogue.Class {
	if f.Group != nil {
		return []*catalogue.Class{f.Group}
	}
	all := f.Space.Catalogue()
	return all[:sort.Search(len(all), func(i int) bool { return all[i].Order > tuning.MaxOrder })]
}

// firstSeed is where this shard's consecutive seeds start.
func (f *finder) firstSeed() uint64 { return f.Seed + uint64(f.Shard.Index)<<20 }

// refute ends the search if a shape's refutation shows that no code at all has
// the symbols aimed for. Only the plain shape can show that.
func (f *finder) refute(shape quotient.Shape, a attempt) {
	if target, _ := f.target(); shape.H.Order == 1 && shape.Symbols() <= target && a.refutation != "" {
		f.finish(Impossible, a.refutation)
	}
}

// shellWord quotes text as one word for a POSIX shell.
func shellWord(text string) string {
	return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
}

func (f *finder) best() certify.Document {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.result.Code
}
