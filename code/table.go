package code

import (
	"sync"

	"domsearch/certify"
	"domsearch/graph"
)

// A table lists the symbol of every state on a few cells.
type table struct {
	n, k    int
	symbols []certify.Symbol  // by rank
	sets    func() [][]places // by symbol-1, each in order of rank; built on first use
}

// places holds a number from 0 to 15 for each of up to 12 cells, in lanes of five
// bits. The spare bit of each lane lets one subtraction compare them all.
type places uint64

const (
	laneBits         = 5
	spareBits places = 0x842108421084210
)

func (p places) with(lane, place int) places { return p | places(place)<<(laneBits*lane&63) }

func (p places) of(lane int) int { return int(p >> (laneBits * lane & 63) & 15) }

func newTable(n, k int, symbols []certify.Symbol) *table {
	t := &table{n: n, k: k, symbols: symbols}
	t.sets = sync.OnceValue(func() [][]places {
		sizes, all := make([]int, t.k+1), make([]places, len(t.symbols))
		for _, symbol := range t.symbols {
			sizes[symbol]++
		}
		sets := make([][]places, t.k)
		for i := range sets {
			sets[i], all = all[:0], all[sizes[i+1]:]
		}
		v := graph.Identity(t.n)
		for _, symbol := range t.symbols {
			var p places
			for i, cell := range v {
				p = p.with(cell-1, i+1)
			}
			if symbol != certify.Unused {
				sets[symbol-1] = append(sets[symbol-1], p)
			}
			v.Next()
		}
		return sets
	})
	return t
}

// firstWithin returns the first state of set in which no cell is placed later
// than its limit.
func firstWithin(set []places, limits places) (places, bool) {
	for _, p := range set {
		if ((limits|spareBits)-p)&spareBits == spareBits {
			return p, true
		}
	}
	return 0, false
}
