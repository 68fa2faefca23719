package portfolio

import (
	"context"
	"hash/fnv"
	"slices"

	"domsearch/certify"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/tuning"
)

// A Journal keeps a search's state outside the process. Its methods are called
// from many goroutines. Nothing read from it can lead to the verdict Impossible.
type Journal interface {
	// History returns what all shards have recorded, in any order.
	History() ([]Trial, []Estimate)
	RecordTrial(Trial) error
	RecordEstimate(Estimate) error

	// SaveCode stores an improved code before it returns.
	SaveCode(certify.Document) error
	// Best returns the best code of any shard, checked, or nil. It is called
	// every few seconds.
	Best() certify.Document
}

// A Trial is one finished slice of work on a shape.
type Trial struct {
	Shape   string      `json:"shape"`
	Symbols int         `json:"k"`
	Engine  engine.Name `json:"engine"`
	Round   int         `json:"round"`   // from 0; slices grow with it
	Unmet   int         `json:"unmet"`   // fewest unmet constraints in any round so far; -1 if unknown
	Stalls  int         `json:"stalls"`  // rounds since Unmet last fell
	Verdict string      `json:"verdict"` // undecided, solved, skipped, or refuted (uncertified)
	Work    tuning.Work `json:"work"`
}

// An Estimate is the smallest dominating set found that a group leaves invariant.
type Estimate struct {
	Group string `json:"group"`
	Round int    `json:"round"`
	Size  int    `json:"size"`
}

// A Shard is share Index, from 0, of Count. The zero value is the whole.
type Shard struct{ Index, Count int }

// owns deals out shapes by a hash, so that shares are fixed and disjoint.
func (s Shard) owns(key shapeKey) bool {
	if s.Count <= 1 {
		return true
	}
	h := fnv.New64a()
	h.Write([]byte(key))
	// The low bits of an FNV hash are weak, so mix before taking a remainder.
	return int((h.Sum64()*0x9e3779b97f4a7c15>>32)%uint64(s.Count)) == s.Index
}

func (f *finder) adoptJournalBest() {
	if f.Journal != nil {
		f.adopt(f.Journal.Best())
	}
}

// adopt takes over a checked code, if it is of use. A full code with more symbols
// than wanted gives one with fewer by merging sets.
func (f *finder) adopt(code certify.Document) {
	if code == nil || symbolsOf(code) < f.K {
		return
	}
	if f.K > 0 && symbolsOf(code) > f.K {
		if code = merged(f.ctx, code, f.K); code == nil || code.Check(f.ctx) != nil {
			return
		}
	}
	f.keep(code)
}

// merged returns a full code with its sets merged into k, or nil if it cannot.
func merged(ctx context.Context, code certify.Document, k int) certify.Document {
	origin := certify.Origin{Method: "search, sets merged"}
	switch c := code.(type) {
	case *certify.Code:
		fewer := &certify.Code{N: c.N, R: c.R, K: k, Symbols: slices.Clone(c.Symbols), Origin: origin}
		for i, symbol := range fewer.Symbols {
			fewer.Symbols[i] = (symbol-1)%certify.Symbol(k) + 1
		}
		return fewer
	case *certify.Compact:
		if orbits, ok := c.Parts[len(c.Parts)-1].(*certify.Orbits); ok {
			fewer := *orbits
			fewer.K = int64(k)
			return fewer.Compact(origin)
		}
		if listing, err := c.Listing(ctx); err == nil {
			return merged(ctx, listing, k)
		}
	}
	return nil
}
