package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"domsearch/certify"
	"domsearch/internal/certfile"
)

type fileStatus string

const (
	fileVerified   fileStatus = "verified"
	fileWrong      fileStatus = "wrong"
	fileUnreadable fileStatus = "unreadable"
)

// A fileReport is the verdict on one path. Upper, Optimal and Reasons rest on the
// recursion and on the bounds verified in the same run.
type fileReport struct {
	Path    string     `json:"path"`
	Status  fileStatus `json:"status"`
	Kind    string     `json:"kind,omitempty"` // code or bound
	N       int        `json:"n,omitempty"`
	R       int        `json:"r,omitempty"`
	K       int        `json:"k,omitempty"`
	Size    int        `json:"size,omitempty"`
	Upper   int64      `json:"upper,omitempty"`
	Optimal bool       `json:"optimal"`
	Reasons []string   `json:"reasons,omitempty"`
	Error   string     `json:"error,omitempty"`
	Witness *witness   `json:"witness,omitempty"`

	method  string // of a bound's proof
	onBound bool   // Upper rests on a bound certificate
}

type witness struct {
	State  []int          `json:"state"`
	Symbol certify.Symbol `json:"symbol,omitempty"`
}

func verifyCommand() *cobra.Command {
	var explain, asJSON bool
	cmd := &cobra.Command{
		Use:   "verify PATH...",
		Short: "Check certificates of codes and bounds",
		Long: `Check certificates of codes and bounds: files, or folders, in which every file that
ends in .json or .json.gz is checked.

A code is optimal if it meets the upper bound, so that no code which gives every
state a symbol has more symbols. That bound is derived afresh, from the recursion
and from the bound certificates among the PATHs; nothing built in counts.

Exit status: 0 if all are verified, 1 if any is wrong, and otherwise 2 if any cannot
be read.`,
		Example: `  domsearch verify certificates
  domsearch verify certificates/n7-r3-k720.json.gz certificates/n7-r3-gamma7.json
  domsearch verify mycode.json --explain
  domsearch verify certificates --json`,
		RunE: func(cmd *cobra.Command, paths []string) error {
			if len(paths) == 0 {
				return errors.New("verify needs a certificate, or a folder of them")
			}
			reports, err := verifyPaths(cmd.Context(), paths)
			if err != nil {
				return undecided(errors.New("stopped before all certificates were checked"))
			}
			if asJSON {
				err = printJSON(cmd, reports)
			} else {
				err = printVerdicts(cmd, reports, explain)
			}
			has := func(status fileStatus) bool {
				return slices.ContainsFunc(reports, func(r fileReport) bool { return r.Status == status })
			}
			switch {
			case err == nil && has(fileWrong):
				return definiteNo(nil)
			case err == nil && has(fileUnreadable):
				return &exitError{exitUsage, nil}
			}
			return err
		},
	}
	cmd.Flags().BoolVar(&explain, "explain", false, "show the chain of reasons even where it is the recursion alone")
	jsonFlag(cmd, &asJSON)
	return cmd
}

// verifyPaths fails only if ctx ends.
func verifyPaths(ctx context.Context, paths []string) ([]fileReport, error) {
	var reports []fileReport
	for _, path := range paths {
		files, err := certfile.List(path)
		for _, file := range files {
			reports = append(reports, fileReport{Path: file})
		}
		if err != nil {
			reports = append(reports, fileReport{Path: path, Status: fileUnreadable, Error: err.Error()})
		}
	}
	bar := newProgress(int64(len(reports)))
	defer bar.finish()
	var claims []certify.Claim
	for i := range reports {
		if report := &reports[i]; report.Status == "" {
			bar.update(int64(i), report.Path)
			claims = append(claims, report.check(ctx)...)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	for i := range reports {
		if report := &reports[i]; report.Status == fileVerified {
			limit, err := certify.DeriveLimit(report.N, report.R, claims)
			if err != nil {
				return nil, err
			}
			report.Upper, report.Reasons, report.onBound = limit.Symbols.Int64(), limit.Reasons(), limit.Basis != nil
			if int64(report.K) > report.Upper {
				return nil, fmt.Errorf("internal error: %s passed the checker with %d symbols, and so did a bound of %d", report.Path, report.K, report.Upper)
			}
			report.Optimal = int64(report.K) == report.Upper
		}
	}
	return reports, nil
}

// check fills in the verdict, and returns what a verified bound proves.
func (r *fileReport) check(ctx context.Context) []certify.Claim {
	document, err := certfile.Read(r.Path)
	if err == nil {
		if c := document.Summary(); c.K != nil {
			r.Kind, r.N, r.R, r.K = "code", c.N, c.R, int(c.K.Int64())
		}
		err = document.Check(ctx)
	}
	b, _ := document.(*certify.Bound)
	if b != nil {
		r.Kind, r.N, r.R, r.Size, r.method = "bound", b.N, b.R, b.Size, proofMethod(b)
	}
	if err != nil {
		r.Status, r.Error = fileUnreadable, err.Error()
		if wrong, ok := errors.AsType[*certify.WrongError](err); ok {
			r.Status = fileWrong
			if wrong.State != nil {
				r.Witness = &witness{wrong.State, wrong.Symbol}
			}
		}
		return nil
	}
	r.Status = fileVerified
	if b == nil {
		return nil
	}
	return []certify.Claim{b.Claim(r.Path)}
}

// proofMethod describes a proof by its content, not by what its origin says.
func proofMethod(b *certify.Bound) string {
	method := "counting"
	if b.Split != nil && b.Split.Plain {
		method = "a case split that does not use the recursion"
	} else if b.Split != nil {
		method = "a case split"
	}
	if p := b.Premise; p != nil {
		method += fmt.Sprintf(" from γ(%d,%d) ≥ %d", p.N, p.R, p.Size)
	}
	return method
}

func printVerdicts(cmd *cobra.Command, reports []fileReport, explain bool) error {
	for _, r := range reports {
		out, text := cmd.OutOrStdout(), ""
		switch {
		case r.Status == fileUnreadable:
			out, text = cmd.ErrOrStderr(), fmt.Sprintf("domsearch: %s: %s\n", r.Path, r.Error)
		case r.Status == fileWrong:
			text = fmt.Sprintf("%s: wrong: %s\n", r.Path, r.Error)
		case r.Kind == "bound":
			text = fmt.Sprintf("%s: verified: γ(%d,%d) ≥ %d by %s; k(%[2]d,%[3]d) ≤ %[6]d\n", r.Path, r.N, r.R, r.Size, r.method, r.Upper)
		case r.Optimal:
			text = fmt.Sprintf("%s: verified: n=%d r=%d k=%d, optimal\n", r.Path, r.N, r.R, r.K)
		default:
			text = fmt.Sprintf("%s: verified: n=%d r=%d k=%d, upper bound %d\n", r.Path, r.N, r.R, r.K, r.Upper)
		}
		if explain || r.onBound && r.Kind == "code" {
			text += indented(r.Reasons)
		}
		if _, err := io.WriteString(out, text); err != nil {
			return err
		}
	}
	return nil
}
