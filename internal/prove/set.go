package prove

import (
	"context"
	"fmt"
	"slices"
	"time"

	"domsearch/graph"
	"domsearch/internal/search"
	"domsearch/internal/symmetry"
)

// A counterexample ends a proof: it is a dominating set smaller than the claim allows.
type counterexample struct{ states []graph.State }

func (c *counterexample) Error() string {
	return fmt.Sprintf("a dominating set of %d states exists", len(c.states))
}

// newCounterexample makes states of the members for which has is true.
func newCounterexample(cover *graph.Cover, has func(member int) bool) *counterexample {
	found, length := new(counterexample), cover.N()-cover.R()-1
	for m := range cover.Size() {
		if has(m) {
			// A member is the rank of its last cells, as a row is that of its first.
			state := make(graph.State, cover.N())
			cover.RowState(m, state)
			found.states = append(found.states, slices.Concat(state[length:], state[:length]))
		}
	}
	slices.SortFunc(found.states, slices.Compare)
	return found
}

// checkSet returns nil only if states dominate and are fewer than size.
func checkSet(n, r, size int, states []graph.State) error {
	cover, err := graph.NewCover(n, r)
	if err != nil {
		return err
	}
	if len(states) >= size {
		return fmt.Errorf("a set of %d states is not smaller than %d", len(states), size)
	}
	dominated := make([]bool, cover.Size())
	var rows []int32
	for _, state := range states {
		if len(state) != n || state.Validate() != nil {
			return fmt.Errorf("%v is not a state of %d cells", state, n)
		}
		rows = cover.AppendRows(rows[:0], cover.Column(state))
		for _, row := range rows {
			dominated[row] = true
		}
	}
	if row := slices.Index(dominated, false); row >= 0 {
		state := make(graph.State, n)
		cover.RowState(row, state)
		return fmt.Errorf("the set does not dominate %v", state)
	}
	return nil
}

// anyState is the counterexample for r = n-1, where every state dominates.
func anyState(n int) *counterexample { return &counterexample{[]graph.State{graph.Identity(n)}} }

// scout gives local search a short turn at a proof that is taking its time. If the claim
// is false, local search shows that far sooner than the cases would.
func scout(ctx context.Context, o options, after time.Duration) *counterexample {
	const turn = 3 * time.Second
	select {
	case <-ctx.Done():
		return nil
	case <-time.After(after):
	}
	// The proof goes on whatever happens here, so errors are of no account.
	space, err := symmetry.NewSpace(o.N, o.R)
	if err != nil {
		return nil
	}
	ctx, cancel := context.WithTimeout(ctx, turn)
	defer cancel()
	set, err := search.Dominate(ctx, search.DominateOptions{Space: space, Enough: o.Size - 1, Engine: search.Local, Seed: 1, Workers: 1})
	if err != nil || set.States == nil || len(set.States) >= o.Size {
		return nil
	}
	return &counterexample{set.States}
}
