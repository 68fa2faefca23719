package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"domsearch/certify"
	"domsearch/code"
	"domsearch/internal/certfile"
	"domsearch/internal/printable"
	"domsearch/internal/records"
	"domsearch/internal/resultfile"
)

// A codeSource holds the flags by which a command chooses a code: a certificate
// as its argument, or the best known code for -n and -r.
type codeSource struct {
	n, r   int
	extend bool

	partial, average bool
	k                int64 // with average
}

func (s *codeSource) addFlags(cmd *cobra.Command) {
	cmd.Flags().IntVarP(&s.n, "cells", "n", 0, "number of cells, to use the best known code instead of a FILE")
	cmd.Flags().IntVarP(&s.r, "cost", "r", 1, "greatest cost of a rewrite")
	cmd.Flags().BoolVar(&s.extend, "extend", false, "take the code in FILE to -n and -r, by lifting and products")
}

// addKindFlags lets -n choose among the partial and average-cost records too.
func (s *codeSource) addKindFlags(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&s.partial, "partial", false, "with -n: the best known code that may leave states unused")
	cmd.Flags().BoolVar(&s.average, "average", false, "with -n and -k: the code of the lowest known mean cost")
	cmd.Flags().Int64VarP(&s.k, "symbols", "k", 0, "number of symbols, for --average")
	cmd.MarkFlagsRequiredTogether("average", "symbols")
	cmd.MarkFlagsMutuallyExclusive("average", "partial")
	cmd.MarkFlagsMutuallyExclusive("average", "cost")
}

func (s *codeSource) builtIn(ctx context.Context) (*code.Code, error) {
	switch {
	case s.average:
		return records.AverageCode(ctx, s.n, s.k)
	case s.partial:
		return records.PartialCode(ctx, s.n, s.r)
	}
	return code.Best(s.n, s.r)
}

func (s *codeSource) load(cmd *cobra.Command, args []string) (*code.Code, error) {
	hasN, hasR := cmd.Flags().Changed("cells"), cmd.Flags().Changed("cost")
	if len(args) == 0 {
		if s.extend {
			return nil, errors.New("--extend needs a certificate FILE")
		}
		if !hasN {
			return nil, errors.New("give a certificate FILE, or -n for the best known code")
		}
		return s.builtIn(cmd.Context())
	}
	if s.partial || s.average {
		return nil, errors.New("a FILE says what kind of code it is: leave out --partial and --average")
	}

	c, err := loadCodeFile(cmd.Context(), args[0])
	if err != nil {
		return nil, noIfWrong(fmt.Errorf("%s: %w", printable.Name(args[0]), err))
	}
	n, r := c.N(), c.R()
	if hasN {
		n = s.n
	}
	if hasR {
		r = s.r
	}
	if !s.extend && (n != c.N() || r != c.R()) {
		return nil, fmt.Errorf("%s is a code for n=%d, r=%d: leave out -n and -r, or add --extend", printable.Name(args[0]), c.N(), c.R())
	}
	return c.Extend(n, r)
}

func loadCodeFile(ctx context.Context, path string) (*code.Code, error) {
	document, err := certfile.Read(path)
	if err != nil {
		return nil, err
	}
	return code.FromDocument(ctx, document)
}

// loadTable is load for the commands that list every state.
func (s *codeSource) loadTable(cmd *cobra.Command, args []string) (*certify.Code, error) {
	c, err := s.loadAny(cmd, args)
	if err != nil {
		return nil, err
	}
	return resultfile.Table(c)
}

// noIfWrong marks a certificate or table that was read and is wrong as a definite no.
func noIfWrong(err error) error {
	if certfile.IsWrong(err) {
		return definiteNo(err)
	}
	return err
}
