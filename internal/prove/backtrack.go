package prove

import (
	"context"
	"encoding/binary"
	"math"

	"domsearch/certify"
	"domsearch/graph"
)

// maxSlack is the widest range of a cell's load that is worth splitting value by value.
const maxSlack = 16

// A searcher chooses moves on a walk of its own.
type searcher struct {
	walk       *certify.Walk
	cover      *graph.Cover
	splitLoads bool
	admitted   []int32 // by member: 1 if it could be added, 0 if not, -1 if not yet probed
}

func newSearcher(b *certify.Bound) (*searcher, error) {
	walk, err := certify.NewWalk(b)
	if err != nil {
		return nil, err
	}
	cover, err := graph.NewCover(b.N, b.R)
	if err != nil {
		return nil, err
	}
	// Splitting on the cells' loads first bounds each of them from above, which pays in a deep
	// search. But it fixes the cells, and a shallow search gains more from their symmetry.
	splitLoads := !b.Split.Plain && b.Size > 2*b.N
	return &searcher{walk, cover, splitLoads, make([]int32, cover.Size())}, nil
}

// choose returns the next move, or a counterexample if the present members dominate.
func (s *searcher) choose() (certify.Move, error) {
	for cell := 1; cell <= s.cover.N() && s.splitLoads; cell++ {
		if least, most := s.walk.Load(cell); least < most && most-least <= maxSlack {
			return certify.Move{Kind: certify.SplitLoad, Index: cell}, nil
		}
	}
	// Take the row with the fewest children. A member is probed only when a row needs it,
	// since most nodes have a row with none and the search for it can stop early.
	const unknown = -1
	for m := range s.admitted {
		s.admitted[m] = unknown
	}
	best, fewest := -1, int32(math.MaxInt32)
	for row := 0; row < len(s.admitted) && fewest > 0; row++ {
		members, children := s.walk.Undominated(row), int32(0)
		for _, m := range members {
			if s.admitted[m] == unknown {
				s.admitted[m] = 0
				if s.walk.Admits(int(m)) {
					s.admitted[m] = 1
				}
			}
			if children += s.admitted[m]; children >= fewest {
				break
			}
		}
		if members != nil && children < fewest {
			best, fewest = row, children
		}
	}
	if best < 0 {
		return certify.Move{}, newCounterexample(s.cover, s.walk.Has)
	}
	return certify.Move{Kind: certify.SplitRow, Index: best}, nil
}

// backtrack returns a script that refutes the walk's node. It first follows begun, the
// start of such a script, which is far quicker than choosing those moves again. Before
// each move of its own it shows the script so far to note. On an error it returns that
// much.
func (s *searcher) backtrack(ctx context.Context, begun []byte, note func(script []byte) error) ([]byte, error) {
	var script []byte
	var visit func() error
	visit = func() error {
		if err := ctx.Err(); err != nil {
			return err
		}
		var move certify.Move
		if number, size := binary.Uvarint(begun); size > 0 {
			move, begun = certify.Move{Kind: certify.MoveKind(number & 3), Index: int(number >> 2)}, begun[size:]
		} else {
			err := note(script)
			if err == nil {
				move, err = s.choose()
			}
			if err != nil {
				return err
			}
		}
		script = move.Append(script)
		return s.walk.Split(move, visit)
	}
	err := visit()
	return script, err
}
