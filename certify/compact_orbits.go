package certify

import (
	"context"
	"fmt"
	"math"
	"slices"
)

// MaxOrbitCells is the largest n of an [Orbits]: the largest for which n! fits an int64.
const MaxOrbitCells = 20

// Orbits is a code made of the images of a few dominating sets under a group.
//
// Its sets are numbered from 1: block by block, within a block by image, and within an
// image by copy. The images of a block come in the order in which the group, sorted
// lexicographically, first gives them. The states with one tail, in lexicographic order,
// go one each to the sets that have this tail, in order. Set s is symbol s, except that
// symbol K also takes all later sets, and all states that are left over.
type Orbits struct {
	N, R int
	K    int64 // at most the number of sets
	// Generators generate the group. Each lists the images of the cells 1 to N.
	Generators [][]int
	Blocks     []Block
}

// A Block stands for the distinct images of one dominating set, Copies times each.
type Block struct {
	// The set consists of Tails, words of N-R-1 cells, and all their images under the
	// group that Symmetry generates. Symmetry only saves space, and may be empty.
	Tails    [][]int
	Symmetry [][]int
	Copies   int64
}

// A limit bounds one sort of work, summed over all the parts of a compact code.
type limit struct {
	what string
	most int64
}

var (
	limitShifts   = limit{"columns times r+1, for each 64 blocks", 1 << 28}
	limitElements = limit{"the order of the group, for each block", 1 << 27}
	limitUses     = limit{"the tails of all images", 1 << 26}
	limitRenamed  = limit{"the tails that are renamed in the check", 1 << 28}
)

// maxShifts bounds the columns times r+1 in one part, and with that the memory.
const maxShifts = 1 << 26

// An effort holds the work done on one compact code.
type effort struct {
	ctx   context.Context
	spent map[limit]int64
}

// spend adds count times each to the work under a limit.
func (e *effort) spend(l limit, count, each int64) error {
	if e.spent == nil {
		e.spent = map[limit]int64{}
	}
	if count > 0 && each > (l.most-e.spent[l])/count {
		return unreadable("over the limit of %d on %s", l.most, l.what)
	}
	e.spent[l] += count * each
	return context.Cause(e.ctx)
}

func factorial(n int) int64 { return fallingFactorial(n, n) }

func fallingFactorial(n, length int) int64 {
	product := int64(1)
	for i := range length {
		product *= int64(n - i)
	}
	return product
}

// check rests on two facts. A renaming takes a dominating set to a dominating set. And
// the group permutes the images of a set, so all columns of one orbit are used equally often.
func (o *Orbits) check(work *effort) error {
	n, r, twins := o.N, o.R, int64(0)
	var used []int64 // by the least column of an orbit, the uses of all its columns
	var sets int64
	var members [][]int32
	var firstSymbols []int64
	err := o.eachBlock(work, func(h *group, block Block, set *tailSet, stabiliser *group) error {
		if used == nil {
			used, twins = make([]int64, countWords(n, set.length)), factorial(r+1)
		}
		images := h.order() / stabiliser.order()
		if block.Copies > factorial(n)/images {
			return wrong("%d images, %d times each, are more than the %d! states", images, block.Copies, n)
		}
		least := make([]uint8, set.length)
		for i := range set.ranks {
			copy(least, set.tail(i))
			columns := h.leastImage(least)
			uses := &used[identity.rank(n, least)]
			if *uses += images * block.Copies; *uses > columns*twins {
				tail := unrankWord(n, int(set.ranks[i]), make([]int, set.length))
				return &WrongError{State: append(otherCells(n, tail), tail...), Reason: fmt.Sprintf(
					"more sets have the tail %v than the %d states that end in it", tail, twins)}
			}
		}
		members, firstSymbols = append(members, set.ranks), append(firstSymbols, sets+1)
		sets += images * block.Copies // at most n!, as no set is empty and none is short of states
		return nil
	})
	if err != nil {
		return err
	}
	if o.K > sets {
		return wrong("k is %d, but the blocks make only %d sets", o.K, sets)
	}
	if state, block := findUnreached(n, r, members); state != nil {
		fault := wrong("block %d: state %v cannot reach its set at cost %d or less", block-1, state, r)
		fault.State = state
		if symbol := firstSymbols[block-1]; symbol < min(o.K, math.MaxInt32) {
			fault.Symbol = Symbol(symbol)
		}
		return fault
	}
	return checkSetSizes(n, r, members)
}

