package lrat

import (
	"iter"
	"maps"
)

// A lemmaTable is a map from positive numbers to clauses, made quick for the numbers that
// solvers use, which come one after another. A lemma lies in the slot that the last bits
// of its number name, or in an ordinary map if that slot was taken.
type lemmaTable struct {
	slots  []lemmaSlot // a power of 2 of them; a free one has the number 0
	others map[int64][]int32
	count  int
}

type lemmaSlot struct {
	id   int64
	lits []int32
}

func newLemmaTable(slots int) lemmaTable {
	return lemmaTable{slots: make([]lemmaSlot, slots), others: map[int64][]int32{}}
}

func (t *lemmaTable) slot(id int64) *lemmaSlot { return &t.slots[id&int64(len(t.slots)-1)] }

func (t *lemmaTable) get(id int64) (lits []int32, ok bool) {
	if s := t.slot(id); s.id == id {
		return s.lits, id != 0
	}
	lits, ok = t.others[id]
	return lits, ok
}

// add takes a number that is not in the table.
func (t *lemmaTable) add(id int64, lits []int32) {
	if 2*t.count >= len(t.slots) {
		larger := newLemmaTable(2 * len(t.slots))
		for id, lits := range t.all() {
			larger.add(id, lits)
		}
		*t = larger
	}
	if s := t.slot(id); s.id == 0 {
		*s = lemmaSlot{id, lits}
	} else {
		t.others[id] = lits
	}
	t.count++
}

// remove takes a number that is in the table.
func (t *lemmaTable) remove(id int64) {
	if s := t.slot(id); s.id == id {
		*s = lemmaSlot{}
	} else {
		delete(t.others, id)
	}
	t.count--
}

func (t *lemmaTable) all() iter.Seq2[int64, []int32] {
	return func(yield func(int64, []int32) bool) {
		for _, s := range t.slots {
			if s.id != 0 && !yield(s.id, s.lits) {
				return
			}
		}
		maps.All(t.others)(yield)
	}
}
