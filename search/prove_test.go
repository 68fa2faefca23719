package search_test

import (
	"context"
	"strings"
	"testing"

	"domsearch/certify"
	"domsearch/search"
)

func TestAProofSaysWhyItStopped(t *testing.T) {
	bound := func(n, r, size int) search.Claim {
		return search.Claim{Kind: certify.KindBound, N: n, R: r, Size: size}
	}
	partial := func(k int) search.Claim { return search.Claim{Kind: certify.KindPartialBound, N: 4, R: 1, K: k} }
	expired, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	dir, observed := t.TempDir(), 0
	for i, c := range []struct {
		ctx    context.Context
		claim  search.Claim
		o      search.Options
		stop   search.Stop
		reason string
	}{
		{t.Context(), bound(4, 1, 4), search.Options{Lemmas: search.NoLemmas, Engine: search.SAT}, search.Reached, ""},
		{t.Context(), bound(5, 2, 5), search.Options{Engine: search.Join}, search.Refuted, ""},
		{t.Context(), bound(9, 1, 2017), search.Options{}, search.Exhausted, "counting shows"},
		{t.Context(), bound(11, 6, 9), search.Options{Dir: dir, Shard: 1, Shards: 2}, search.Exhausted, ""},
		{t.Context(), bound(11, 6, 9), search.Options{Dir: dir, Progress: search.ObserverFunc(func(s search.Status) { observed = s.Done })}, search.Reached, ""},
		{expired, bound(9, 4, 12), search.Options{}, search.OutOfTime, ""},
		{t.Context(), partial(6), search.Options{}, search.Reached, ""},
		{t.Context(), partial(5), search.Options{}, search.Exhausted, "leaves room"},
	} {
		p, err := search.NewProver(c.claim, c.o)
		if err != nil {
			t.Fatal(err)
		}
		proof, err := p.Run(c.ctx)
		proved := proof.Bound != nil || proof.PartialBound != nil
		if err != nil || proof.Stop != c.stop || proved != (c.stop == search.Reached) || !strings.Contains(proof.Reason, c.reason) {
			t.Errorf("case %d: got %+v, %v", i, proof, err)
		}
	}
	if observed != 200 {
		t.Errorf("progress ended at %d cases", observed)
	}
	if _, err := search.Prove(t.Context(), 9, 1, 2017, search.Options{}); err == nil {
		t.Error("Prove takes a claim that is beyond its engines")
	}
	for _, claim := range []search.Claim{{Kind: certify.KindCode, N: 4, R: 1}, partial(6)} {
		if _, err := search.NewProver(claim, search.Options{Dir: dir}); err == nil {
			t.Errorf("%+v is taken", claim)
		}
	}
}
