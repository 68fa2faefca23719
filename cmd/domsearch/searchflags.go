package main

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/spf13/cobra"

	"domsearch/certify"
	"domsearch/internal/group"
	"domsearch/internal/search"
)

// spaceFlags are -n and -r for the commands that build quotients.
type spaceFlags struct{ n, r int }

func (f *spaceFlags) add(cmd *cobra.Command) {
	cmd.Flags().IntVarP(&f.n, "cells", "n", 0, fmt.Sprintf("number of cells, 2 to %d (required)", group.MaxCells))
	cmd.Flags().IntVarP(&f.r, "cost", "r", 1, "greatest cost of a rewrite")
}

func (f *spaceFlags) given(cmd *cobra.Command) error {
	if !cmd.Flags().Changed("cells") {
		return errors.New("-n is required: the number of cells")
	}
	return nil
}

// pointOnward adds to an error that says that n is too large where else to look.
func (f *spaceFlags) pointOnward(err error, command, gives string) error {
	if _, ok := errors.AsType[search.TooLargeError](err); ok && f.n <= certify.MaxLimitCells {
		return fmt.Errorf(`%w; "domsearch %s -n %d -r %d" gives %s`, err, command, f.n, f.r, gives)
	}
	return err
}

// effortFlags say how hard to search.
type effortFlags struct {
	budgetFlags
	seed uint64
}

func (f *effortFlags) add(cmd *cobra.Command, limit time.Duration) {
	f.budgetFlags.add(cmd, limit, "searches to run at once")
	cmd.Flags().Uint64Var(&f.seed, "seed", 1, "seed; with one worker it fixes the result")
}

// start returns a context that ends when the time is up. It tells the collector how
// much memory the search needs, which keeps garbage from doubling that.
func (f *effortFlags) start(cmd *cobra.Command, memory int64) (context.Context, context.CancelFunc) {
	debug.SetMemoryLimit(min(memory, debug.SetMemoryLimit(-1)))
	return f.timed(cmd.Context())
}
