package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"domsearch/certify"
	"domsearch/code"
	"domsearch/internal/atomicfile"
	"domsearch/internal/certfile"
	"domsearch/internal/printable"
	"domsearch/internal/rundir"
	"domsearch/internal/tablefile"
)

// listedByDefault is the largest n at which a code that was found is listed in full
// unless --format says otherwise.
const listedByDefault = 9

// A resultFile holds -o and --format, by which search and collect save a result.
type resultFile struct {
	path, format string
	problem      rundir.Manifest
}

func (f *resultFile) add(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&f.path, "output", "o", "", "write the result to this file, gzipped if it ends in .gz; a better one there is set aside")
	cmd.Flags().StringVar(&f.format, "format", "", fmt.Sprintf(
		"for -o: certificate, compact, csv or gap (default: as the name ends in .csv or .g; else certificate up to n=%d, and compact above)", listedByDefault))
}

// tableWriters has the tables that can be imported again, so that no result is lost in one.
var tableWriters = map[string]func(io.Writer, *certify.Code) error{"csv": tablefile.WriteCSV, "gap": tablefile.WriteGAP}

// check settles the format, and finds out before long work whether a result could be saved.
func (f *resultFile) check(problem rundir.Manifest) error {
	f.problem, f.format = problem, strings.ToLower(f.format)
	if f.path == "" {
		if f.format != "" {
			return errors.New("--format needs -o, the file to write")
		}
		return nil
	}
	if f.format == "" {
		f.format = f.defaultFormat()
	}
	name, isTable := printable.Name(f.path), tableWriters[f.format] != nil
	switch {
	case f.format == "latex":
		return fmt.Errorf("-o %s: a code cannot be read back from LaTeX; save a certificate, and give that to export", name)
	case !isTable && f.format != "certificate" && f.format != "compact":
		return fmt.Errorf("unknown format %q: use certificate, compact, csv or gap", f.format)
	case problem.Kind == certify.KindBound && f.format != "certificate":
		return fmt.Errorf("-o %s: a bound is written only as a certificate, not in the format %s", name, f.format)
	case problem.Kind != certify.KindCode && f.format == "compact":
		return errors.New("--format compact is only for full codes")
	case isTable && problem.N > certify.MaxCells:
		return fmt.Errorf("-o %s: a table lists every state, and needs n ≤ %d; name a .json file", name, certify.MaxCells)
	case isTable && ending(f.path) == ".gz":
		return fmt.Errorf("-o %s: only a certificate is gzipped", name)
	}
	return checkWritable(f.path)
}

func (f *resultFile) defaultFormat() string {
	// Export takes a name that promises nothing for CSV, but here that is a certificate.
	promised := exportFormatOf(f.path)
	switch {
	case promised == "gap", promised == "latex", ending(strings.TrimSuffix(f.path, ".gz")) == ".csv":
		return promised
	case f.problem.Kind == certify.KindCode && f.problem.N > listedByDefault:
		return "compact"
	}
	return "certificate"
}

// save writes a result, even after a signal, and returns the file's name if it did.
func (f *resultFile) save(cmd *cobra.Command, result certify.Document) (string, error) {
	if f.path == "" {
		return "", nil
	}
	ctx := cmd.Context()
	if f.problem.Kind != certify.KindBound { // whose check can take long, and whose cases are safe
		ctx = context.WithoutCancel(ctx)
	}
	save := f.saveCertificate
	if tableWriters[f.format] != nil {
		save = f.saveTable
	} else if slices.Contains([]string{".txt", ".tsv", ".xls", ".xlsx", ".ods"}, ending(f.path)) {
		fmt.Fprintf(cmd.ErrOrStderr(), "domsearch: %s is written as a JSON certificate; --format csv gives a table\n", printable.Name(f.path))
	}
	note, err := save(ctx, result)
	if note != "" {
		fmt.Fprintln(cmd.ErrOrStderr(), "domsearch:", note)
	}
	if err != nil {
		return "", err
	}
	return f.path, nil
}

func (f *resultFile) saveCertificate(ctx context.Context, result certify.Document) (note string, err error) {
	switch c := result.(type) {
	case *certify.Compact:
		if f.format == "certificate" && c.N <= certify.MaxCells {
			result, err = c.Listing(ctx)
		}
	case *certify.Code:
		if f.format == "compact" { // from a run folder of version 1
			result = &certify.Compact{N: c.N, R: c.R, K: c.Summary().K, Parts: []certify.Part{c}, Origin: c.Origin}
		}
	}
	if err != nil {
		return "", err
	}
	return certfile.Replace(ctx, f.path, result)
}

func (f *resultFile) saveTable(ctx context.Context, result certify.Document) (note string, err error) {
	c, err := code.FromDocument(ctx, result)
	if err != nil {
		return "", err
	}
	table, err := tableOf(c)
	if err != nil {
		return "", err
	}
	if old := f.held(); old != nil {
		if note, err = certfile.KeepBetter(ctx, f.path, old, result); err != nil {
			return "", err
		}
	}
	return note, atomicfile.Write(f.path, func(w io.Writer) error { return tableWriters[f.format](w, table) })
}

// held returns the code that the file holds now, as a certificate or a table, or nil.
func (f *resultFile) held() certify.Document {
	if info, err := os.Stat(f.path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	if certificate, err := certfile.Read(f.path); err == nil {
		return certificate
	}
	file, err := os.Open(f.path)
	if err != nil {
		return nil
	}
	defer file.Close()
	kinds := map[certify.Kind]tablefile.Kind{certify.KindCode: tablefile.Full, certify.KindPartialCode: tablefile.Partial, certify.KindAverageCode: tablefile.Average}
	table, err := tablefile.Read(file, tablefile.Options{Kind: kinds[f.problem.Kind], R: f.problem.R, Order: tablefile.HighestFirst})
	if err != nil {
		return nil
	}
	return table.Document
}
