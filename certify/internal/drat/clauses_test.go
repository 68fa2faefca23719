package drat

import "testing"

func TestDeletedClausesAreForgotten(t *testing.T) {
	e := newEngine([][]int32{{1, 2}, {1, -2}, {-1, 2}, {-1, -2}}, false)
	size := 0
	for range 100 {
		e.insert(e.newLemma([]int32{1, 2, 3}).clause)
		e.release(e.remove([]int32{3, 2, 1}))
		if size == 0 {
			size = len(e.arena)
		}
	}
	if len(e.arena) != size || len(e.byHash) != 4 {
		t.Fatalf("the arena grew from %d to %d words, with %d hashes", size, len(e.arena), len(e.byHash))
	}
}
