package verdict

import (
	"fmt"
	"math/big"

	"domsearch/certificates"
	"domsearch/certify"
	"domsearch/internal/printable"
)

// bounds holds what the verified bound certificates of a batch prove.
type bounds struct {
	full []certify.Claim
}

// An Alarm means that a code and a bound which contradict each other have both passed, so
// that the checker itself is at fault.
type Alarm struct {
	Code, Bound string // Bound is "" for what the checker derives itself
	K, Upper    *big.Int
}

func (a *Alarm) Error() string {
	bound := "the checker's own bound"
	if a.Bound != "" {
		bound = printable.Name(a.Bound)
	}
	return fmt.Sprintf("the checker is unsound: it passed %s, with %v symbols, and %s, which allows at most %v. "+
		"One of them is wrong, so no verdict is given. Please report this, with the files", printable.Name(a.Code), a.K, bound, a.Upper)
}

// judge holds a verified certificate against the bounds.
func (b *bounds) judge(r *Report) error {
	if r.Kind != certify.KindCode && r.Kind != certify.KindBound {
		return nil
	}
	limit, err := certify.DeriveLimit(r.N, r.R, b.full)
	if err != nil {
		return err
	}
	r.Upper, r.Reasons, r.onBound = limit.Symbols, limit.Reasons(), limit.Basis != nil
	if r.Kind == certify.KindBound {
		return nil
	}
	if r.K.Cmp(r.Upper) > 0 {
		alarm := &Alarm{Code: r.Path, K: r.K, Upper: r.Upper}
		if limit.Basis != nil {
			alarm.Bound = limit.Basis.Source
		}
		return alarm
	}
	r.Optimal = r.K.Cmp(r.Upper) == 0
	if builtIn, err := certificates.Limit(r.N, r.R); err == nil && !r.Optimal && builtIn.Symbols.Cmp(r.K) == 0 {
		r.BuiltInBound = "certificates/" + builtIn.Basis.Source
	}
	return nil
}
