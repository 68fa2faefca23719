package verify

import (
	"fmt"
	"math/big"

	"domsearch/certificates"
	"domsearch/certify"
	"domsearch/internal/printable"
)

// bounds holds what the verified bound certificates of a batch prove.
type bounds struct {
	full    []certify.Claim
	partial []certify.PartialClaim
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

// judge holds a verified certificate against the bounds. Those on full codes say nothing
// about partial ones, but those on partial codes hold for full ones too.
func (b *bounds) judge(r *Report) error {
	switch r.Kind {
	case certify.KindBound:
		return b.judgeFull(r)
	case certify.KindPartialCode:
		return b.judgeAmongAll(r)
	case certify.KindCode:
		if err := b.judgeFull(r); err != nil {
			return err
		}
		return b.judgeAmongAll(r)
	}
	return nil
}

func (b *bounds) judgeFull(r *Report) error {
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
	*r.Optimal = r.K.Cmp(r.Upper) == 0
	if builtIn, err := certificates.Limit(r.N, r.R); err == nil && !*r.Optimal && builtIn.Symbols.Cmp(r.K) == 0 {
		r.BuiltInBound = "certificates/" + builtIn.Basis.Source
	}
	return nil
}

func (b *bounds) judgeAmongAll(r *Report) error {
	limit, err := certify.DerivePartialLimit(r.N, r.R, b.partial)
	if err != nil {
		return err
	}
	source := ""
	for _, claim := range b.partial {
		if claim.N == r.N && claim.R == r.R && limit.Symbols.Cmp(big.NewInt(int64(claim.K))) == 0 {
			source = claim.Source
		}
	}
	if r.K.Cmp(limit.Symbols) > 0 {
		return &Alarm{Code: r.Path, Bound: source, K: r.K, Upper: limit.Symbols}
	}
	r.OptimalAmongAll = r.K.Cmp(limit.Symbols) == 0
	if r.Kind == certify.KindPartialCode || r.OptimalAmongAll && source != "" {
		r.Upper, *r.Optimal, r.BuiltInBound = limit.Symbols, r.OptimalAmongAll, ""
		r.Reasons, r.onBound = []string{limit.Reason}, source != ""
	}
	for _, builtIn := range certificates.Records(certify.KindPartialBound) {
		if r.Kind == certify.KindPartialCode && !*r.Optimal && builtIn.N == r.N && builtIn.R == r.R && builtIn.K == r.K.Int64() {
			r.BuiltInBound = "certificates/" + builtIn.Name
		}
	}
	return nil
}
