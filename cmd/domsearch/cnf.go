package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"domsearch/internal/cover"
	"domsearch/internal/quotient"
	"domsearch/internal/search"
	"domsearch/internal/search/portfolio"
)

// maxLiterals keeps a formula within about 400 MB, in memory and on disk.
const maxLiterals = 64 << 20

type cnfCommand struct {
	spaceFlags
	group, shape string
	k            int
	output       string
	unordered    bool
}

func newCNFCommand() *cobra.Command {
	var c cnfCommand
	cmd := &cobra.Command{
		Use:   "cnf -n N [-r R] (-k K | --shape SHAPE)",
		Short: "Write the search for a code as a DIMACS formula",
		Long: `Write a DIMACS formula that is satisfiable exactly when a code exists.

By default it is the plain formula: variable (s-1)*N! + i says that the i-th
state in lexicographic order has symbol s. Higher variables are auxiliary. A
state may be left without a symbol, and can then take any.

With --shape it is that shape's quotient, as the sat engine gives it to a solver.
With --group it is the quotient of the shape of that group that the search ranks
first for K symbols.`,
		Example: `  domsearch cnf -n 4 -k 6 | cadical
  domsearch cnf -n 5 -k 12 --group '(1,2,3,4,5),(1,2)' -o n5.cnf
  domsearch cnf -n 6 --shape '<(1,2,5,4,3,6),(2,5)(3,6)>: <(1,5)(2,3)(4,6)>'`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return c.run(cmd) },
	}
	c.spaceFlags.add(cmd)
	flags := cmd.Flags()
	flags.IntVarP(&c.k, "symbols", "k", 0, "number of symbols")
	flags.StringVar(&c.group, "group", "none", "symmetry to assume: none, or generators such as '(1,2,3,4),(1,2)'")
	flags.StringVar(&c.shape, "shape", "", "write the quotient of this shape: '<H>: 2*<K1> + <K2>'")
	flags.BoolVar(&c.unordered, "no-symmetry-breaking", false, "leave out the clauses that put the symbols in order")
	flags.StringVarP(&c.output, "output", "o", "", "write to this file instead of standard output")
	cmd.MarkFlagsMutuallyExclusive("group", "shape")
	return cmd
}

func (c *cnfCommand) run(cmd *cobra.Command) error {
	if err := c.given(cmd); err != nil {
		return err
	}
	if cmd.Flags().Changed("shape") {
		c.group = ""
	}
	space, err := quotient.NewSpace(c.n, c.r)
	if err != nil {
		return err
	}
	problem, about, err := c.problem(cmd, space)
	if err != nil {
		return err
	}
	formula := problem.CNF(!c.unordered)
	return writeOutput(cmd, c.output, func(w io.Writer) error {
		if _, err := fmt.Fprintf(w, "c domsearch n=%d r=%d %s\n", c.n, c.r, about); err != nil {
			return err
		}
		return formula.WriteDIMACS(w)
	})
}

// problem builds the problem that the flags ask for, and describes it.
func (c *cnfCommand) problem(cmd *cobra.Command, space *quotient.Space) (*cover.Problem, string, error) {
	h, shape, err := search.ParseSymmetry(space, c.group, c.shape)
	states := space.States()
	switch {
	case err != nil:
		return nil, "", err
	case shape != nil && cmd.Flags().Changed("symbols") && c.k != shape.Symbols():
		return nil, "", fmt.Errorf("-k %d: the shape has %d symbols", c.k, shape.Symbols())
	case shape == nil && h == nil:
		return nil, "", errors.New("--group auto: a formula is for one group; give none or generators")
	case shape == nil && (c.k < 1 || c.k > states+1):
		return nil, "", fmt.Errorf("-k is required: the number of symbols, from 1 to %d", states+1)
	case shape == nil && h.Order == 1:
		if err := checkLiterals(float64(c.k) * float64(states) * (float64(space.Degree)*float64(space.Twins) + cover.CounterLiterals)); err != nil {
			return nil, "", err
		}
		return space.Unreduced(c.k), fmt.Sprintf("k=%d; variable (s-1)*%d+i: state i has symbol s", c.k, states), nil
	case shape == nil:
		best, err := portfolio.FirstShape(cmd.Context(), space, h, c.k)
		if err != nil {
			return nil, "", err
		}
		shape = &best
	}
	options, _ := space.Size(*shape)
	if err := checkLiterals(float64(portfolio.Literals(space, options))); err != nil {
		return nil, "", err
	}
	return space.Quotient(*shape), fmt.Sprintf("k=%d; only codes of shape %s", shape.Symbols(), space.Format(*shape)), nil
}

func checkLiterals(literals float64) error {
	if literals > maxLiterals {
		return fmt.Errorf("the formula is too large: about %.3g literals, and the limit is %d; a larger group makes it smaller", literals, maxLiterals)
	}
	return nil
}
