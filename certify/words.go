package certify

import (
	"math/bits"
	"slices"
)

// MaxCells is the largest n of a code that is listed state by state.
const MaxCells = 10

func checkModel(n, r int) error { return checkCells(n, r, MaxCells) }

func checkCells(n, r, most int) error {
	if n < 2 || n > most {
		return unreadable("n is %d, but certificates have 2 to %d cells", n, most)
	}
	if r < 1 || r >= n {
		return unreadable("r is %d, but must be from 1 to n-1 = %d", r, n-1)
	}
	return nil
}

// A word is a sequence of distinct cells out of 1..n. Words of one length are
// ranked in lexicographic order from 0, and a state is a word of length n.

// countWords returns the number of words of a length.
func countWords(n, length int) int {
	count := 1
	for i := range length {
		count *= n - i
	}
	return count
}

func rankWord(n int, word []int) int {
	rank, used := 0, uint(0)
	for i, cell := range word {
		rank = rank*(n-i) + cell - 1 - bits.OnesCount(used&(1<<cell-1))
		used |= 1 << cell
	}
	return rank
}

// eachWord visits the words of a length in order of rank. It reuses the slice.
func eachWord(n, length int, visit func(rank int, word []int)) {
	word, rank := make([]int, length), 0
	var extend func(i int, free uint)
	extend = func(i int, free uint) {
		if i == length {
			visit(rank, word)
			rank++
			return
		}
		for rest := free; rest != 0; rest &= rest - 1 {
			word[i] = bits.TrailingZeros(rest)
			extend(i+1, free&^(1<<word[i]))
		}
	}
	extend(0, 1<<(n+1)-2)
}

// unrankWord fills word with the word of its length that has the rank.
func unrankWord(n, rank int, word []int) []int {
	for i := range slices.Backward(word) {
		rank, word[i] = rank/(n-i), rank%(n-i)+1
		for j := i + 1; j < len(word); j++ {
			if word[j] >= word[i] {
				word[j]++
			}
		}
	}
	return word
}

// stateAt returns the state of a rank.
func stateAt(n, rank int) []int { return unrankWord(n, rank, make([]int, n)) }

// otherCells returns the cells that are not in word, in order.
func otherCells(n int, word []int) (cells []int) {
	for cell := 1; cell <= n; cell++ {
		if !slices.Contains(word, cell) {
			cells = append(cells, cell)
		}
	}
	return cells
}

// shifts lists, for each word w of a length ≥ 1, the ranks of the n-length words
// that come from dropping the first cell of w and appending a cell not in w.
//
// The shift lemma (notes/model.md): with length = n-r-1, v dominates u exactly
// when that many shifts lead from the last cells of v to the first cells of u.
func shifts(n, length int) []int32 {
	next := make([]int32, 0, countWords(n, length+1))
	// Go through the words that are one cell longer, and rank each without its first cell.
	var extend func(left int, first, free uint, rank int)
	extend = func(left int, first, free uint, rank int) {
		if left == 0 {
			next = append(next, int32(rank))
			return
		}
		for rest := free &^ first; rest != 0; rest &= rest - 1 {
			cell := rest & -rest
			extend(left-1, first, free&^cell, rank*bits.OnesCount(free)+bits.OnesCount(free&(cell-1)))
		}
	}
	for first := range n {
		extend(length, 1<<first, 1<<n-1, 0)
	}
	return next
}
