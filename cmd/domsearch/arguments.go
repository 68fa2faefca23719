package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
)

// oneArgument is cobra.ExactArgs(1), with a message that says what is wanted.
func oneArgument(what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != 1 {
			return fmt.Errorf("%s takes one %s; got %d", cmd.Name(), what, len(args))
		}
		return nil
	}
}

// atMostOneFile checks the arguments of a command that has a codeSource.
func atMostOneFile(cmd *cobra.Command, args []string) error {
	if len(args) > 1 {
		return fmt.Errorf("%s takes at most one FILE, but got %q: quote a name or a state that has spaces", cmd.Name(), args)
	}
	return nil
}

// spaceFlags are -n and -r, for the commands that must be given a number of cells.
type spaceFlags struct{ n, r int }

func (f *spaceFlags) add(cmd *cobra.Command, maxCells int) {
	cmd.Flags().IntVarP(&f.n, "cells", "n", 0, fmt.Sprintf("number of cells, 2 to %d (required)", maxCells))
	cmd.Flags().IntVarP(&f.r, "cost", "r", 1, "greatest cost of a rewrite")
}

func (f *spaceFlags) given(cmd *cobra.Command) error {
	if !cmd.Flags().Changed("cells") {
		return errors.New("-n is required: the number of cells")
	}
	return nil
}

func openFileOrStdin(cmd *cobra.Command, path string) (io.ReadCloser, error) {
	if path == "-" {
		return io.NopCloser(cmd.InOrStdin()), nil
	}
	return os.Open(path)
}
