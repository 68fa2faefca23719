package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"domsearch/certify"
	"domsearch/code"
	"domsearch/internal/certfile"
	"domsearch/internal/printable"
	"domsearch/internal/tablefile"
)

func exportCommand() *cobra.Command {
	var source codeSource
	var format, output string
	cmd := &cobra.Command{
		Use:   "export (FILE | -n N [-r R])",
		Short: "Write a code as a certificate, as CSV, or for GAP or LaTeX",
		Long: `Write the code in FILE, or the best known code for -n and -r.

The formats csv, gap and latex list every state, and need n ≤ 10. The format compact
is a certificate for any n, which fixes the symbol of every state without listing them.
The format certificate lists every state up to n = 10, and is compact above that.`,
		Example: `  domsearch export certificates/n4-r1-k6.json > code.csv
  domsearch export -n 5 --format gap -o code.g
  domsearch export -n 9 -r 5 --format certificate -o lifted.json.gz
  domsearch export -n 16 --format compact -o sixteen.json
  domsearch export --partial -n 5 -r 2`,
		Args: atMostOneFile,
		RunE: func(cmd *cobra.Command, args []string) error {
			if !cmd.Flags().Changed("format") {
				format = exportFormatOf(output)
			}
			format = strings.ToLower(format)
			write := map[string]func(io.Writer, *certify.Code) error{
				"csv": tablefile.WriteCSV, "gap": tablefile.WriteGAP, "latex": tablefile.WriteLaTeX,
			}[format]
			isCertificate := format == "certificate" || format == "compact"
			if write == nil && !isCertificate {
				return fmt.Errorf("unknown format %q: use csv, gap, latex, certificate or compact", format)
			}
			if !isCertificate && ending(output) == ".gz" {
				return fmt.Errorf("%s: only a certificate is gzipped; pipe %s through gzip", printable.Name(output), format)
			}
			if err := checkNotInput(output, args); err != nil {
				return err
			}
			if !isCertificate {
				table, err := source.loadTable(cmd, args)
				if err != nil {
					return err
				}
				return writeOutput(cmd, output, func(w io.Writer) error { return write(w, table) })
			}
			c, err := source.load(cmd, args)
			if err != nil {
				return err
			}
			document, err := certificateOf(c, format)
			if err != nil {
				return err
			}
			if output != "" && output != "-" {
				return certfile.Save(cmd.Context(), output, document)
			}
			return writeOutput(cmd, output, document.Write)
		},
	}
	source.addFlags(cmd)
	source.addKindFlags(cmd)
	cmd.Flags().StringVar(&format, "format", "csv", "csv, gap, latex, certificate or compact; follows -o if that ends in .g, .tex, .json or .json.gz")
	cmd.Flags().StringVarP(&output, "output", "o", "", "write to this file instead of standard output")
	return cmd
}

func certificateOf(c *code.Code, format string) (certify.Document, error) {
	switch {
	case format == "compact" || c.N() > certify.MaxCells:
		return c.Compact()
	case c.Kind() == certify.KindCode:
		return c.Certificate()
	}
	return c.Document()
}

// exportFormatOf is the format that a file's name promises.
func exportFormatOf(path string) string {
	switch ending(strings.TrimSuffix(path, ".gz")) {
	case ".g", ".gap":
		return "gap"
	case ".tex":
		return "latex"
	case ".json":
		return "certificate"
	}
	return "csv"
}

func ending(path string) string { return strings.ToLower(filepath.Ext(path)) }

// namesPicture reports whether a viewer would expect a picture in the file.
func namesPicture(path string) bool {
	return slices.Contains([]string{".svg", ".png", ".pdf", ".jpg", ".jpeg", ".eps"}, ending(path))
}

// checkNotInput keeps a command from replacing the file that it reads.
func checkNotInput(output string, inputs []string) error {
	target, err := os.Stat(output)
	if err != nil || !target.Mode().IsRegular() {
		return nil
	}
	for _, input := range inputs {
		if info, err := os.Stat(input); err == nil && os.SameFile(info, target) {
			return fmt.Errorf("%s is the input: choose another file for -o", printable.Name(output))
		}
	}
	return nil
}
