package certify

import "encoding/binary"

// A MoveKind is a way to split a node, or to close it.
type MoveKind uint8

// The kinds of move, each with the meaning of its Index.
const (
	SplitRow     MoveKind = iota // which member dominates this row?
	SplitLoad                    // is the load of this prefix at its lower bound, or above it?
	CloseFormula                 // Index is 0; a refutation of Walk.Formula follows
	CloseCase                    // Index is 0; the next case goes on from here
)

// A Move is one step of a split.
type Move struct {
	Kind  MoveKind
	Index int
}

// Append adds the move to a script, which lists the moves in the order in which their
// nodes are visited.
func (m Move) Append(script []byte) []byte {
	return binary.AppendUvarint(script, uint64(m.Index)<<2|uint64(m.Kind))
}

// Root calls visit at the root, unless that is contradictory. All other methods are for
// use within such a visit.
func (w *Walk) Root(visit func() error) error {
	defer w.undo(len(w.trail))
	for p, word := range w.words {
		if !w.raise(int32(p), w.floor[len(word)]) {
			return nil
		}
	}
	return visit()
}

// Split calls visit at each child of a move that is not contradictory, in order, and
// stops at the first error. If there is a dominating set at this node, then there is
// one at some child.
func (w *Walk) Split(move Move, visit func() error) error {
	defer w.undo(len(w.trail))
	switch i := move.Index; {
	case move.Kind == SplitRow && i >= 0 && i < len(w.covers) && w.covers[i] == 0:
		return w.splitRow(i, visit)
	case move.Kind == SplitLoad && i >= 1 && i < len(w.words) && !w.plain && w.low[i] < w.high[i]:
		return w.splitLoad(int32(i), visit)
	}
	return wrong("move %d with index %d does not apply at its node", move.Kind, move.Index)
}

// fixing calls visit with only the symmetries that keep a word as it is.
func (w *Walk) fixing(word []int, visit func() error) error {
	all := w.symmetry
	if len(all) > 1 {
		defer func() { w.symmetry = all }()
		w.symmetry = nil
		rank := int32(rankWord(w.n, word))
		for i := range all {
			if w.rename(&all[i], word) == rank {
				w.symmetry = append(w.symmetry, all[i])
			}
		}
	}
	return visit()
}

// A renaming in w.symmetry takes a set that fits the node to another that does. So in both
// splits, refuting one child refutes each renaming of it, and the later children may
// assume the opposite of all of those.

func (w *Walk) splitRow(row int, visit func() error) error {
	for _, m := range w.members[row] {
		if w.status[m] == absent {
			continue
		}
		word, kept := w.word(m), len(w.trail)
		if w.add(m) {
			if err := w.fixing(word, visit); err != nil {
				return err
			}
		}
		w.undo(kept)
		for i := range w.symmetry {
			if image := &w.status[w.rename(&w.symmetry[i], word)]; *image != absent {
				w.set(image, absent)
			}
		}
	}
	return nil
}

func (w *Walk) splitLoad(p int32, visit func() error) error {
	word, load, kept := w.words[p], w.low[p], len(w.trail)
	w.set(&w.high[p], load)
	if err := w.fixing(word, visit); err != nil {
		return err
	}
	w.undo(kept)
	for i := range w.symmetry {
		if !w.raise(w.first[len(word)]+w.rename(&w.symmetry[i], word), load+1) {
			return nil
		}
	}
	return visit()
}
