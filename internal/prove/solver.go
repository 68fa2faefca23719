package prove

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"

	"domsearch/certify"
	"domsearch/internal/sat"
)

// solve returns a script that refutes the walk's node with a solver's proof.
func (s *searcher) solve(ctx context.Context, solver sat.Solver) ([]byte, error) {
	formula, err := s.walk.Formula()
	if err != nil {
		return nil, fmt.Errorf("%w; the backtracker needs no formula", err)
	}
	cnf, err := sat.FromFormula(formula)
	if err != nil {
		return nil, err
	}
	var drat, lrat bytes.Buffer
	result, err := solver.Solve(ctx, cnf, sat.Options{Proof: &drat})
	switch {
	case err != nil:
		return nil, err
	case result.Verdict == sat.Satisfiable:
		return nil, newCounterexample(s.cover, func(m int) bool { return result.Model.True(sat.Lit(m + 1)) })
	case result.Verdict == sat.Undecided && ctx.Err() != nil:
		return nil, ctx.Err()
	case result.Verdict == sat.Undecided:
		return nil, errGaveUp
	}
	if err := certify.TrimProof(ctx, formula, &drat, &lrat, certify.BinaryLRAT); err != nil {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		// The cause is not wrapped: a solver's bad proof must not read as a definite no.
		return nil, fmt.Errorf("solver %s %w: its proof fails: %v", solver.Name(), sat.ErrWrongAnswer, err)
	}
	script := certify.Move{Kind: certify.CloseFormula}.Append(nil)
	return append(binary.AppendUvarint(script, uint64(lrat.Len())), lrat.Bytes()...), nil
}
