package portfolio

import (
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
	SaveCode(*certify.Code) error
	// Best returns the best code of any shard, checked, or nil. It is called
	// every few seconds.
	Best() *certify.Code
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

// adoptJournalBest takes over the journal's best code if it is of use. A code
// with more symbols than wanted gives one with fewer by merging sets.
func (f *finder) adoptJournalBest() {
	if f.Journal == nil {
		return
	}
	code := f.Journal.Best()
	if code == nil || code.K < f.K {
		return
	}
	if f.K > 0 && code.K > f.K {
		merged := &certify.Code{N: code.N, R: code.R, K: f.K, Symbols: slices.Clone(code.Symbols)}
		for i, symbol := range merged.Symbols {
			merged.Symbols[i] = (symbol-1)%certify.Symbol(f.K) + 1
		}
		merged.Origin.Method = "search, sets merged"
		if certify.CheckCode(merged) != nil {
			return
		}
		code = merged
	}
	f.keep(code)
}
