package main

import (
	"fmt"
	"io"
	"math/big"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"domsearch/certify"
	"domsearch/code"
	"domsearch/internal/printable"
	"domsearch/internal/rundir"
	"domsearch/internal/search"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/tuning"
)

// A reportText is a headline with labelled lines below it.
type reportText struct{ strings.Builder }

func (t *reportText) line(label, format string, args ...any) {
	if value := fmt.Sprintf(format, args...); value != "" {
		fmt.Fprintf(t, "  %-8s %s\n", label+":", printable.Line(value))
	}
}

type searchReport struct {
	Verdict search.Verdict `json:"verdict"`
	N       int            `json:"n"`
	R       int            `json:"r,omitempty"`
	standingReport
	Wanted    int64       `json:"wanted,omitempty"`
	Unreached int64       `json:"unreached,omitempty"`
	Rate      float64     `json:"rate,omitempty"`
	Stop      search.Stop `json:"stop"`
	Reason    string      `json:"reason,omitempty"` // why the search went no further
	Reasons   []string    `json:"bound_reasons"`
	certify.Origin
	File    string      `json:"file,omitempty"`
	Shapes  int         `json:"shapes_tried"`
	Work    tuning.Work `json:"work"`
	Seconds float64     `json:"seconds"`

	byBound bool
}

func newSearchReport(m rundir.Manifest, o search.Outcome, elapsed time.Duration) (*searchReport, error) {
	standing, err := newStandingReport(m, o.Standing)
	report := &searchReport{
		Verdict: o.Verdict, N: m.N, R: m.R, standingReport: standing,
		Wanted: o.Wanted, Unreached: o.Unreached, Stop: o.Stop, Reason: stopReason(o), Reasons: o.Limit.Reasons,
		Shapes: o.Shapes, Work: o.Work, Seconds: elapsed.Seconds(),
		byBound: o.Optimal || o.Refutation == engine.ByBound,
	}
	if o.Code != nil {
		report.Origin, report.Rate = o.Code.Summary().Origin, code.Rate(m.N, big.NewInt(o.K))
	}
	return report, err
}

var stopWords = map[search.Stop]string{search.OutOfTime: "out of time", search.Interrupted: "interrupted", search.Failed: "an error"}

func stopReason(o search.Outcome) string {
	k := o.Unreached
	aim := fmt.Sprint("k=", k)
	if o.Limit.Mean != nil {
		aim = "the mean cost " + o.Limit.Mean.RatString()
	}
	switch {
	case o.Stop == search.Reached && o.Wanted > 0 && o.K > o.Wanted:
		return fmt.Sprintf("at more than the %d symbols wanted, since a code from lifting and products is not cut down", o.Wanted)
	case o.Stop == search.Reached:
		return ""
	case stopWords[o.Stop] != "":
		return fmt.Sprintf("%s, before it reached %s", stopWords[o.Stop], aim)
	case o.Refutation == engine.BySolver:
		return fmt.Sprintf("the solver says that the chosen symmetry has nothing with %s, and no proof of that was checked", aim)
	case o.Stop == search.Exhausted:
		return fmt.Sprintf("nothing with %s under the chosen symmetry and engine, which does not rule out a code", aim)
	case o.Refutation == engine.ByBound:
		return fmt.Sprintf("the certified bound is k <= %d", o.Limit.Symbols)
	case o.Refutation == engine.ByProof:
		return fmt.Sprintf("the solver's proof that no code has %d symbols passed the proof checker; it leaves no certificate", k)
	}
	return fmt.Sprintf("exhaustive search found no code with %d symbols; it leaves no certificate", k)
}

func (r *searchReport) print(cmd *cobra.Command, asJSON bool) error {
	if asJSON {
		return printJSON(cmd, r)
	}
	var text reportText
	switch r.Verdict {
	case search.Found:
		fmt.Fprintf(&text, "found: %s, %.3f bits per cell\n", r.headline(), r.Rate)
	case search.Impossible:
		fmt.Fprintf(&text, "impossible: %s has %d symbols\n", r.none(""), r.Wanted)
	default:
		fmt.Fprintf(&text, "undecided: %s; %s\n", r.none("found "), r.bound())
	}
	r.describe(&text)
	text.line("stopped", "%s", r.Reason)
	if r.byBound {
		for _, reason := range r.Reasons {
			text.line("bound", "%s", reason)
		}
	}
	if r.Shapes > 0 {
		text.line("effort", "%.2f s, shapes tried: %d", r.Seconds, r.Shapes)
	}
	if r.Command == "" {
		text.line("method", "%s", r.Method)
	}
	text.line("again", "%s", r.Command)
	text.line("saved", "%s", r.File)
	_, err := io.WriteString(cmd.OutOrStdout(), text.String())
	return err
}
