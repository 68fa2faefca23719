package symmetry

import (
	"fmt"
	"math"
	"slices"
	"sync"
)

// completeUpTo is the largest n whose catalogue has every class of subgroups of
// S_n, each with every class of its own subgroups.
const completeUpTo = 9

// A ClassID names a conjugacy class of subgroups of S_n. Class 0 is the trivial
// group. Within the catalogue, orders never fall as the number rises. Groups from
// outside it get later numbers, in the order in which a Space meets them.
type ClassID int

// A Class is one group H from a conjugacy class, with the stabilisers that its
// shapes may use.
type Class struct {
	ID    ClassID
	Group Group
	Order int

	// Stabilisers has one from each conjugacy class of subgroups of H, up to
	// n=9. Past that it may lack some, but never the trivial group or H.
	Stabilisers []Stabiliser
}

// A Stabiliser is a subgroup K of some H: the group of class Class with its
// cells renamed. All stabilisers of one class so share one matrix.
type Stabiliser struct {
	Class    ClassID
	Index    int  // [H:K], the number of symbols in the coset space
	renaming Perm // takes the group of the class to K
}

// A registry holds the catalogue for n cells, and the other groups met since.
type registry struct {
	n         int
	catalogue []*Class

	mu      sync.RWMutex
	classes []*Class                    // the catalogue, then the others
	others  map[string]ClassID          // by generators
	ofOrder map[int]map[uint64][]*Class // of the catalogue, then by signature

	described cache[string, *Class] // what ClassOf has returned
}

func newRegistry(n int, catalogue []*Class) *registry {
	r := &registry{
		n: n, catalogue: catalogue, classes: slices.Clip(catalogue),
		others: make(map[string]ClassID), ofOrder: make(map[int]map[uint64][]*Class),
	}
	r.described.limit = 1 << 20 // stabilisers
	return r
}

// Catalogue lists the built-in classes, indexed by ClassID.
func (r *registry) Catalogue() []*Class { return r.catalogue }

// Classes lists the catalogue and then the other classes met so far, indexed by
// ClassID. Only ClassOf, ParseShape, WithStabiliser and Restrict add any, and
// only past n=9.
func (r *registry) Classes() []*Class {
	r.mu.RLock()
	defer r.mu.RUnlock()
	return slices.Clip(r.classes)
}

// Class returns the class with a given number.
func (r *registry) Class(k ClassID) *Class { return r.Classes()[k] }

// Generators gives a stabiliser as a group.
func (r *registry) Generators(k Stabiliser) Group {
	return r.Class(k.Class).Group.Renamed(k.renaming)
}

// ClassOf returns the class of g, with g itself as the group and with stabilisers
// inside g. The stabilisers depend on g's generators alone.
func (r *registry) ClassOf(g Group) (*Class, error) {
	if slices.ContainsFunc(g, func(p Perm) bool { return !slices.Equal(p[r.n:], identity[r.n:]) }) {
		return nil, fmt.Errorf("%v is not a subgroup of S_%d", g, r.n)
	}
	return r.described.get(g.key(), func() (*Class, int64) {
		h := r.describe(g)
		return h, int64(len(h.Stabilisers))
	}), nil
}

func (r *registry) describe(g Group) *Class {
	// A shape names a catalogue's group by its generators, and must find its list
	// again. Look-up will not do: from n=18 on, a few classes are listed twice.
	if at := slices.IndexFunc(r.catalogue, func(h *Class) bool { return slices.Equal(h.Group, g) }); at >= 0 {
		return new(*r.catalogue[at])
	}
	c := NewChain(g)
	class, renaming := r.classify(c)
	own := &Class{ID: class.ID, Group: g, Order: class.Order}
	if r.n > completeUpTo {
		for _, k := range Subgroups(r.n, c) {
			own.Stabilisers = append(own.Stabilisers, r.stabiliserOf(k, own.Order))
		}
		return own
	}
	for _, k := range class.Stabilisers {
		k.renaming = k.renaming.Then(renaming)
		own.Stabilisers = append(own.Stabilisers, k)
	}
	return own
}

// stabiliserOf describes k as a subgroup of a group of the given order.
func (r *registry) stabiliserOf(k *Chain, order int) Stabiliser {
	class, renaming := r.classify(k)
	return Stabiliser{class.ID, order / class.Order, renaming}
}

// classify returns a class, and the renaming that takes its group to the given
// one. A group outside the catalogue stands for itself, whatever conjugates came
// before it: so a shape's quotient does not depend on the history of the Space.
func (r *registry) classify(c *Chain) (*Class, Perm) {
	if class, renaming := r.lookUp(c); class != nil {
		return class, renaming
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	g := c.Generators()
	id, known := r.others[g.key()]
	if !known {
		id = ClassID(len(r.classes))
		r.others[g.key()] = id
		r.classes = append(r.classes, &Class{id, g, c.Order(), []Stabiliser{{0, c.Order(), identity}, {id, 1, identity}}})
	}
	return r.classes[id], identity
}

// lookUp is classify within the catalogue. The class is nil if there is none.
func (r *registry) lookUp(c *Chain) (*Class, Perm) {
	steps := maxConjugacySteps
	if r.n <= completeUpTo {
		steps = math.MaxInt
	}
	if alike := r.bySignature(c.Order()); len(alike) > 0 {
		for _, class := range alike[signature(c, new([MaxCells]uint8))] {
			if renaming, ok := conjugator(r.n, NewChain(class.Group), c, steps); ok {
				return class, renaming
			}
		}
	}
	return nil, identity
}

// bySignature indexes the catalogue's classes of one order.
func (r *registry) bySignature(order int) map[uint64][]*Class {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.ofOrder[order] == nil {
		r.ofOrder[order] = make(map[uint64][]*Class)
		for _, class := range r.catalogue {
			if class.Order == order {
				mark := signature(NewChain(class.Group), new([MaxCells]uint8))
				r.ofOrder[order][mark] = append(r.ofOrder[order][mark], class)
			}
		}
	}
	return r.ofOrder[order]
}
