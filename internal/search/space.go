package search

import (
	"errors"
	"fmt"

	"domsearch/graph"
	"domsearch/internal/catalogue"
	"domsearch/internal/group"
	"domsearch/internal/quotient"
)

// A TooLargeError says that n and r are a case of the model, but past what is searched.
type TooLargeError struct{ error }

// mostShifts is the checker's limit on n!/r! for a compact code.
const mostShifts = 1 << 26

// leastCost is the least r at which codes on n cells can be both searched and checked.
func leastCost(n int) int {
	r := quotient.LeastCost(n)
	for graph.Factorial(n)/graph.Factorial(r) > mostShifts {
		r++
	}
	return r
}

// newSpace is [quotient.NewSpace], with a [TooLargeError] where that applies.
func newSpace(n, r int) (*quotient.Space, error) {
	switch {
	case r < 1 || r >= n:
	case n > group.MaxCells:
		return nil, TooLargeError{fmt.Errorf("n is %d, but searches take n from 2 to %d", n, group.MaxCells)}
	case r < leastCost(n):
		return nil, TooLargeError{fmt.Errorf("n=%d, r=%d is too large: searches on %d cells need r from %d to %d", n, r, n, leastCost(n), n-1)}
	}
	return quotient.NewSpace(n, r)
}

// ParseSymmetry reads a group or a shape, and returns nil for what is left to the search.
func ParseSymmetry(space *quotient.Space, name, shape string) (*catalogue.Class, *quotient.Shape, error) {
	auto := name == "" || name == "auto"
	switch {
	case shape != "" && !auto:
		return nil, nil, errors.New("give a group or a shape, not both: a shape has its group")
	case shape != "":
		parsed, err := space.ParseShape(shape)
		if err != nil {
			return nil, nil, fmt.Errorf("the shape %q: %w", shape, err)
		}
		return nil, &parsed, nil
	case auto:
		return nil, nil, nil
	case name == "none":
		return space.Classes()[0], nil, nil
	}
	generators, err := group.ParseGroup(space.N, name)
	if err != nil {
		return nil, nil, fmt.Errorf("the group %q: %w; give auto, none, a name such as S4, or generators such as (1,2,3,4),(1,2)", name, err)
	}
	class, err := space.ClassOf(generators)
	return class, nil, err
}
