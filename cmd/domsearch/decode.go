package main

import (
	"fmt"
	"math/big"

	"github.com/spf13/cobra"

	"domsearch/graph"
)

type decodeReport struct {
	Symbol *big.Int    `json:"symbol"`
	State  graph.State `json:"state"`
}

func decodeCommand() *cobra.Command {
	var source codeSource
	var from stateSource
	var image string
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "decode (FILE | -n N [-r R]) (--state STATE | --levels LEVELS | --memory IMAGE)",
		Short: "Read the symbol of a state or of measured levels, or the bytes of a memory image",
		Example: `  domsearch decode certificates/n4-r1-k6.json --state 2,1,3,4
  domsearch decode -n 4 --levels 2.9,3.4,1.75,0.2
  domsearch decode -n 6 --memory flash.img > copy`,
		Args: atMostOneFile,
		RunE: func(cmd *cobra.Command, args []string) error {
			c, err := source.loadAny(cmd, args)
			if err != nil {
				return err
			}
			if cmd.Flags().Changed("memory") {
				return readImage(cmd, c, image)
			}
			state, err := from.parse(cmd, c)
			if err != nil {
				return err
			}
			symbol, err := c.DecodeBig(state)
			if err != nil {
				return err
			}
			if asJSON {
				return printJSON(cmd, decodeReport{symbol, state})
			}
			_, err = fmt.Fprintln(cmd.OutOrStdout(), symbol)
			return err
		},
	}
	source.addFlags(cmd)
	cmd.Flags().StringVar(&from.state, "state", "", stateHelp)
	cmd.Flags().StringVar(&from.levels, "levels", "", "the level of cell 1, cell 2, …, in any unit; a tie is an error")
	cmd.Flags().StringVar(&image, "memory", "", "print the bytes that this image stores; - for standard input")
	jsonFlag(cmd, &asJSON)
	cmd.MarkFlagsOneRequired("state", "levels", "memory")
	cmd.MarkFlagsMutuallyExclusive("state", "levels", "memory")
	cmd.MarkFlagsMutuallyExclusive("json", "memory")
	return cmd
}
