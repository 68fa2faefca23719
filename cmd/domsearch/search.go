package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"domsearch/certificates"
	"domsearch/internal/certfile"
	"domsearch/internal/rundir"
	"domsearch/internal/sat"
	"domsearch/internal/search"
)

type searchCommand struct {
	spaceFlags
	effortFlags
	symmetryFlags
	state           runFlags
	k               int
	engine, solver  string
	output          string
	noBound, asJSON bool

	checked search.Options
}

func newSearchCommand() *cobra.Command {
	var c searchCommand
	cmd := &cobra.Command{
		Use:   "search -n N [-r R] [-k K]",
		Short: "Find a code",
		Long: `Find a code with K symbols on N cells whose rewrites cost at most R.

Without -k, the search climbs until it meets the upper bound or the time is up.
Ctrl-C stops it and keeps the best code so far. Every code is checked before it
is reported.

With --dir, each better code and every trial of a shape is kept in a folder, and
the same command resumes from it. Shards that share the folder try different
shapes and take up each other's best code; "domsearch collect" sums them up.

Exit status: 0 with a code; 1 if no code has K symbols; 3 if the time ran out or
the chosen symmetry gave nothing.`,
		Example: `  domsearch search -n 6 -o n6.json
  domsearch search -n 7 -k 36
  domsearch search -n 8 -r 2 --time 10m -o best.json.gz
  domsearch search -n 5 -k 12 --group '(1,2,3,4,5),(1,2)' --engine sat --solver cadical
  domsearch search -n 4 -k 7 --engine backtrack --group none --no-bound
  domsearch search -n 8 --time 12h --dir run8 --shard 1/4`,
		Args: cobra.NoArgs,
		PreRunE: func(cmd *cobra.Command, _ []string) (err error) {
			c.checked, err = c.options(cmd)
			return cmp.Or(err, c.check(), c.state.checkFolder(rundir.Manifest{Command: rundir.Search, N: c.n, R: c.r}))
		},
		RunE: func(cmd *cobra.Command, _ []string) error { return c.run(cmd) },
	}
	c.spaceFlags.add(cmd)
	c.effortFlags.add(cmd, time.Minute)
	flags := cmd.Flags()
	flags.IntVarP(&c.k, "symbols", "k", 0, "number of symbols (default: as many as possible)")
	flags.StringVar(&c.engine, "engine", "auto", "auto, local, backtrack, sat, descend or pack")
	flags.StringVar(&c.solver, "solver", "", "SAT solver: gini, cadical, kissat or a path (default: the embedded one); implies --engine sat")
	flags.StringVar(&c.group, "group", "auto", "symmetry to assume: auto, none, or generators such as '(1,2,3,4),(1,2)'")
	flags.StringVar(&c.shape, "shape", "", "search one shape, written as in a certificate: '<H>: 2*<K1> + <K2>'")
	flags.BoolVar(&c.noBound, "no-bound", false, "ignore the counting bound and the certified bounds")
	flags.StringVarP(&c.output, "output", "o", "", "write the certificate to this file, gzipped if it ends in .gz")
	c.state.add(cmd)
	cmd.MarkFlagsMutuallyExclusive("group", "shape")
	jsonFlag(cmd, &c.asJSON)
	return cmd
}

func (c *searchCommand) run(cmd *cobra.Command) error {
	options := c.checked
	limit, err := certificates.Limit(c.n, c.r)
	if err != nil {
		return err
	}
	upper := int(limit.Symbols.Int64())
	if !c.noBound {
		options.Bound = upper
	}
	ctx, cancel, err := c.start(cmd, options.Space)
	if err != nil {
		return err
	}
	defer cancel()
	closeJournal, err := c.openJournal(ctx, cmd, &options)
	if err != nil {
		return err
	}

	start := time.Now()
	bar := newTimeProgress(c.time)
	options.Progress = func(s search.Status) {
		bar.update(time.Since(start).Milliseconds(), fmt.Sprintf("best k=%d, bound %d, %d shapes tried", s.Best, upper, s.Shapes))
	}
	result, searchErr := search.Find(ctx, options)
	bar.finish()
	searchErr = cmp.Or(searchErr, closeJournal())
	if searchErr != nil && result.Code == nil {
		return searchErr
	}

	// Whatever else fails, a code that was found is saved, and then reported
	// with the command that finds it again.
	report := newSearchReport(c.n, c.r, limit, result, time.Since(start))
	var saveErr error
	if c.output != "" && result.Code != nil {
		if saveErr = certfile.SaveCode(c.output, result.Code); saveErr == nil {
			report.File = c.output
		}
	}
	if err := errors.Join(searchErr, saveErr, report.print(cmd, c.asJSON)); err != nil {
		return err
	}
	return report.exit()
}

// openJournal ties the search to its run folder, if it has one.
func (c *searchCommand) openJournal(ctx context.Context, cmd *cobra.Command, o *search.Options) (finish func() error, err error) {
	run, err := c.state.join(rundir.Manifest{Command: rundir.Search, N: c.n, R: c.r})
	if run == nil {
		return func() error { return nil }, err
	}
	journal, err := run.Journal(ctx)
	if err != nil {
		return nil, err
	}
	o.Journal, o.Shard = journal, search.Shard{Index: run.Shard.Index() - 1, Count: run.Shard.Count()}
	// With its old seed, a resumed search would repeat runs that have failed.
	o.Seed += uint64(journal.Earlier) << 40
	return func() error {
		warnOfDamage(cmd, run.Folder)
		return journal.Close()
	}, nil
}

// options checks the flags that describe the search itself.
func (c *searchCommand) options(cmd *cobra.Command) (o search.Options, err error) {
	o = search.Options{K: c.k, Seed: c.seed, Workers: c.workers}
	if o.Space, err = c.space(cmd); err != nil {
		return o, err
	}
	if cmd.Flags().Changed("symbols") && c.k < 1 {
		return o, fmt.Errorf("-k %d: a code has at least one symbol", c.k)
	}
	if o.Engine, err = search.ParseEngine(c.engine); err != nil {
		return o, fmt.Errorf("--engine: %w", err)
	}
	if c.solver != "" {
		if o.Engine != search.Auto && o.Engine != search.SAT {
			return o, fmt.Errorf("--solver is for the sat engine, not --engine %s", o.Engine)
		}
		o.Engine = search.SAT
	}
	if o.Solver, err = sat.FindSolver(c.solver); err != nil {
		return o, err
	}
	if o.Group, o.Shape, err = c.parse(o.Space); err != nil {
		return o, err
	}
	if c.output != "" {
		err = checkWritable(c.output)
	}
	return o, err
}
