package search

import (
	"context"
	"errors"

	"domsearch/certify"
	"domsearch/graph"
	"domsearch/internal/prove"
)

// A Proof is the end of an attempt to prove a bound. If neither field is set, the claim
// is undecided. Later releases may add fields.
type Proof struct {
	_ struct{}
	// Bound is the certificate, if the claim is proved.
	Bound *certify.Bound
	// Counterexample is a smaller dominating set, if the claim is false.
	Counterexample []graph.State
}

// Prove tries to certify that every dominating set on n cells at cost r has at least
// size states, so that a code has at most n!/size symbols. It takes no Group or Shape,
// and has no use for a Seed.
func Prove(ctx context.Context, n, r, size int, o Options) (Proof, error) {
	if o.Group != nil || o.Shape != nil {
		return Proof{}, errors.New("a proof assumes no symmetry, and takes no group or shape")
	}
	outcome, err := prove.Run(ctx, prove.Request{N: n, R: r, Size: size, Solver: o.solver().Argument(), Workers: o.Workers, Dir: o.Dir})
	if err != nil {
		return Proof{}, err
	}
	return Proof{Bound: outcome.Bound, Counterexample: outcome.Set}, nil
}
