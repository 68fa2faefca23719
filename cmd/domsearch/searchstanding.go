package main

import (
	"context"
	"fmt"
	"math/big"

	"domsearch/certificates"
	"domsearch/certify"
	"domsearch/internal/builtin"
	"domsearch/internal/rundir"
	"domsearch/internal/search"
	"domsearch/internal/verify"
)

// A standingReport sets a code against the certified bound and the built-in record.
// Search and collect both have one. Only here, once the search is over, are records read.
type standingReport struct {
	K       int64        `json:"k"` // of the code found, or 0
	Upper   int64        `json:"upper,omitempty"`
	Optimal bool         `json:"optimal"`
	Kind    certify.Kind `json:"kind"`
	Used    int          `json:"used_states,omitempty"`
	*verify.Costs

	Record     int64  `json:"record,omitempty"`
	RecordMean string `json:"record_mean_cost,omitempty"`
	Beaten     bool   `json:"beats_record"`

	problem   rundir.Manifest
	limit     search.Limit
	fullUpper int64 // for a partial code, the bound on full ones
}

func newStandingReport(m rundir.Manifest, s search.Standing) (standingReport, error) {
	report := standingReport{K: s.K, Optimal: s.Optimal, Kind: certify.KindCode, problem: m, limit: s.Limit}
	if m.Kind == certify.KindAverageCode {
		err := report.setCosts(s.Costs)
		return report, err
	}
	report.Upper, report.Record = s.Limit.Symbols, builtin.Planner().Best(m.N, m.R).K.Int64()
	if m.Kind == certify.KindPartialCode { // which a full code is too
		report.Kind = certify.KindPartialCode
		for _, record := range certificates.Records(report.Kind) {
			if record.N == m.N && record.R == m.R {
				report.Record = max(report.Record, record.K)
			}
		}
	}
	if partial, ok := s.Code.(*certify.PartialCode); ok {
		full, err := certificates.Limit(m.N, m.R)
		if err != nil {
			return report, err
		}
		report.Used, report.fullUpper = partial.Used(), full.Symbols.Int64()
	}
	report.Beaten = report.K > report.Record
	return report, nil
}

// setCosts takes nil if there is no code.
func (s *standingReport) setCosts(costs *certify.Costs) error {
	s.Kind = certify.KindAverageCode
	if costs != nil {
		s.Costs = verify.NewCosts(*costs)
	}
	for _, record := range certificates.Records(s.Kind) {
		if record.N == s.problem.N && record.K == int64(s.problem.Size) {
			code, err := record.Load(context.Background())
			if err != nil {
				return err
			}
			mean := code.(*certify.AverageCode).Mean
			s.RecordMean, s.Beaten = mean.RatString(), costs != nil && costs.Mean.Cmp(mean) < 0
		}
	}
	return nil
}

// none says that there is no code, as in "no partial code yet for n=5 r=2".
func (s standingReport) none(word string) string {
	switch m := s.problem; s.Kind {
	case certify.KindAverageCode:
		return fmt.Sprintf("no average-cost code %sfor n=%d k=%d", word, m.N, m.Size)
	case certify.KindPartialCode:
		return fmt.Sprintf("no partial code %sfor n=%d r=%d", word, m.N, m.R)
	default:
		return fmt.Sprintf("no code %sfor n=%d r=%d", word, m.N, m.R)
	}
}

// bound says what no code can pass.
func (s standingReport) bound() string {
	if s.Kind == certify.KindAverageCode {
		return "lower bound " + verify.WithDecimal(s.limit.Mean.RatString())
	}
	return fmt.Sprint("upper bound ", s.Upper)
}

// headline names the code and says how good it is.
func (s standingReport) headline() string {
	m, standing := s.problem, s.bound()
	if s.Optimal {
		standing = "optimal"
	}
	switch s.Kind {
	case certify.KindAverageCode:
		return fmt.Sprintf("average-cost code, n=%d k=%d, mean cost %s, worst cost %d, verified, %s", m.N, s.K, verify.WithDecimal(s.Mean), s.Worst, standing)
	case certify.KindPartialCode:
		states := new(big.Int).MulRange(1, int64(m.N))
		return fmt.Sprintf("partial code, n=%d r=%d k=%d, on %d of %v states, verified, %s", m.N, m.R, s.K, s.Used, states, standing)
	}
	return fmt.Sprintf("n=%d r=%d k=%d, verified, %s", m.N, m.R, s.K, standing)
}

func (s standingReport) describe(text *reportText) {
	record, equal := fmt.Sprint("k=", s.Record), s.K == s.Record
	if s.Kind == certify.KindAverageCode {
		record, equal = "mean cost "+verify.WithDecimal(s.RecordMean), s.Costs != nil && s.Mean == s.RecordMean
	}
	if s.Costs != nil {
		for cost, share := range s.Shares {
			text.line(fmt.Sprint("cost ", cost), "%s of all writes", verify.WithDecimal(share))
		}
	}
	if s.fullUpper > 0 && s.K > s.fullUpper {
		text.line("gain", "a code that uses every state has at most %d symbols", s.fullUpper)
	}
	switch {
	case s.Record == 0 && s.RecordMean == "":
		text.line("record", "none is built in")
	case s.Beaten:
		text.line("record", "beaten! The best built-in code has %s", record)
	case equal:
		text.line("record", "equalled: the best built-in code has %s", record)
	default:
		text.line("record", "the best built-in code has %s", record)
	}
}
