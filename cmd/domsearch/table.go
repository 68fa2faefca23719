package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"domsearch/code"
	"domsearch/internal/records"
)

// maxTableCells keeps a whole table to a few thousand rows.
const maxTableCells = 100

func tableCommand() *cobra.Command {
	var n, r, last int
	var asJSON, asMarkdown bool
	cmd := &cobra.Command{
		Use:   "table",
		Short: "Print the best known codes beside the certified bounds",
		Long: `Print, for each number of cells n and cost r, the symbols of the best known code,
the certified upper bound, whether they meet, the rate, the paper's code and the
method. All of it comes from the certificates embedded in this program.`,
		Example: `  domsearch table
  domsearch table -r 1 --max-n 16
  domsearch table -n 30 -r 26 --json`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			cases, err := tableCases(cmd, n, r, last)
			if err != nil {
				return err
			}
			entries, err := records.Entries(cmd.Context(), cases)
			if err != nil {
				return err
			}
			if asJSON {
				return printJSON(cmd, entries)
			}
			text := records.Text(entries)
			if asMarkdown {
				text = records.Markdown(entries)
			} else if !cmd.Flags().Changed("cells") && !cmd.Flags().Changed("cost") {
				text += "\nBy lifting:\n  " + strings.Join(records.Diagonals(), "\n  ") + "\n"
			}
			_, err = fmt.Fprint(cmd.OutOrStdout(), text)
			return err
		},
	}
	cmd.Flags().IntVarP(&n, "cells", "n", 0, "only this number of cells, up to 1000")
	cmd.Flags().IntVarP(&r, "cost", "r", 0, "only this cost")
	cmd.Flags().IntVar(&last, "max-n", records.DefaultCells, "the largest number of cells")
	cmd.Flags().BoolVar(&asMarkdown, "markdown", false, "print the table as Markdown")
	jsonFlag(cmd, &asJSON)
	cmd.MarkFlagsMutuallyExclusive("json", "markdown")
	cmd.MarkFlagsMutuallyExclusive("cells", "max-n")
	return cmd
}

func tableCases(cmd *cobra.Command, n, r, last int) ([]records.Case, error) {
	hasN, hasR := cmd.Flags().Changed("cells"), cmd.Flags().Changed("cost")
	switch {
	case hasN && hasR:
		return []records.Case{{N: n, R: r}}, nil
	case hasN && (n < 3 || n > code.MaxCells):
		return []records.Case{{N: n, R: 1}}, nil // Entries has the answer or the error
	case hasN:
		return records.Cases(n, n), nil
	case last < 3 || last > maxTableCells:
		return nil, fmt.Errorf("--max-n is %d, but must be from 3 to %d", last, maxTableCells)
	case hasR && (r < 1 || r > last-2):
		return nil, fmt.Errorf("r is %d, but must be from 1 to %d for --max-n %d", r, last-2, last)
	}
	return slices.DeleteFunc(records.Cases(3, last), func(c records.Case) bool { return hasR && c.R != r }), nil
}
