package code

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"domsearch/certificates"
	"domsearch/certify"
	"domsearch/graph"
)

func randomState(random *rand.Rand, n int) graph.State {
	state := graph.Identity(n)
	random.Shuffle(n, func(i, j int) { state[i], state[j] = state[j], state[i] })
	return state
}

// randomOrbits adds random blocks to a code while it stays one. Its last symbol has later
// sets and spare states, or neither.
func randomOrbits(random *rand.Rand, n, r int) *certify.Orbits {
	o := &certify.Orbits{N: n, R: r, K: 1}
	for range random.IntN(3) {
		o.Generators = append(o.Generators, randomState(random, n))
	}
	valid := func() bool { return o.Compact(certify.Origin{}).Check(context.Background()) == nil }
	for range 6 {
		var members []graph.State
		block := certify.Block{Copies: 1 + random.Int64N(int64(r))}
		for u, more := graph.Identity(n), true; more; more = u.Next() {
			for !slices.ContainsFunc(members, func(v graph.State) bool { return graph.Cost(u, v) <= r }) {
				if v := randomState(random, n); graph.Cost(u, v) <= r {
					members, block.Tails = append(members, v), append(block.Tails, v[r+1:])
				}
			}
		}
		if o.Blocks = append(o.Blocks, block); !valid() {
			o.Blocks = o.Blocks[:len(o.Blocks)-1]
		}
	}
	if len(o.Blocks) == 0 {
		return randomOrbits(random, n, r)
	}
	for valid() {
		o.K++
	}
	o.K = max(1, o.K-1-random.Int64N(3))
	return o
}

// The index is held against the checker's listing, and Encode against a search of all states.
func TestOrbitsReadAndWriteAsListed(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range 24 {
		n := 3 + i%4
		o := randomOrbits(random, n, 1+random.IntN(n-1))
		c := must(FromDocument(t.Context(), o.Compact(certify.Origin{})))
		checkCheapest(t, c)
		if n <= 4 {
			checkCheapest(t, must(c.Lift()))
			checkCheapest(t, times(must(PushToTop(2, 1)), c))
		}
	}
}

func TestCodeSharesNothingWithItsCertificate(t *testing.T) {
	o := &certify.Orbits{N: 3, R: 1, K: 3, Generators: [][]int{{2, 3, 1}}, Blocks: []certify.Block{{Tails: [][]int{{2}, {3}}, Copies: 1}}}
	c := must(FromDocument(t.Context(), o.Compact(certify.Origin{})))
	o.Blocks[0].Tails[0][0] = 3
	must(c.Compact()).Parts[0].(*certify.Orbits).Blocks[0].Copies = 9
	checkCheapest(t, c)
}

// Every record is written and read back, and up to nine cells held against its listing.
func TestRecordsByOrbits(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, record := range certificates.Records(certify.KindCode) {
		compact, ok := must(record.Read()).(*certify.Compact)
		if !ok {
			continue
		}
		c := newCode(compact)
		var listing *certify.Code
		if c.N() <= 9 {
			listing = must(compact.Listing(t.Context()))
		}
		for range 300 {
			u, v, symbol := randomState(random, c.N()), graph.Identity(c.N()), 1+Symbol(random.Int64N(int64(c.last)))
			if listing != nil && must(c.Decode(u)) != Symbol(listing.Symbols[u.Rank()]) {
				t.Fatalf("%s: %v is listed with %d", record.Name, u, listing.Symbols[u.Rank()])
			}
			if cost := must(c.Encode(v, u, symbol)); cost > c.R() || cost != graph.LevelCost(u, v) || must(c.Decode(v)) != symbol {
				t.Fatalf("%s: symbol %d from %v gives %v at cost %d", record.Name, symbol, u, v, cost)
			}
		}
	}
}
