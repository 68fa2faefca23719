package main

import (
	"encoding/json"
	"errors"
	"io"

	"github.com/spf13/cobra"

	"domsearch/internal/atomicfile"
)

// jsonFlag adds --json to a command that reports.
func jsonFlag(cmd *cobra.Command, target *bool) {
	cmd.Flags().BoolVar(target, "json", false, "print the result as JSON")
}

// printJSON writes a command's result to standard output on one line.
func printJSON[T any](cmd *cobra.Command, result T) error {
	encoder := json.NewEncoder(cmd.OutOrStdout())
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}

// checkWritable finds out before long work whether its result could be saved.
func checkWritable(path string) error {
	if path == "-" {
		return errors.New("-o -: standard output carries the report, so name a file")
	}
	return atomicfile.Check(path)
}

// writeOutput sends what fill writes to the file at path, or to standard output
// if path is empty or "-". A signal makes the writes fail, and keeps the old file.
func writeOutput(cmd *cobra.Command, path string, fill func(io.Writer) error) error {
	if path == "" || path == "-" {
		return fill(atomicfile.Interruptible(cmd.Context(), cmd.OutOrStdout()))
	}
	return atomicfile.WriteContext(cmd.Context(), path, fill)
}
