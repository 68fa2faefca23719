package certify

import (
	"context"
	"errors"

	"domsearch/certify/internal/lrat"
)

// A Formula is a conjunction of clauses. A literal is a variable, from 1 to 2^26,
// or the negative of one. Proofs number the clauses from 1. No function of this
// package changes a Formula that it is given.
type Formula [][]int32

// checkRefutation returns nil only if proof is an LRAT refutation of f, in text or
// binary. It holds at most room numbers at once, and tells spend, in batches, how
// many it has read. An error from spend is returned as it is, and so is the cause if ctx ends.
func checkRefutation(ctx context.Context, f Formula, proof []byte, room int, spend func(reads int) error) error {
	err := lrat.Check(ctx, f, proof, lrat.Budget{Room: room, Spend: spend})
	if err != nil && errors.Is(err, ctx.Err()) {
		return context.Cause(ctx)
	}
	return proofError(err)
}

// proofError gives an error of the LRAT checker the type that callers know.
func proofError(err error) error {
	if reason, ok := errors.AsType[lrat.Wrong](err); ok {
		return wrong("%s", reason)
	}
	if e, ok := errors.AsType[*lrat.Unreadable](err); ok {
		return &FormatError{Line: e.Line, Column: e.Column, Reason: e.Reason}
	}
	return err
}
