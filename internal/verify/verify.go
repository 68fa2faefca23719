// Package verify checks a batch of certificate files, and works out which codes the
// bounds among them show to be optimal.
package verify

import (
	"cmp"
	"context"
	"errors"
	"math/big"
	"path/filepath"
	"slices"
	"strings"

	"domsearch/certify"
	"domsearch/internal/certfile"
)

// A Status is the verdict on one file.
type Status string

const (
	Verified    Status = "verified"
	Wrong       Status = "wrong"
	Unreadable  Status = "unreadable"
	Uncertified Status = "uncertified" // a hashed code
)

// A Report is the verdict on one path. Upper, Optimal and Reasons rest on what the checker
// derives itself, and on the bounds verified in the same batch.
type Report struct {
	Path    string       `json:"path"`
	Status  Status       `json:"status"`
	Kind    certify.Kind `json:"kind,omitempty"`
	N       int          `json:"n,omitempty"`
	R       int          `json:"r,omitempty"`
	K       *big.Int     `json:"k,omitempty"`
	Size    int          `json:"size,omitempty"`
	Upper   *big.Int     `json:"upper,omitempty"`
	Optimal *bool        `json:"optimal,omitempty"` // nil only for a hashed code
	Reasons []string     `json:"reasons,omitempty"`
	Error   string       `json:"error,omitempty"`
	Witness *Witness     `json:"witness,omitempty"`

	// OptimalAmongAll says that no code has more symbols, even one that leaves states unused.
	OptimalAmongAll bool `json:"optimal_among_all,omitempty"`
	// BuiltInBound is a certificate, not in the batch, with which a code would be optimal.
	BuiltInBound string `json:"built_in_bound,omitempty"`
	Used         int    `json:"used_states,omitempty"` // of a partial code
	Groups       int    `json:"groups,omitempty"`      // of a hashed code
	*Costs

	method  string // of a bound's proof
	onBound bool   // Upper rests on a bound certificate
}

// A Witness is the state at fault in a wrong code.
type Witness struct {
	State  []int          `json:"state"`
	Symbol certify.Symbol `json:"symbol,omitempty"`
}

// Costs are those of an average-cost code, as exact fractions.
type Costs struct {
	Mean   string   `json:"mean_cost"`
	Bound  string   `json:"mean_cost_bound"`
	Worst  int      `json:"worst_cost"`
	Shares []string `json:"cost_shares"` // of the writes, by cost from 0
}

// Check gives a verdict on each file, and on each certificate in each folder. It calls
// progress before each. It fails only if ctx ends, or with an [*Alarm].
func Check(ctx context.Context, paths []string, progress func(done, total int, path string)) ([]Report, error) {
	var reports []Report
	for _, path := range paths {
		files, err := certfile.List(path)
		for _, file := range files {
			reports = append(reports, Report{Path: file, Optimal: new(false)})
		}
		if err != nil {
			reports = append(reports, Report{Path: path, Status: Unreadable, Optimal: new(false), Error: err.Error()})
		}
	}
	var known bounds
	for i := range reports {
		if r := &reports[i]; r.Status == "" {
			progress(i, len(reports), r.Path)
			r.conclude(r.check(ctx, &known))
		}
		if ctx.Err() != nil {
			return nil, context.Cause(ctx)
		}
	}
	for i := range reports {
		if r := &reports[i]; r.Status == Verified {
			if err := known.judge(r); err != nil {
				return nil, err
			}
		}
	}
	return reports, nil
}

// check fills in what the file claims, and adds to known what a verified bound proves.
func (r *Report) check(ctx context.Context, known *bounds) error {
	file, err := certfile.ReadAny(r.Path)
	if err != nil {
		return err
	}
	if c := file.Hashed; c != nil {
		*r = Report{Path: r.Path, Status: Uncertified, Kind: "hashed-code", N: c.N(), R: c.R(), K: c.K(), Groups: c.Groups()}
		return nil
	}
	document := file.Document
	s := document.Summary()
	r.Kind, r.N, r.R, r.K = s.Kind, s.N, s.R, s.K
	switch d := document.(type) {
	case *certify.Bound:
		r.Size, r.method = d.Size, d.Method()
		if err = d.Check(ctx); err == nil {
			known.full = append(known.full, d.Claim(r.Path))
		}
		return err
	case *certify.PartialBound:
		if err = d.Check(ctx); err == nil {
			known.partial = append(known.partial, d.Claim(r.Path))
			r.Upper = big.NewInt(int64(d.K))
		}
		return err
	case *certify.PartialCode:
		r.Used = d.Used()
	case *certify.AverageCode:
		costs, err := certify.CheckAverageCode(d)
		if err == nil {
			r.Costs, r.Optimal = NewCosts(costs), new(costs.Optimal())
		}
		return err
	}
	return document.Check(ctx)
}

// NewCosts writes out the fractions.
func NewCosts(costs certify.Costs) *Costs {
	c := &Costs{Mean: costs.Mean.RatString(), Bound: costs.Bound.RatString(), Worst: costs.Worst()}
	for cost := range costs.Writes {
		c.Shares = append(c.Shares, costs.Share(cost).RatString())
	}
	return c
}

// conclude turns the outcome of the check into a status.
func (r *Report) conclude(err error) {
	if err == nil {
		r.Status = cmp.Or(r.Status, Verified)
		return
	}
	r.Status, r.Error = Unreadable, err.Error()
	if wrong, ok := errors.AsType[*certify.WrongError](err); ok {
		r.Status = Wrong
		if wrong.State != nil {
			r.Witness = &Witness{wrong.State, wrong.Symbol}
		}
	}
	_, badFormat := errors.AsType[*certify.FormatError](err)
	if badFormat && r.Kind == "" && slices.Contains([]string{".csv", ".tsv", ".txt", ".g"}, strings.ToLower(filepath.Ext(r.Path))) {
		r.Error += `; a table is checked by "domsearch import"`
	}
}
