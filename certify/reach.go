package certify

import "iter"

// tailsBySymbol returns, at s-1, the last n-r-1 cells of each state of symbol s.
// They alone decide whom the state dominates. Unused states are left out.
func tailsBySymbol(n, r, k int, symbols []Symbol) [][]int32 {
	tails := make([][]int32, k)
	eachWord(n, n, func(rank int, state []int) {
		if s := symbols[rank]; s != Unused {
			tails[s-1] = append(tails[s-1], int32(rankWord(n, state[r+1:])))
		}
	})
	return tails
}

// reach follows 64 sets at a time from their tails, through n-r-1 shifts, to the
// heads of all the states that they dominate. It yields the number of the first
// set, and for each head a mask of the sets that fail to dominate it. The slice is
// reused.
func reach(n, r int, tails [][]int32) iter.Seq2[int, []uint64] {
	return func(yield func(first int, missed []uint64) bool) {
		length := n - r - 1
		next := shifts(n, length)
		here := make([]uint64, countWords(n, length))
		there := make([]uint64, len(here))
		for first := 0; first < len(tails); first += 64 {
			clear(here)
			var all uint64
			for bit, words := range tails[first:min(first+64, len(tails))] {
				all |= 1 << bit
				for _, word := range words {
					here[word] |= 1 << bit
				}
			}
			for range length {
				clear(there)
				for word, sets := range here {
					if sets == 0 {
						continue
					}
					for _, shifted := range next[word*(r+1) : (word+1)*(r+1)] {
						there[shifted] |= sets
					}
				}
				here, there = there, here
			}
			for head := range here {
				here[head] ^= all
			}
			if !yield(first, here) {
				return
			}
		}
	}
}
