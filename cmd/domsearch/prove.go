package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"domsearch/certify"
	"domsearch/graph"
	"domsearch/internal/printable"
	"domsearch/internal/prove"
)

type proveFlags struct {
	runFlags
	budgetFlags
	n, r, size                     int
	engine, solver, lemmas, output string
	asJSON                         bool
}

type proveReport struct {
	N        int           `json:"n"`
	R        int           `json:"r"`
	Size     int           `json:"size"`
	Verdict  string        `json:"verdict"` // proved, refuted or undecided
	Method   string        `json:"method,omitempty"`
	Upper    int64         `json:"upper,omitempty"` // on k, if proved
	Done     int           `json:"cases_done"`
	Total    int           `json:"cases"`
	Recorded int           `json:"cases_on_record,omitempty"` // of a join: done by the word of the run folder
	Set      []graph.State `json:"set,omitempty"`             // if refuted
	File     string        `json:"file,omitempty"`
	Seconds  float64       `json:"seconds"`
}

func proveCommand() *cobra.Command {
	var f proveFlags
	cmd := &cobra.Command{
		Use:   "prove -n N [-r R] --size S [-o FILE]",
		Short: "Make a certificate that every dominating set has at least S states",
		Long: `Make a certificate that γ(n,r) ≥ S: every dominating set has at least S states, and
so a code has at most n!/S symbols.

Counting is tried first. If it falls short, the claim is split into cases, and the
workers refute those by backtracking or with a SAT solver. Or, for r from n-5 to
n-3, the smallest derived sets are classified and shown not to join. The
certificate is checked before it is reported.

Exit status: 0 if proved; 1 if the claim is false, with a smaller dominating set;
3 if stopped first, or if other shards' cases are still open.`,
		Example: `  domsearch prove -n 7 --size 112 -o n7-r1-gamma112.json
  domsearch prove -n 7 -r 3 --size 7 -o n7-r3-gamma7.json
  domsearch prove -n 7 --size 106 --lemmas recursion --solver cadical -o bound.json.gz
  domsearch prove -n 5 --size 10 --lemmas none
  domsearch prove -n 7 --size 106 --lemmas recursion --dir gamma7 --shard 1/2`,
		Args:    cobra.NoArgs,
		PreRunE: func(cmd *cobra.Command, _ []string) error { return f.checkFlags(cmd) },
		RunE:    func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	flags := cmd.Flags()
	flags.IntVarP(&f.n, "cells", "n", 0, fmt.Sprintf("number of cells, 2 to %d (required)", certify.MaxBoundCells))
	flags.IntVarP(&f.r, "cost", "r", 1, "greatest cost of a rewrite")
	flags.IntVar(&f.size, "size", 0, "the least size to prove (required)")
	flags.StringVar(&f.engine, "engine", "auto", "auto, backtrack, sat or join; auto is sat with --solver, join above 8 cells, else backtrack")
	flags.StringVar(&f.solver, "solver", "", "for sat: cadical, kissat or a path, in place of the embedded solver")
	flags.StringVar(&f.lemmas, "lemmas", "all", "the counting to use: all, recursion (Theorem 4) or none")
	flags.StringVarP(&f.output, "output", "o", "", "write the certificate to this file, gzipped if it ends in .gz")
	f.budgetFlags.add(cmd, 0, "cases to work on at once")
	f.runFlags.add(cmd)
	jsonFlag(cmd, &f.asJSON)
	addPartialProof(cmd, &f)
	return cmd
}

func (f *proveFlags) request() prove.Request {
	return prove.Request{
		N: f.n, R: f.r, Size: f.size, Lemmas: f.lemmas, Engine: f.engine, Solver: f.solver,
		Workers: f.workers, Dir: f.dir, Shard: f.shard,
	}
}

// checkFlags changes nothing on disk, so slurm can call it too.
func (f *proveFlags) checkFlags(cmd *cobra.Command) error {
	switch {
	case !cmd.Flags().Changed("cells"):
		return errors.New("-n is required: the number of cells")
	case !cmd.Flags().Changed("size"):
		return errors.New("--size is required: the least number of states to prove")
	}
	if err := cmp.Or(f.budgetFlags.check(), f.checkShard(), f.request().Check()); err != nil || f.output == "" {
		return err
	}
	return checkWritable(f.output)
}

func (f *proveFlags) run(cmd *cobra.Command) error {
	ctx, cancel := f.timed(cmd.Context())
	defer cancel()
	request, start, bar := f.request(), time.Now(), newProgress(1000)
	request.Progress = func(done, total int) {
		bar.update(int64(1000*done/max(total, 1)), fmt.Sprintf("%d of %d cases", done, total))
	}
	outcome, err := prove.Run(ctx, request)
	bar.finish()
	warnOfDamage(cmd, outcome.Damaged)
	if _, ok := errors.AsType[*prove.TooLargeError](err); ok {
		return undecided(err)
	} else if err != nil {
		return err
	}
	if outcome.Bound != nil && f.output != "" {
		// A finished proof is saved even if --time has run out; only a signal stops that.
		err := saveResult(cmd, f.output, outcome.Bound)
		if err != nil && cmd.Context().Err() != nil {
			return undecided(err)
		} else if err != nil {
			return err
		}
	}
	return f.report(cmd, outcome, time.Since(start))
}

func (f *proveFlags) report(cmd *cobra.Command, outcome prove.Outcome, took time.Duration) error {
	report := proveReport{N: f.n, R: f.r, Size: f.size, Done: outcome.Done, Total: outcome.Total, Recorded: outcome.Recorded, Set: outcome.Set, Seconds: took.Seconds()}
	claim := fmt.Sprintf("γ(%d,%d) ≥ %d", f.n, f.r, f.size)
	var text strings.Builder
	var status error
	switch {
	case outcome.Bound != nil:
		report.Verdict, report.Method, report.File = "proved", outcome.Bound.Method(), f.output
		report.Upper = int64(graph.Factorial(f.n) / f.size)
		fmt.Fprintf(&text, "proved: %s by %s, so k(%d,%d) ≤ %d\n", claim, report.Method, f.n, f.r, report.Upper)
		if outcome.Recorded > 0 {
			fmt.Fprintln(&text, "trusted:", onRecord(outcome.Recorded, outcome.Total))
		}
		if f.output != "" {
			fmt.Fprintln(&text, "saved:", printable.Name(f.output))
		}
	case outcome.Set != nil:
		report.Verdict, status = "refuted", definiteNo(nil)
		fmt.Fprintf(&text, "refuted: %s is false, since this set of %d dominates\n", claim, len(outcome.Set))
		for _, state := range outcome.Set {
			fmt.Fprintln(&text, state.Join(" "))
		}
	default:
		report.Verdict, status = "undecided", undecided(nil)
		fmt.Fprintf(&text, "undecided: %s", claim)
		if outcome.Total > 0 {
			fmt.Fprintf(&text, "; %d of %d cases are done", outcome.Done, outcome.Total)
		}
		text.WriteString("\n")
		if outcome.Done == outcome.Total {
			fmt.Fprintln(&text, "it was stopped before the whole proof had been checked")
		}
		if f.dir != "" {
			fmt.Fprintf(&text, "saved: %s; run again to go on, or collect it once all shards have ended\n", printable.Name(f.dir))
		}
	}
	var err error
	if f.asJSON {
		err = printJSON(cmd, report)
	} else {
		_, err = io.WriteString(cmd.OutOrStdout(), text.String())
	}
	return cmp.Or(err, status)
}

// onRecord says what a proof by a join has not checked.
func onRecord(recorded, total int) string {
	return fmt.Sprintf("the run folder's word that %d of the %d cases were searched; verify searches them all again", recorded, total)
}
