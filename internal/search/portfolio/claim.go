package portfolio

import (
	"context"

	"domsearch/certify"
)

// A claim is a full code that has been found, and not yet built or checked.
//
// A climb improves many times a second at first, and on ten cells a check takes
// about one. So the search aims above a claim at once, and only the latest is
// checked, in the pauses that CheckPause allows and before the search returns.
// Nothing is reported or saved until then.
type claim struct {
	symbols int
	build   func() certify.Document
}

// offer notes a code of so many symbols. One that ends the search is checked at once.
func (f *finder) offer(symbols int, build func() certify.Document) error {
	f.mu.Lock()
	if symbols <= f.reached {
		f.mu.Unlock()
		return nil
	}
	f.claim = &claim{symbols, build}
	f.reach(symbols)
	f.mu.Unlock()
	if symbols == f.K || symbols >= f.Bound {
		return f.settle()
	}
	return nil
}

// reach raises the target above so many symbols. It needs the lock.
func (f *finder) reach(symbols int) {
	if symbols > f.reached {
		if f.reached = symbols; f.K == 0 {
			f.aimPassed()
			f.aim, f.aimPassed = context.WithCancel(f.ctx)
		}
	}
}

// settle submits the latest claim, if there is one.
func (f *finder) settle() error {
	f.settling.Lock()
	defer f.settling.Unlock()
	f.mu.Lock()
	c := f.claim
	f.claim = nil
	f.mu.Unlock()
	if c == nil {
		return nil
	}
	err := f.submit(c.build())
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.reached == c.symbols && f.result.Best < c.symbols {
		// The code was past the checker's limits. What was refuted above it says
		// nothing of one symbol more than the best code has.
		f.reached = f.result.Best
		if f.result.Stop == Impossible {
			f.result.Stop, f.result.Refutation = Exhausted, ""
		}
	}
	return err
}
