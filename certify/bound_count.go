package certify

import "slices"

// A Count states that, whichever distinct cells are given these deadlines, at least
// Least members of a dominating set have each cell in a place no later than its
// deadline. With no deadlines, that is γ ≥ Least.
type Count struct {
	Deadlines []int // in order, each from 1 to n-1
	// At is the place at which the deadline lemma derives the count from earlier ones,
	// or 0 if domination itself does.
	At    int
	Least int
}

// A deadlineKey is a list of deadlines in order, filled up with zeros.
type deadlineKey [MaxBoundCells]int32

func keyOf(deadlines []int) (s deadlineKey) {
	for i, deadline := range deadlines {
		s[i] = int32(deadline)
	}
	slices.Sort(s[:len(deadlines)])
	return s
}

// prefixKey has the deadlines of the first j cells of a state, none of which may fall
// more than r places.
func prefixKey(r, j int) (s deadlineKey) {
	for i := range j {
		s[i] = int32(r + 1 + i)
	}
	return s
}

// checkCounts returns the least count of each list of deadlines that b proves, if its premise holds.
func checkCounts(b *Bound) (map[deadlineKey]int, error) {
	if err := checkCells(b.N, b.R, MaxBoundCells); err != nil {
		return nil, err
	}
	if b.Size < 1 || b.Size > maxSetSize {
		return nil, unreadable("the size is %d, but must be from 1 to %d", b.Size, maxSetSize)
	}
	known := map[deadlineKey]int{}
	if p := b.Premise; p != nil {
		if p.R != b.R || p.N >= b.N || p.N <= p.R || p.Size < 1 || p.Size > maxSetSize {
			return nil, wrong("the premise must be a bound for r=%d and fewer than %d cells", b.R, b.N)
		}
		known[prefixKey(b.R, b.N-p.N)] = p.Size // the derived-set lemma
	}
	for i, c := range b.Counts {
		d := c.Deadlines
		if len(d) >= b.N || !slices.IsSorted(d) || len(d) > 0 && (d[0] < 1 || d[len(d)-1] >= b.N) {
			return nil, wrong("count %d: the deadlines must be in order, fewer than %d, and from 1 to %d", i+1, b.N, b.N-1)
		}
		if follows := derive(b.N, b.R, c, known); c.Least < 1 || c.Least > follows {
			return nil, wrong("count %d: deadlines %v are claimed for %d members, but %d follow", i+1, d, c.Least, follows)
		}
		known[keyOf(d)] = c.Least
	}
	return known, nil
}

// derive returns the count that follows for c's deadlines by c's rule.
func derive(n, r int, c Count, known map[deadlineKey]int) int {
	if c.At == 0 {
		// A member dominates the state that starts with these cells, in this order.
		for i, deadline := range c.Deadlines {
			if deadline < r+1+i {
				return 0
			}
		}
		return 1
	}
	// The deadline lemma. A cell is due if its deadline is At or earlier. Give each other
	// cell in turn the deadline At, and add up the counts. A member is counted once for
	// each of its first At places that is free, which means that it holds no due cell.
	if c.At > n {
		return 0 // there is no such place
	}
	due, sum := 0, 0
	for i, deadline := range c.Deadlines {
		if deadline <= c.At {
			due++
		} else {
			sum += known[keyOf(slices.Concat(c.Deadlines[:i], []int{c.At}, c.Deadlines[i+1:]))]
		}
	}
	sum += (n - len(c.Deadlines)) * known[keyOf(slices.Concat(c.Deadlines, []int{c.At}))]
	free := c.At - due
	if free < 1 {
		return 0
	}
	return min((sum+free-1)/free, maxSetSize)
}
