package certify

import "slices"

// MaxSplitCells is the largest n of a bound whose [Split] is not a join.
const MaxSplitCells = 8

// A Walk stands at one node of a split. It holds what is known there about a supposed
// dominating set, one that is smaller than the bound allows.
//
// Let L = n-r-1. A member of the set is known by its last L cells, and a row by the
// first L cells of a state; both are words of length L, held by rank. The load of a
// prefix, a word of length 0 to L, is the number of members that dominate some state
// which starts with it. Prefixes are numbered by length and then by rank, so the empty
// one is 0 and cell a is prefix a.
type Walk struct {
	n, length int
	plain     bool
	words     [][]int   // the prefixes
	first     []int32   // the number of the first prefix of each length
	floor     []int32   // the least load of a prefix of each length
	parent    []int32   // of each prefix
	fan       int32     // the loads of a prefix's children sum to fan times its own
	rows      [][]int32 // that each member dominates
	members   [][]int32 // that dominate each row, in order

	// These change only through set, so that undo can take them back.
	status    []int32 // of each possible member: open, present or absent
	covers    []int32 // how many present members dominate each row
	low, high []int32 // bounds on each prefix's load
	sum       []int32 // of low over each prefix's children
	trail     []change

	symmetry []renaming // those that keep all that is known; the first is the identity
}

const (
	open int32 = iota
	present
	absent
)

type change struct {
	place *int32
	old   int32
}

// A renaming gives the new name of each cell from 1.
type renaming [MaxSplitCells + 1]uint8

// NewWalk returns a walk over the split of b. It checks the counts of b, takes its
// premise as true, and reads no script. A prover can use it to find the moves.
func NewWalk(b *Bound) (*Walk, error) {
	known, err := checkCounts(b)
	switch {
	case err != nil:
		return nil, err
	case b.Split == nil:
		return nil, wrong("the bound has no split")
	case b.N > MaxSplitCells || b.R == b.N-1:
		return nil, unreadable("a split needs n up to %d and r up to n-2", MaxSplitCells)
	case b.Split.Plain && len(known) > 0:
		return nil, wrong("a plain split may have no premise and no counts")
	}
	w := &Walk{n: b.N, length: b.N - b.R - 1, plain: b.Split.Plain, fan: int32(b.R + 1)}
	for j := range w.length + 1 {
		w.first = append(w.first, int32(len(w.words)))
		w.floor = append(w.floor, int32(known[prefixKey(b.R, j)]))
		eachWord(w.n, j, func(_ int, word []int) {
			w.words = append(w.words, slices.Clone(word))
			w.parent = append(w.parent, w.prefix(word[:max(j-1, 0)]))
		})
	}
	w.floor[w.length] = max(w.floor[w.length], 1) // the set dominates
	w.buildMatrix()
	if w.plain {
		// Hanging the rows straight from the root leaves no recursion.
		clear(w.parent)
		w.fan = int32(len(w.rows[0]))
	}
	w.status, w.covers = make([]int32, len(w.rows)), make([]int32, len(w.rows))
	w.low, w.sum = make([]int32, len(w.words)), make([]int32, len(w.words))
	w.high = slices.Repeat([]int32{int32(b.Size - 1)}, len(w.words))
	eachWord(w.n, w.n, func(_ int, state []int) {
		var g renaming
		for i, cell := range state {
			g[i+1] = uint8(cell)
		}
		w.symmetry = append(w.symmetry, g)
	})
	return w, nil
}

func (w *Walk) prefix(word []int) int32 { return w.first[len(word)] + int32(rankWord(w.n, word)) }

// word returns the cells of a member or a row.
func (w *Walk) word(rank int32) []int { return w.words[w.first[w.length]+rank] }

// rename returns the rank of the word that g makes of a word.
func (w *Walk) rename(g *renaming, word []int) int32 {
	var image [MaxSplitCells]int
	for i, cell := range word {
		image[i] = int(g[cell])
	}
	return int32(rankWord(w.n, image[:len(word)]))
}

// buildMatrix applies the shift lemma.
func (w *Walk) buildMatrix() {
	next := shifts(w.n, w.length)
	count := countWords(w.n, w.length)
	w.rows, w.members = make([][]int32, count), make([][]int32, count)
	for m := range int32(count) {
		rows := []int32{m}
		for range w.length {
			var shifted []int32
			for _, row := range rows {
				shifted = append(shifted, next[row*w.fan:(row+1)*w.fan]...)
			}
			rows = shifted
		}
		w.rows[m] = rows
		for _, row := range rows {
			w.members[row] = append(w.members[row], m)
		}
	}
}

func (w *Walk) set(place *int32, value int32) {
	w.trail = append(w.trail, change{place, *place})
	*place = value
}

// undo takes back all changes but the first kept.
func (w *Walk) undo(kept int) {
	for i := len(w.trail) - 1; i >= kept; i-- {
		*w.trail[i].place = w.trail[i].old
	}
	w.trail = w.trail[:kept]
}

// raise and add return false on a contradiction, which the caller must undo.

// raise learns that the load of prefix p is at least load, and carries that towards the
// root by the load lemma.
func (w *Walk) raise(p, load int32) bool {
	for load > w.low[p] {
		if load > w.high[p] {
			return false
		}
		gain := load - w.low[p]
		w.set(&w.low[p], load)
		if p == 0 {
			break
		}
		p = w.parent[p]
		w.set(&w.sum[p], w.sum[p]+gain)
		load = (w.sum[p] + w.fan - 1) / w.fan
	}
	return true
}

// add learns that the set has member m, which must be open.
func (w *Walk) add(m int32) bool {
	w.set(&w.status[m], present)
	for _, row := range w.rows[m] {
		w.set(&w.covers[row], w.covers[row]+1)
		// The root has already raised the load of every row to 1.
		if w.covers[row] > 1 && !w.raise(w.first[w.length]+row, w.covers[row]) {
			return false
		}
	}
	return true
}

// most returns the load that its own limit, its parent and its siblings leave to prefix p.
func (w *Walk) most(p int32) int32 {
	if p == 0 || w.plain {
		return w.high[p]
	}
	parent := w.parent[p]
	return min(w.high[p], w.fan*w.most(parent)-w.sum[parent]+w.low[p])
}