// eachBlock holds o to its ranges and limits, and visits each block with the group, the
// block's set, and the subgroup that takes this set to itself.
func (o *Orbits) eachBlock(work *effort, visit func(h *group, block Block, set *tailSet, stabiliser *group) error) error {
	if err := checkCells(o.N, o.R, MaxOrbitCells); err != nil {
		return err
	}
	if o.K < 1 {
		return unreadable("k is %d, but must be at least 1", o.K)
	}
	size := fallingFactorial(o.N, o.N-o.R)
	if size > maxShifts {
		return unreadable("n!/r! is %d, over the limit of %d", size, maxShifts)
	}
	if err := work.spend(limitShifts, int64(len(o.Blocks)+63)/64, size); err != nil {
		return err
	}
	generators, err := toPerms(o.N, o.Generators)
	if err != nil {
		return err
	}
	h := newGroup(generators)
	if err := work.spend(limitElements, int64(len(o.Blocks)), h.order()); err != nil {
		return err
	}
	set := &tailSet{n: o.N, length: o.N - o.R - 1}
	set.has = make([]bool, countWords(o.N, set.length))
	for i, block := range o.Blocks {
		err := set.reset(work, block)
		var stabiliser *group
		if err == nil {
			stabiliser, err = set.stabiliser(work, h)
		}
		if err == nil {
			err = work.spend(limitUses, h.order()/stabiliser.order(), int64(len(set.ranks)))
		}
		if err == nil {
			err = visit(h, block, set, stabiliser)
		}
		if err != nil {
			return fmt.Errorf("block %d: %w", i, err)
		}
	}
	return nil
}

func toPerms(n int, lists [][]int) ([]perm, error) {
	all := make([]perm, len(lists))
	for i, list := range lists {
		word, err := toWord(n, n, list)
		if err != nil {
			return nil, err
		}
		all[i] = identity
		copy(all[i][1:], word)
	}
	return all, nil
}

func toWord(n, length int, cells []int) ([]uint8, error) {
	var word []uint8
	for _, cell := range cells {
		if cell >= 1 && cell <= n && !slices.Contains(word, uint8(cell)) {
			word = append(word, uint8(cell))
		}
	}
	if len(word) != length || len(cells) != length {
		return nil, unreadable("%v is not a list of %d different cells from 1 to %d", cells, length, n)
	}
	return word, nil
}

// A tailSet is the set of one block.
type tailSet struct {
	n, length int
	ranks     []int32
	tails     []uint8 // end to end, in the order of ranks
	has       []bool  // by rank
}

func (s *tailSet) tail(i int) []uint8 { return s.tails[i*s.length:][:s.length] }

// add adds the image of a tail, unless it is there.
func (s *tailSet) add(g *perm, tail []uint8) {
	if rank := g.rank(s.n, tail); !s.has[rank] {
		s.has[rank], s.ranks = true, append(s.ranks, int32(rank))
		for _, cell := range tail {
			s.tails = append(s.tails, g[cell])
		}
	}
}

// reset makes s the set of a block.
func (s *tailSet) reset(work *effort, block Block) error {
	for _, rank := range s.ranks {
		s.has[rank] = false
	}
	s.ranks, s.tails = nil, nil
	if block.Copies < 1 || len(block.Tails) == 0 {
		return unreadable("a block needs at least one tail and one copy")
	}
	for _, cells := range block.Tails {
		tail, err := toWord(s.n, s.length, cells)
		if err != nil {
			return err
		}
		s.add(&identity, tail)
	}
	symmetry, err := toPerms(s.n, block.Symmetry)
	symmetry = sift(symmetry)
	for done := 0; err == nil && done < len(s.ranks); {
		end := len(s.ranks)
		err = work.spend(limitRenamed, int64(end-done), int64(len(symmetry)))
		for ; err == nil && done < end; done++ {
			for i := range symmetry {
				s.add(&symmetry[i], s.tail(done))
			}
		}
	}
	return err
}

// stabiliser returns the subgroup of h that takes s to itself.
func (s *tailSet) stabiliser(work *effort, h *group) (*group, error) {
	// Such a renaming keeps the number of tails that have a cell in each place, and so
	// any sum of those numbers with weights.
	var colour colouring
	for i := range s.ranks {
		for place, cell := range s.tail(i) {
			colour[cell] += 1 << (6 * place)
		}
	}
	const batch = 1 << 20
	var err error
	renamed, next := int64(0), 0
	generators := h.subgroup(1, &colour, func(g perm) bool {
		if renamed > batch && err == nil {
			renamed, err = 0, work.spend(limitRenamed, 1, renamed)
		}
		if err != nil {
			return true // ends the search at once; its result is dropped
		}
		// Start from the tail that showed the last element wrong: it is likely to again.
		for range s.ranks {
			if renamed++; !s.has[g.rank(s.n, s.tail(next))] {
				return false
			}
			if next++; next == len(s.ranks) {
				next = 0
			}
		}
		return true
	})
	if err == nil {
		err = work.spend(limitRenamed, 1, renamed)
	}
	return newGroup(generators), err
}
