package search_test

import (
	"context"
	"strings"
	"testing"

	"domsearch/sat"
	"domsearch/search"
	"domsearch/symmetry"
)

func TestBadRequestsAreErrors(t *testing.T) {
	ctx := t.Context()
	onFour, _ := symmetry.ParseGroup(4, "S4")
	shape, _ := symmetry.ParseShape(5, "<()>: 3*<()>")
	find := func(n, r int, k int64, o search.Options) error {
		result, err := search.Find(ctx, n, r, k, o)
		if result.Verdict != search.Undecided || result.Code != nil {
			t.Errorf("%v comes with %+v", err, result)
		}
		return err
	}
	_, averageErr := search.FindAverage(ctx, 5, 0, search.Options{})
	_, partialErr := search.FindPartial(ctx, 12, 8, 0, search.Options{})
	_, dominateErr := search.Dominate(ctx, 4, 1, 0, search.Options{Dir: t.TempDir()})
	_, proveErr := search.Prove(ctx, 4, 1, 4, search.Options{Group: &onFour})
	for mention, err := range map[string]error{
		"from 2 to 20":     find(21, 19, 0, search.Options{}),
		"r is 0":           find(5, 0, 0, search.Options{}),
		"k is -1":          find(5, 1, -1, search.Options{}),
		"-2 workers":       find(5, 1, 0, search.Options{Workers: -2}),
		"on 4 cells":       find(5, 1, 0, search.Options{Group: &onFour}),
		"on 0 cells":       find(5, 1, 0, search.Options{Shape: new(symmetry.Shape)}),
		"fewer than k=4":   find(5, 1, 4, search.Options{Shape: &shape}),
		"k is 0":           averageErr,
		"list every state": partialErr,
		"takes no folder":  dominateErr,
		"no symmetry":      proveErr,
	} {
		if err == nil || !strings.Contains(err.Error(), mention) {
			t.Errorf("got %v, want a mention of %q", err, mention)
		}
	}
}

func TestAnEndedContextDecidesNothing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if result, err := search.Find(ctx, 7, 1, 42, search.Options{}); err != nil || result.Verdict != search.Undecided {
		t.Errorf("Find: %+v, %v", result, err)
	}
	if set, err := search.Dominate(ctx, 7, 1, 120, search.Options{}); err != nil || set.Verdict != search.Undecided || set.Smallest {
		t.Errorf("Dominate: %+v, %v", set, err)
	}
	if proof, err := search.Prove(ctx, 7, 1, 120, search.Options{}); err != nil || proof.Bound != nil || proof.Counterexample != nil {
		t.Errorf("Prove: %+v, %v", proof, err)
	}
}

func TestFolderAndSolverAreUsed(t *testing.T) {
	dir := t.TempDir()
	first, err := search.Find(t.Context(), 4, 1, 6, search.Options{Dir: dir, Solver: new(sat.Solver)})
	if err != nil || first.Code.Summary().Origin.Engine != "sat" {
		t.Fatalf("%+v, %v", first, err)
	}
	again, err := search.Find(t.Context(), 4, 1, 6, search.Options{Dir: dir, Seed: 2})
	if err != nil || again.Code.Summary().Origin != first.Code.Summary().Origin {
		t.Errorf("resumed: %+v, %v", again, err)
	}
}
