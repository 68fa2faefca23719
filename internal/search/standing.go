package search

import (
	"fmt"
	"math/big"

	"domsearch/certificates"
	"domsearch/certify"
	"domsearch/internal/rundir"
)

// A Limit is what is certified about all codes of one kind and size.
type Limit struct {
	Symbols int64    // none has more; at an average cost, the k that all have
	Mean    *big.Rat // at an average cost, none has a lower mean; else nil
	Reasons []string // the derivation, a step to a line
}

// limitOf keeps the kinds apart: a bound on full codes says nothing about partial ones.
func limitOf(m rundir.Manifest) (Limit, error) {
	switch m.Kind {
	case certify.KindAverageCode:
		mean, err := certify.DeriveMeanBound(m.N, m.Size)
		if err != nil {
			return Limit{}, err
		}
		reason := fmt.Sprintf("the mean cost is at least %s, by counting the states that each symbol must miss", mean.RatString())
		return Limit{Symbols: int64(m.Size), Mean: mean, Reasons: []string{reason}}, nil
	case certify.KindPartialCode:
		limit, err := certificates.PartialLimit(m.N, m.R)
		if err != nil {
			return Limit{}, err
		}
		return Limit{Symbols: limit.Symbols.Int64(), Reasons: []string{limit.Reason}}, nil
	}
	limit, err := certificates.Limit(m.N, m.R)
	if err != nil {
		return Limit{}, err
	}
	return Limit{Symbols: limit.Symbols.Int64(), Reasons: limit.Reasons()}, nil
}

// A Standing is a checked code, or none, set against its limit.
type Standing struct {
	Code    certify.Document // nil if there is none
	K       int64            // its symbols, or 0
	Costs   *certify.Costs   // of an average-cost code; else nil
	Limit   Limit
	Optimal bool // whether it meets the limit
}

// judge is the one place where a search calls a code optimal. The code may be nil.
func (l Limit) judge(code certify.Document) (Standing, error) {
	s := Standing{Code: code, Limit: l}
	if code == nil {
		return s, nil
	}
	s.K = code.Summary().K.Int64()
	if average, ok := code.(*certify.AverageCode); ok {
		costs, err := certify.CheckAverageCode(average)
		if err == nil {
			s.Costs, s.Optimal = &costs, costs.Optimal()
		}
		return s, err
	}
	if s.K > l.Symbols {
		return s, fmt.Errorf("internal error: a checked code has %d symbols, but the certified bound is %d", s.K, l.Symbols)
	}
	s.Optimal = s.K == l.Symbols
	return s, nil
}
