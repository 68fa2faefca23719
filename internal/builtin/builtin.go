// Package builtin chooses among the codes that are built into the program. No search
// imports it.
package builtin

import (
	"context"
	"math/big"

	"domsearch/certificates"
	"domsearch/certify"
	"domsearch/internal/combine"
)

// Planner returns a planner whose bases are the built-in full codes, in the order of
// [certificates.Records].
func Planner() *combine.Planner {
	var bases []combine.Base
	for _, c := range certificates.Records(certify.KindCode) {
		bases = append(bases, combine.Base{N: c.N, R: c.R, K: big.NewInt(c.K)})
	}
	return combine.NewPlanner(bases)
}

// Best returns the best code that the built-in ones give for 0 < r < n. It checks those
// that it uses.
func Best(ctx context.Context, n, r int) (*certify.Compact, error) {
	return Planner().Best(n, r).Compact(func(i int) (certify.Document, error) {
		return certificates.Records(certify.KindCode)[i].Load(ctx)
	})
}
