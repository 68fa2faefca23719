package main

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"domsearch/certify"
	"domsearch/internal/group"
	"domsearch/internal/search"
)

type searchCommand struct {
	spaceFlags
	effortFlags
	state   runFlags
	output  resultFile
	request search.Request

	partial, average, asJSON bool

	checked *search.Search
}

func newSearchCommand() *cobra.Command {
	var c searchCommand
	cmd := &cobra.Command{
		Use:   "search -n N [-r R] [-k K] [--partial | --average]",
		Short: "Find a code",
		Long: `Find a code with K symbols on N cells whose rewrites cost at most R.

Without -k, the search climbs until it meets the upper bound or the time is up.
Ctrl-C stops it and keeps the best code so far. Every code is checked before it
is reported. The built-in record is printed beside it, but the search starts
from nothing.

From n=9 on it first spends a tenth of the time on smaller codes, and starts from
what lifting and products make of them, unless a group, shape or engine is given.

With --partial the code may leave states unused, and so have more symbols. With
--average it has K symbols and no greatest cost, and the search lowers the mean
cost of a write.

With --dir, each better code and every trial of a shape is kept in a folder, and
the same command resumes from it. Shards that share the folder try different
shapes and take up each other's best code; "domsearch collect" sums them up.

Exit status: 0 with a code; 1 if no code has K symbols; 3 if the time ran out or
the chosen symmetry gave nothing.`,
		Example: `  domsearch search -n 6 -o n6.json
  domsearch search -n 7 -k 36
  domsearch search -n 8 -r 2 --time 10m -o best.json.gz
  domsearch search -n 10 -r 6 -o n10.json
  domsearch search --partial -n 5 -r 2
  domsearch search --average -n 5 -k 16
  domsearch search -n 5 -k 12 --group '(1,2,3,4,5),(1,2)' --engine sat --solver cadical
  domsearch search -n 4 -k 7 --engine backtrack --group none --no-bound
  domsearch search -n 8 --time 12h --dir run8 --shard 1/4`,
		Args:    cobra.NoArgs,
		PreRunE: func(cmd *cobra.Command, _ []string) error { return c.prepare(cmd) },
		RunE:    func(cmd *cobra.Command, _ []string) error { return c.run(cmd) },
	}
	c.spaceFlags.add(cmd)
	c.effortFlags.add(cmd, time.Minute)
	flags, q := cmd.Flags(), &c.request
	flags.Int64VarP(&q.K, "symbols", "k", 0, "number of symbols (default: as many as possible)")
	flags.StringVar(&q.Engine, "engine", "auto", "auto, local, backtrack, sat, descend or pack")
	flags.StringVar(&q.Solver, "solver", "", "SAT solver: gini, cadical, kissat or a path (default: the embedded one); implies --engine sat")
	flags.StringVar(&q.Group, "group", "auto", "symmetry to assume: auto, none, generators such as '(1,2,3,4),(1,2)', or a name: "+group.GroupNames)
	flags.StringVar(&q.Shape, "shape", "", "search one shape, written as in a certificate: '<H>: 2*<K1> + <K2>'")
	flags.BoolVar(&q.NoBound, "no-bound", false, "ignore the counting bound and the certified bounds")
	flags.BoolVar(&c.partial, "partial", false, "let the code leave states unused")
	flags.StringVar(&q.Drop, "drop", "", "with --partial: the `HEADS` to leave unused, such as 12,21, with their images under the group (default: the search chooses)")
	flags.BoolVar(&c.average, "average", false, "lower the mean cost of a write with K symbols, in place of a greatest cost")
	c.output.add(cmd)
	c.state.add(cmd)
	cmd.MarkFlagsMutuallyExclusive("group", "shape")
	cmd.MarkFlagsMutuallyExclusive("partial", "average")
	jsonFlag(cmd, &c.asJSON)
	return cmd
}

// prepare checks all the flags, and changes nothing on disk.
func (c *searchCommand) prepare(cmd *cobra.Command) (err error) {
	if err := cmp.Or(c.given(cmd), c.check(), c.state.checkShard()); err != nil {
		return err
	}
	q := c.request
	if cmd.Flags().Changed("symbols") && q.K < 1 {
		return fmt.Errorf("-k %d: a code has at least one symbol", q.K)
	}
	if q.Group == "" { // most likely a variable that a script has not set
		return errors.New("--group is empty: give auto, none or a group")
	}
	q.N, q.R, q.Seed, q.Workers, q.Dir, q.Shard = c.n, c.r, c.seed, c.workers, c.state.dir, c.state.shard
	switch {
	case c.partial:
		q.Kind = certify.KindPartialCode
	case c.average && q.K == 0:
		return errors.New("--average needs -k, the number of symbols")
	case c.average && cmd.Flags().Changed("cost"):
		return errors.New("--average takes no -r: its codes have no greatest cost")
	case c.average:
		q.Kind, q.R = certify.KindAverageCode, 0
	}
	c.checked, err = search.New(q)
	return cmp.Or(c.pointOnward(err, "table", "the best code known, from lifting and products"), c.output.check(q.Manifest()))
}

func (c *searchCommand) run(cmd *cobra.Command) error {
	s := c.checked
	ctx, cancel := c.start(cmd, s.Memory())
	defer cancel()
	start, bar := time.Now(), newTimeProgress(c.time)
	s.Progress = func(now search.Status) { bar.update(time.Since(start).Milliseconds(), describeStatus(now, s.Limit)) }
	outcome, searchErr := s.Run(ctx)
	bar.finish()
	warnOfDamage(cmd, outcome.Damaged)
	if searchErr != nil && outcome.Code == nil {
		return searchErr
	}

	// Whatever else fails, a code that was found is saved, and then reported
	// with the command that finds it again.
	report, recordErr := newSearchReport(s.Manifest(), outcome, time.Since(start))
	var saveErr error
	if outcome.Code != nil {
		report.File, saveErr = c.output.save(cmd, outcome.Code)
	}
	if err := errors.Join(searchErr, recordErr, saveErr, report.print(cmd, c.asJSON)); err != nil {
		return err
	}
	return exitFor(outcome.Verdict)
}

func describeStatus(now search.Status, limit search.Limit) string {
	switch {
	case now.Smaller:
		return fmt.Sprintf("best k=%d, from smaller codes", now.Best)
	case limit.Mean != nil:
		return fmt.Sprintf("lowering the mean cost, %d shapes tried", now.Shapes)
	}
	return fmt.Sprintf("best k=%d, bound %d, %d shapes tried", now.Best, limit.Symbols, now.Shapes)
}

func exitFor(verdict search.Verdict) error {
	switch verdict {
	case search.Impossible:
		return definiteNo(nil)
	case search.Undecided:
		return undecided(nil)
	}
	return nil
}
