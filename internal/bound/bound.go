// Package bound gives a search the certified bounds that are built in. It is the search's
// only way to the built-in certificates, and lets no code through.
package bound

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
	SetSize int64    // for full codes, no dominating set is smaller; else 0
	Mean    *big.Rat // at an average cost, none has a lower mean; else nil
	Reasons []string // the derivation, a step to a line
}

// Full is the limit on full codes.
func Full(n, r int) (Limit, error) {
	limit, err := certificates.Limit(n, r)
	if err != nil {
		return Limit{}, err
	}
	return Limit{Symbols: limit.Symbols.Int64(), SetSize: limit.SetSize.Int64(), Reasons: limit.Reasons()}, nil
}

// Of keeps the kinds apart: a bound on full codes says nothing about partial ones.
func Of(m rundir.Manifest) (Limit, error) {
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
	return Full(m.N, m.R)
}

// IsMetBy reports whether a checked code, which may be nil, is optimal.
func (l Limit) IsMetBy(code certify.Document) (bool, error) {
	if code == nil {
		return false, nil
	}
	if average, ok := code.(*certify.AverageCode); ok {
		return average.Mean.Cmp(l.Mean) == 0, nil
	}
	k := code.Summary().K.Int64()
	if k > l.Symbols {
		return false, fmt.Errorf("internal error: a checked code has %d symbols, but the certified bound is %d", k, l.Symbols)
	}
	return k == l.Symbols, nil
}
