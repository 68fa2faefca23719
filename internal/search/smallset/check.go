package smallset

import (
	"fmt"
	"slices"

	"domsearch/graph"
)

// checkDominates checks a set state by state, without twins or quotients.
//
// Reading states backwards turns falls into rises, so the states that reach v
// are the reverses of those that the reverse of v reaches.
func checkDominates(set []graph.State, n, r int) error {
	dominated := make([]bool, graph.Factorial(n))
	state := make(graph.State, n)
	for _, v := range set {
		reverse := slices.Clone(v)
		slices.Reverse(reverse)
		for u := range graph.Ball(reverse, r) {
			copy(state, u)
			slices.Reverse(state)
			dominated[state.Rank()] = true
		}
	}
	if rank := slices.Index(dominated, false); rank >= 0 {
		graph.Unrank(graph.Rank(rank), state)
		return fmt.Errorf("internal error: the set found does not dominate %v", state)
	}
	return nil
}
