package search

import (
	"cmp"
	"errors"
	"fmt"

	"domsearch/certificates"
	"domsearch/certify"
	"domsearch/internal/quotient"
	"domsearch/internal/search/average"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/partial"
	"domsearch/internal/search/portfolio"
)

// space returns the Space whose shapes are searched.
func (q Request) space() (*quotient.Space, error) {
	switch most := min(partial.MaxCells, average.MaxCells); {
	case q.Kind == certify.KindCode:
		return newSpace(q.N, q.R)
	case q.N > most:
		return nil, fmt.Errorf("n is %d, but partial and average-cost codes list every state, and are searched up to n = %d", q.N, most)
	case q.Kind == certify.KindAverageCode:
		return quotient.NewSpace(q.N, 1)
	}
	return quotient.NewSpace(q.N, q.R)
}

// goal returns what makes the attempts for the kind of code, or nil for full codes.
func (q Request) goal(o portfolio.Options) (portfolio.Goal, error) {
	switch {
	case q.Drop != "" && q.Kind != certify.KindPartialCode:
		return nil, errors.New("only a search for a partial code drops heads")
	case q.Kind == certify.KindCode:
		return nil, nil
	case o.Engine != engine.Auto && o.Engine != engine.Local:
		return nil, fmt.Errorf("the engine %s finds only full codes: choose auto or local", o.Engine)
	case q.Kind == certify.KindPartialCode:
		if o.K == 0 && o.Shape != nil {
			o.K = o.Shape.Symbols()
		}
		wanted := partial.Options{K: o.K, Bound: cmp.Or(o.Bound, o.Space.States()), Drop: q.Drop}
		if !q.NoBound {
			full, err := certificates.Limit(q.N, q.R)
			if err != nil {
				return nil, err
			}
			wanted.Full = int(full.Symbols.Int64())
		}
		return partial.NewGoal(o.Space, wanted)
	case o.Shape != nil && o.Shape.Symbols() != o.K:
		return nil, fmt.Errorf("the shape has %d symbols, not k=%d", o.Shape.Symbols(), o.K)
	}
	return average.NewGoal(o.Space, o.K)
}
