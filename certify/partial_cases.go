package certify

import (
	"context"
	"fmt"
	"math/bits"
	"slices"
)

const (
	// maxCaseRows admits r = n-2, and (n,r) = (4,1) and (5,2). The checker goes
	// through all sets of rows.
	maxCaseRows = 20
	maxWeight   = 1 << 20
)

// A PartialCase rules out one choice of rows, with all its renamings. The states
// that it keeps weigh too little for K+1 sets that each dominate them.
type PartialCase struct {
	Dropped []int // ranks of heads, in ascending order
	Weights []int // of a state, by the rank of its tail; nil if all weigh 1
}

// A rowSet has bit i set if it holds the row of rank i.
type rowSet uint32

type caseChecker struct {
	k         int
	all       rowSet
	balls     [][]int
	head      []rowSet // by state
	tail      []int    // by state
	covers    []rowSet // by column
	renamings [][]int  // as permutations of the rows
}

func checkPartialCases(ctx context.Context, b *PartialBound) error {
	balls, err := partialBalls(b.N, b.R, b.K)
	if err != nil {
		return err
	}
	if len(balls) > maxCaseRows {
		return unreadable("there are %d rows, and a bound with more than %d needs a proof in place of cases", len(balls), maxCaseRows)
	}
	c := newCaseChecker(b.N, b.R, b.K, balls)
	closed := make([]bool, c.all+1) // by the rows kept
	for i, one := range b.Cases {
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if err := c.close(one, closed); err != nil {
			return fmt.Errorf("case %d: %w", i+1, err)
		}
	}
	for kept := c.all; kept > 0; kept-- {
		if !closed[kept] && c.ballsSuffice(kept) {
			var dropped []int
			for rest := c.all &^ kept; rest != 0; rest &= rest - 1 {
				dropped = append(dropped, bits.TrailingZeros32(uint32(rest)))
			}
			return wrong("no case rules out the codes that drop the rows %v", dropped)
		}
	}
	return nil
}

func newCaseChecker(n, r, k int, balls [][]int) *caseChecker {
	c := &caseChecker{k: k, all: 1<<len(balls) - 1, balls: balls, covers: make([]rowSet, len(balls))}
	length := n - r - 1
	eachWord(n, n, func(_ int, state []int) {
		c.head = append(c.head, 1<<rankWord(n, state[:length]))
		c.tail = append(c.tail, rankWord(n, state[r+1:]))
		var renaming []int
		eachWord(n, length, func(_ int, head []int) {
			renamed := make([]int, length)
			for i, cell := range head {
				renamed[i] = state[cell-1]
			}
			renaming = append(renaming, rankWord(n, renamed))
		})
		c.renamings = append(c.renamings, renaming)
	})
	for row, ball := range balls {
		for _, state := range ball {
			c.covers[c.tail[state]] |= 1 << row
		}
	}
	return c
}

// ballsSuffice reports whether each kept row keeps more than k states of its ball.
func (c *caseChecker) ballsSuffice(kept rowSet) bool {
	for rest := kept; rest != 0; rest &= rest - 1 {
		count := 0
		for _, state := range c.balls[bits.TrailingZeros32(uint32(rest))] {
			if kept&c.head[state] != 0 {
				count++
			}
		}
		if count <= c.k {
			return false
		}
	}
	return true
}

// close checks a case, and marks the renamings of the rows that it keeps.
func (c *caseChecker) close(one PartialCase, closed []bool) error {
	rows, kept, last := len(c.balls), c.all, -1
	for _, row := range one.Dropped {
		if row <= last || row >= rows {
			return unreadable("the dropped rows must ascend, from 0 to %d", rows-1)
		}
		kept, last = kept&^(1<<row), row
	}
	weights := one.Weights
	if weights == nil {
		weights = slices.Repeat([]int{1}, rows)
	}
	if len(weights) != rows || slices.Min(weights) < 0 || slices.Max(weights) > maxWeight {
		return unreadable("there must be %d weights, each from 0 to %d", rows, maxWeight)
	}
	if kept == 0 || closed[kept] || !c.ballsSuffice(kept) {
		return wrong("it is not needed")
	}

	total, present := 0, make([]bool, rows)
	for state, column := range c.tail {
		if kept&c.head[state] != 0 {
			total += weights[column]
			present[column] = true
		}
	}
	// Of k+1 disjoint sets, the lightest has at most its share of the total.
	share := total / (c.k + 1)
	var dominates func(open rowSet, budget int) bool
	dominates = func(open rowSet, budget int) bool {
		first := open & -open
		for column, covers := range c.covers {
			if present[column] && covers&first != 0 && weights[column] <= budget && dominates(open&^covers, budget-weights[column]) {
				return true
			}
		}
		return open == 0
	}
	if dominates(kept, share) {
		return wrong("the kept states weigh %d, and a set of weight %d or less dominates them", total, share)
	}

	for _, renaming := range c.renamings {
		var image rowSet
		for row, to := range renaming {
			image |= kept >> row & 1 << to
		}
		closed[image] = true
	}
	return nil
}
