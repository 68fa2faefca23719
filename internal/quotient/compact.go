package quotient

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"domsearch/certify"
	"domsearch/internal/catalogue"
	"domsearch/internal/cover"
	"domsearch/internal/group"
)

const (
	// From this many columns on, a set is not listed unless it has to be.
	largeSet = 1024

	// Listing a column costs about as much as trying this many elements of H.
	elementsPerColumn = 32

	// An element that keeps so many random members in a set probably keeps them all.
	sampledMembers = 256
)

// A CodeBlock stands for the distinct images of one dominating set under a
// group, Copies times each. [Space.SetStabiliser] tells how many there are.
type CodeBlock struct {
	Columns []int32
	Copies  int
}

// Compact makes a compact code of k symbols, not yet checked, from the images of
// some sets under h. If there are more, the surplus sets join the last symbol.
func (s *Space) Compact(h group.Group, blocks []CodeBlock, k int) *certify.Compact {
	b := s.newCompactBuilder(h, k)
	for _, block := range blocks {
		b.add(block.Columns, func(int) int { return block.Copies })
	}
	return b.code.Compact(certify.Origin{})
}

// CompactCode turns a solution of Quotient(sh) into a compact code of k symbols,
// not yet checked. If the shape has more, the surplus sets join the last symbol.
func (s *Space) CompactCode(sh Shape, solution cover.Solution, k int) *certify.Compact {
	b := s.newCompactBuilder(sh.H.Group, k)
	for _, part := range sh.Parts {
		stabiliser := sh.H.Stabilisers[part.Stabiliser]
		for _, chosen := range solution[:part.Count] {
			if b.addUnlisted(stabiliser, chosen) {
				continue
			}
			columns := s.ColumnsOf(stabiliser.Class, chosen)
			for i, column := range columns {
				columns[i] = s.Move(&stabiliser.Renaming, column)
			}
			// A set with more symmetry than K has fewer images than H/K has symbols.
			b.add(columns, func(images int) int { return stabiliser.Index / images })
		}
		solution = solution[part.Count:]
	}
	return b.code.Compact(certify.Origin{})
}

type compactBuilder struct {
	*Space
	members *group.Chain
	code    *certify.Orbits
	blockOf map[string]int // by set, so that equal sets share a block
}

func (s *Space) newCompactBuilder(h group.Group, k int) *compactBuilder {
	members := group.NewChain(h)
	code := &certify.Orbits{N: s.N, R: s.R, K: int64(k), Generators: members.Generators().Lists(s.N)}
	return &compactBuilder{s, members, code, make(map[string]int)}
}

// add adds a set, with as many copies as its number of distinct images calls for.
func (b *compactBuilder) add(columns []int32, copies func(images int) int) {
	columns = slices.Compact(slices.Sorted(slices.Values(columns)))
	symmetry, key := b.SetStabiliser(b.members, columns), fmt.Sprint(columns)
	at, known := b.blockOf[key]
	if !known {
		at, b.blockOf[key] = len(b.code.Blocks), len(b.code.Blocks)
		b.code.Blocks = append(b.code.Blocks, b.block(columns, symmetry.Generators()))
	}
	b.code.Blocks[at].Copies += int64(copies(b.members.Order() / symmetry.Order()))
}

// addUnlisted adds a large set by its chosen orbits alone, and reports whether it
// could: whether each element of H outside K takes some sampled member out of the set.
func (b *compactBuilder) addUnlisted(k catalogue.Stabiliser, chosen []int32) bool {
	class := b.Class(k.Class)
	options, size := b.OrbitsOf(class.Group), 0
	isChosen, least := make([]bool, options.Count()), make([]group.Word, len(chosen))
	for i, o := range chosen {
		orbit := options.At(o)
		isChosen[o], least[i], size = true, orbit.Least.Renamed(&k.Renaming), size+orbit.Size
	}
	if size < largeSet || k.Index > 1 && b.members.Order() > elementsPerColumn*size {
		return false
	}
	inK := group.NewChain(b.Generators(k))
	if k.Index > 1 {
		random, sample := rand.New(rand.NewPCG(1, 1)), make([]group.Word, sampledMembers)
		for i := range sample {
			sample[i] = least[random.IntN(len(least))].Renamed(new(inK.Random(random)))
		}
		back := k.Renaming.Inverse()
		for p := range b.members.All() {
			q := p.Then(back)
			if !inK.Contains(p) && !slices.ContainsFunc(sample, func(w group.Word) bool { return !isChosen[options.OfRenamed(&w, &q)] }) {
				return false
			}
		}
	}
	block := certify.Block{Symmetry: inK.Generators().Lists(b.N), Copies: 1}
	for _, w := range least {
		block.Tails = append(block.Tails, b.tail(w))
	}
	b.code.Blocks = append(b.code.Blocks, block)
	return true
}

// tail lists the cells of a column as a state has them, highest first.
func (b *compactBuilder) tail(w group.Word) []int {
	tail := make([]int, b.Length)
	for i := range tail {
		tail[i] = int(w[b.Length-1-i]) + 1
	}
	return tail
}

// block writes a set as one tail from each orbit of its symmetry, unless it is so
// small that the generators would take more room than they save.
func (b *compactBuilder) block(columns []int32, symmetry group.Group) (block certify.Block) {
	if len(columns)*b.Length <= 2*len(symmetry)*b.N {
		symmetry = nil
	}
	block.Symmetry = symmetry.Lists(b.N)
	orbits := group.NewOrbits(b.N, b.Length, symmetry)
	for _, column := range columns {
		if w := b.Word(column); orbits.At(orbits.Of(w)).Least == w {
			block.Tails = append(block.Tails, b.tail(w))
		}
	}
	return block
}

// maxCheckedOrder is the checker's limit on the group of a compact code.
const maxCheckedOrder = 1 << 22

// Checkable refuses a shape whose codes would be past the checker's limits.
func (s *Space) Checkable(sh Shape) error {
	if sh.H.Order > maxCheckedOrder {
		return fmt.Errorf("the shape's group has %d elements, but a certificate's may have at most %d: choose a subgroup", sh.H.Order, maxCheckedOrder)
	}
	return nil
}
