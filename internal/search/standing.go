package search

import (
	"fmt"

	"domsearch/certificates"
	"domsearch/certify"
	"domsearch/internal/rundir"
)

// A Limit is what is certified about all codes of one kind and size.
type Limit struct {
	Symbols int64    // none has more
	Reasons []string // the derivation, a step to a line
}

func limitOf(m rundir.Manifest) (Limit, error) {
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
	if s.K > l.Symbols {
		return s, fmt.Errorf("internal error: a checked code has %d symbols, but the certified bound is %d", s.K, l.Symbols)
	}
	s.Optimal = s.K == l.Symbols
	return s, nil
}
