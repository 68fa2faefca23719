package main

import (
	"math/big"
	"strings"
	"testing"

	"domsearch/certify"
	"domsearch/internal/builtin"
	"domsearch/internal/rundir"
	"domsearch/internal/search"
)

// No test can find a new record, so these reports are of codes that are only claimed.
func TestOnlyABetterCodeBeatsTheRecord(t *testing.T) {
	full, partial := rundir.Manifest{Kind: certify.KindCode, N: 12, R: 6}, rundir.Manifest{Kind: certify.KindPartialCode, N: 5, R: 2}
	average := rundir.Manifest{Kind: certify.KindAverageCode, N: 5, Size: 16}
	record := builtin.Planner().Best(full.N, full.R).K.Int64()
	costing := func(in48ths int64) search.Standing {
		return search.Standing{K: 16, Costs: &certify.Costs{Writes: []int64{1}, Mean: big.NewRat(in48ths, 48), Bound: new(big.Rat)}}
	}
	for _, test := range []struct {
		problem  rundir.Manifest
		standing search.Standing
		want     string
	}{
		{full, search.Standing{K: record + 1}, "beaten"},
		{full, search.Standing{K: record}, "equalled"},
		{full, search.Standing{K: record - 1}, "the best"},
		{partial, search.Standing{K: 34}, "beaten"},
		{partial, search.Standing{K: 31}, "the best"},
		{average, costing(52), "beaten"},
		{average, costing(53), "equalled"},
		{average, costing(54), "the best"},
		{average, search.Standing{}, "the best"},
		{rundir.Manifest{Kind: certify.KindAverageCode, N: 5, Size: 17}, costing(54), "none"},
	} {
		report, err := newStandingReport(test.problem, test.standing)
		var text reportText
		report.describe(&text)
		if err != nil || !strings.Contains(text.String(), "record:  "+test.want) || report.Beaten != (test.want == "beaten") {
			t.Errorf("%v: want %q, got %s%v", test.problem, test.want, &text, err)
		}
	}
}
