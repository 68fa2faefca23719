// Package symmetry turns "find a code with this symmetry" into a small covering
// problem, and turns a solution of that problem back into a code.
//
// A group H of cell renamings acts on the symbols as a disjoint union of coset
// spaces H/K: a [Shape]. Each coset space needs one K-invariant dominating set,
// whose translates are its symbols. A [Space] builds the problem of choosing
// those sets so that no column is asked for more symbols than it has twins.
package symmetry

import (
	"slices"
	"strings"
)

// A Group is given by its generators. The empty list is the trivial group.
type Group []Perm

// ParseGroup reads a group on n cells: generators such as "(1,2,3,4),(1,2)" or
// "(1 2 3 4), (1 2)", or one of the [GroupNames], which acts on the first cells.
// Either may stand inside "< >", "⟨ ⟩", "[ ]", "{ }" or "Group( )".
func ParseGroup(n int, text string) (Group, error) {
	s := &scanner{text: text}
	g, err := s.group(n)
	if err != nil {
		return nil, err
	}
	return g, s.end()
}

// String writes the generators in the form that ParseGroup reads.
func (g Group) String() string {
	if len(g) == 0 {
		return "()"
	}
	texts := make([]string, len(g))
	for i, p := range g {
		texts[i] = p.String()
	}
	return strings.Join(texts, ",")
}

// Renamed is g with the cells in its cycles renamed by c: its conjugate.
func (g Group) Renamed(c Perm) Group {
	renamed := make(Group, len(g))
	for i, p := range g {
		renamed[i] = p.Renamed(c)
	}
	return renamed
}

// maxListed is the largest order at which a group is ever gone through element
// by element. It admits every group on 9 cells.
const maxListed = 400_000

// elements holds a whole group, as a list in a fixed order and as a set.
type elements struct {
	list []Perm
	set  map[Perm]bool
}

func (g Group) elements() elements {
	e := elements{[]Perm{identity}, map[Perm]bool{identity: true}}
	var needed Group
	for _, p := range g {
		if e.set[p] {
			continue
		}
		needed = append(needed, p)
		for i := 0; i < len(e.list); i++ {
			for _, q := range needed {
				if next := e.list[i].Then(q); !e.set[next] {
					e.set[next] = true
					e.list = append(e.list, next)
				}
			}
		}
	}
	return e
}

// holds reports whether g, renamed by c, lies inside e.
func (e elements) holds(g Group, c Perm) bool {
	for _, p := range g {
		if !e.set[p.Renamed(c)] {
			return false
		}
	}
	return true
}

// common returns those of the permutations that are in e. It reuses the list.
func (e elements) common(list Group) Group {
	return slices.DeleteFunc(list, func(p Perm) bool { return !e.set[p] })
}

// transversal picks one element from each coset of k in h. Elements of one
// coset take a k-invariant set to the same place.
func transversal(h, k elements) []Perm {
	return doubleTransversal(h, k, Group(nil).elements())
}

// doubleTransversal picks an element of h for each orbit of sub on the cosets of k.
func doubleTransversal(h, k, sub elements) []Perm {
	var picks []Perm
	seen := make(map[Perm]bool, len(h.list))
	for _, p := range h.list {
		if seen[p] {
			continue
		}
		picks = append(picks, p)
		for _, q := range sub.list {
			if pq := p.Then(q); !seen[pq] {
				for _, x := range k.list {
					seen[x.Then(pq)] = true
				}
			}
		}
	}
	return picks
}

// allRenamings yields every permutation of the first n cells, the identity first.
func allRenamings(n int) func(yield func(Perm) bool) {
	return func(yield func(Perm) bool) {
		p := identity
		var fill func(at int) bool
		fill = func(at int) bool {
			if at >= n-1 {
				return yield(p)
			}
			for i := at; i < n; i++ {
				p[at], p[i] = p[i], p[at]
				if !fill(at + 1) {
					return false
				}
				p[at], p[i] = p[i], p[at]
			}
			return true
		}
		fill(0)
	}
}

// key is the generators as a map key.
func (g Group) key() string {
	key := make([]byte, 0, len(g)*MaxCells)
	for i := range g {
		key = append(key, g[i][:]...)
	}
	return string(key)
}
