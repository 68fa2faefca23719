package main

import (
	"context"
	"fmt"

	"domsearch/certify"
	"domsearch/graph"
	"domsearch/internal/prove"
	"domsearch/internal/rundir"
)

// collectedProof is the part of a collectReport that describes a proof.
type collectedProof struct {
	Size     int           `json:"size"`
	Verdict  string        `json:"verdict"` // proved, refuted or undecided
	Method   string        `json:"method,omitempty"`
	Done     int           `json:"cases_done"`
	Total    int           `json:"cases"`
	Recorded int           `json:"cases_on_record,omitempty"` // of a join: done by the word of the run folder
	Set      []graph.State `json:"set,omitempty"`             // if refuted
}

// collectProof also returns the bound, if the cases join into one.
func collectProof(ctx context.Context, folder *rundir.Folder) (part *collectedProof, bound certify.Document, err error) {
	outcome, err := prove.Collect(ctx, folder)
	if err != nil {
		return nil, nil, err
	}
	part = &collectedProof{Size: folder.Manifest.Size, Verdict: "undecided", Done: outcome.Done, Total: outcome.Total, Recorded: outcome.Recorded, Set: outcome.Set}
	switch {
	case outcome.Set != nil:
		part.Verdict = "refuted"
	case outcome.Bound != nil:
		part.Verdict, part.Method = "proved", outcome.Bound.Method()
		bound = outcome.Bound
	}
	return part, bound, nil
}

func (p *collectedProof) describe(text *reportText, n, r int) {
	fmt.Fprintf(text, "%s: γ(%d,%d) ≥ %d", p.Verdict, n, r, p.Size)
	switch {
	case p.Set != nil:
		fmt.Fprintf(text, " is false, since this set of %d dominates\n", len(p.Set))
		for _, state := range p.Set {
			text.line("state", "%s", state.Join(" "))
		}
	case p.Method != "":
		fmt.Fprintf(text, " by %s, so k(%d,%d) ≤ %d\n", p.Method, n, r, graph.Factorial(n)/p.Size)
		if p.Recorded > 0 {
			text.line("trusted", "%s", onRecord(p.Recorded, p.Total))
		}
	case p.Total == 0:
		text.WriteString("\n")
		text.line("to do", "everything: no shard has saved the list of cases")
	default:
		text.WriteString("\n")
		text.line("to do", "%d of %d cases", p.Total-p.Done, p.Total)
	}
}
