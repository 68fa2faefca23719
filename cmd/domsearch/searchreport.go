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
	"domsearch/internal/recipe"
	"domsearch/internal/search"
	"domsearch/internal/search/engine"
	"domsearch/internal/search/tuning"
)

// A reportText is a headline with labelled lines below it.
type reportText struct{ strings.Builder }

type collectText = reportText

func (t *reportText) line(label, format string, args ...any) {
	if value := fmt.Sprintf(format, args...); value != "" {
		fmt.Fprintf(t, "  %-8s %s\n", label+":", value)
	}
}

// A standingReport sets a code against the certified bound and the built-in record.
// Search and collect both have one.
type standingReport struct {
	K       int64 `json:"k"` // of the code found, or 0
	Upper   int64 `json:"upper"`
	Optimal bool  `json:"optimal"`
	Record  int64 `json:"record"`
	Beaten  bool  `json:"beats_record"`
}

func newStandingReport(n, r int, s search.Standing) standingReport {
	report := standingReport{K: s.K, Upper: s.Limit.Symbols, Optimal: s.Optimal, Record: recipe.Embedded().Best(n, r).K.Int64()}
	report.Beaten = report.K > report.Record
	return report
}

// headline names the code and says how good it is.
func (s standingReport) headline(n, r int) string {
	standing := fmt.Sprintf("upper bound %d", s.Upper)
	if s.Optimal {
		standing = "optimal"
	}
	return fmt.Sprintf("n=%d r=%d k=%d, verified, %s", n, r, s.K, standing)
}

func (s standingReport) describe(text *reportText) {
	switch {
	case s.Beaten:
		text.line("record", "NEW: this beats the built-in k=%d", s.Record)
	case s.K == s.Record:
		text.line("record", "equals the built-in k=%d", s.Record)
	default:
		text.line("record", "the built-in code has k=%d", s.Record)
	}
}

type searchReport struct {
	Verdict search.Verdict `json:"verdict"`
	N       int            `json:"n"`
	R       int            `json:"r"`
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

func newSearchReport(q search.Request, o search.Outcome, elapsed time.Duration) *searchReport {
	report := &searchReport{
		Verdict: o.Verdict, N: q.N, R: q.R, standingReport: newStandingReport(q.N, q.R, o.Standing),
		Wanted: o.Wanted, Unreached: o.Unreached, Stop: o.Stop, Reason: stopReason(o), Reasons: o.Limit.Reasons,
		Shapes: o.Shapes, Work: o.Work, Seconds: elapsed.Seconds(),
		byBound: o.Optimal || o.Refutation == engine.ByBound,
	}
	if o.Code != nil {
		report.Origin, report.Rate = o.Code.Summary().Origin, code.Rate(q.N, big.NewInt(o.K))
	}
	return report
}

var stopWords = map[search.Stop]string{search.OutOfTime: "out of time", search.Interrupted: "interrupted", search.Failed: "an error"}

func stopReason(o search.Outcome) string {
	k := o.Unreached
	switch {
	case o.Stop == search.Reached:
		return ""
	case stopWords[o.Stop] != "":
		return fmt.Sprintf("%s, before it reached k=%d", stopWords[o.Stop], k)
	case o.Refutation == engine.BySolver:
		return fmt.Sprintf("the solver says that there is no k=%d under the chosen symmetry, and no proof of that was checked", k)
	case o.Stop == search.Exhausted:
		return fmt.Sprintf("nothing more for k=%d under the chosen symmetry and engine, which does not rule out a code", k)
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
		fmt.Fprintf(&text, "found: %s, %.3f bits per cell\n", r.headline(r.N, r.R), r.Rate)
	case search.Impossible:
		fmt.Fprintf(&text, "impossible: no code for n=%d r=%d has %d symbols\n", r.N, r.R, r.Wanted)
	default:
		fmt.Fprintf(&text, "undecided: no code found for n=%d r=%d k=%d; upper bound %d\n", r.N, r.R, r.Unreached, r.Upper)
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
