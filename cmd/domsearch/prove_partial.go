package main

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"domsearch/certify"
	"domsearch/internal/provepartial"
	"domsearch/internal/sat"
)

// partialProof is prove --partial.
type partialProof struct {
	*proveFlags
	chosen bool
	k      int
}

type partialProofReport struct {
	Kind    certify.Kind `json:"kind"`
	N       int          `json:"n"`
	R       int          `json:"r"`
	K       int          `json:"k"`
	Verdict string       `json:"verdict"` // proved or undecided
	Method  string       `json:"method,omitempty"`
	Reason  string       `json:"reason,omitempty"` // if undecided
	File    string       `json:"file,omitempty"`
	Seconds float64      `json:"seconds"`
}

// addPartialProof gives prove the flag --partial, which takes over its checks and
// its work.
func addPartialProof(cmd *cobra.Command, f *proveFlags) {
	p := &partialProof{proveFlags: f}
	cmd.Flags().BoolVar(&p.chosen, "partial", false, "prove instead that no code, even with unused states, has more than K symbols; n up to 6")
	cmd.Flags().IntVarP(&p.k, "symbols", "k", 0, "with --partial: the most symbols `K`; at r=1 by default 3/4 of a ball")
	cmd.Example += "\n  domsearch prove --partial -n 5 -r 2 -k 33 -o n5-r2-most33.json"
	check, run := cmd.PreRunE, cmd.RunE
	cmd.PreRunE = func(cmd *cobra.Command, args []string) error {
		switch {
		case p.chosen:
			return p.checkFlags(cmd)
		case cmd.Flags().Changed("symbols"):
			return errors.New("-k needs --partial; a bound on full codes takes --size")
		}
		return check(cmd, args)
	}
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if p.chosen {
			return p.run(cmd)
		}
		return run(cmd, args)
	}
}

func (p *partialProof) checkFlags(cmd *cobra.Command) error {
	for _, name := range []string{"size", "lemmas", "engine", "dir", "shard"} {
		if cmd.Flags().Changed(name) {
			return fmt.Errorf("--%s has no use with --partial", name)
		}
	}
	if !cmd.Flags().Changed("cells") {
		return errors.New("-n is required: the number of cells")
	}
	limit, err := certify.DerivePartialLimit(p.n, p.r, nil)
	if err != nil {
		return err
	}
	if !cmd.Flags().Changed("symbols") {
		if p.r > 1 {
			return errors.New("-k is required with --partial, unless r is 1: the most symbols to prove")
		}
		p.k = int(limit.Symbols.Int64()) // which fits wherever the formula takes n
	}
	if _, err := certify.PartialFormula(p.n, p.r, p.k); err != nil {
		return fmt.Errorf("%w\nwithout a certificate, %s", err, limit.Reason)
	}
	if err := p.budgetFlags.check(); err != nil || p.output == "" {
		return err
	}
	return checkWritable(p.output)
}

func (p *partialProof) run(cmd *cobra.Command) error {
	solver, err := sat.FindSolver(p.solver)
	if err != nil {
		return err
	}
	ctx, cancel := p.timed(cmd.Context())
	defer cancel()
	start := time.Now()
	bound, err := provepartial.Prove(ctx, p.n, p.r, p.k, solver)

	report := partialProofReport{Kind: certify.KindPartialBound, N: p.n, R: p.r, K: p.k}
	claim := fmt.Sprintf("no code at n=%d, r=%d, full or partial, has more than %d symbols", p.n, p.r, p.k)
	var text string
	var status error
	switch {
	case err == nil:
		report.Verdict, report.Method, report.File = "proved", bound.Origin.Method, p.output
		text = fmt.Sprintf("proved: %s, by %s\n", claim, report.Method)
		if p.solver != "" {
			bound.Origin.Command += " --solver " + solver.Name()
		}
		if p.output != "" {
			if err := saveResult(cmd, p.output, bound); err != nil {
				return err
			}
			text += "saved: " + p.output + "\n"
		}
	case ctx.Err() != nil:
		err = errors.New("it was stopped first")
		fallthrough
	case errors.Is(err, provepartial.ErrTooWeak):
		report.Verdict, report.Reason, status = "undecided", err.Error(), undecided(nil)
		text = fmt.Sprintf("undecided: whether %s: %v\n", claim, err)
	default:
		return err
	}
	if report.Seconds = time.Since(start).Seconds(); p.asJSON {
		return cmp.Or(printJSON(cmd, report), status)
	}
	_, err = fmt.Fprint(cmd.OutOrStdout(), text)
	return cmp.Or(err, status)
}
