// Makecatalogue writes catalogue/sN.txt.gz for n = 10..20, or for the n named as
// arguments. It reads the output of candidates.g, and chooses among those groups
// by how they act on words, never by what a search made of them.
package main

import (
	"bufio"
	"bytes"
	"cmp"
	"compress/gzip"
	"fmt"
	"log"
	"maps"
	"math/bits"
	"os"
	"slices"
	"strconv"
	"strings"

	"domsearch/internal/symmetry"
)

const (
	// maxOrder is the largest group that the checker takes with two blocks.
	maxOrder = 1 << 26

	// From n=12 on, the groups with the fewest orbits on words are kept: so many of
	// each small order that act nearly freely, and so many in each octave above.
	smallOrder = 60
	perOrder   = 16
	perOctave  = 6
	freeOctave = 24 // that act nearly freely
)

func main() {
	candidates := make(map[int]map[string][]symmetry.Group) // by n and source
	lines := bufio.NewScanner(os.Stdin)
	for lines.Scan() {
		cells, rest, _ := strings.Cut(lines.Text(), " ")
		source, text, _ := strings.Cut(rest, " ")
		n, _ := strconv.Atoi(cells)
		g, err := symmetry.ParseGroup(n, text)
		if err != nil {
			log.Fatalf("%s: %v", lines.Text(), err)
		}
		if candidates[n] == nil {
			candidates[n] = make(map[string][]symmetry.Group)
		}
		candidates[n][source] = append(candidates[n][source], g)
	}
	if err := lines.Err(); err != nil {
		log.Fatal(err)
	}
	for _, n := range slices.Sorted(maps.Keys(candidates)) {
		if len(os.Args) == 1 || slices.Contains(os.Args[1:], strconv.Itoa(n)) {
			if err := write(n, choose(n, candidates[n])); err != nil {
				log.Fatal(err)
			}
		}
	}
}

// nearlyFree reports whether a group has no element of small support. Such an
// element ties together columns that cover nearly the same rows, so the sets that
// it leaves invariant are wasteful.
func nearlyFree(n int, c *symmetry.Chain) bool {
	if n <= 11 {
		return c.MovesAtLeast(4)
	}
	return c.MovesAtLeast((n + 1) / 2)
}

func choose(n int, candidates map[string][]symmetry.Group) []*symmetry.Chain {
	chosen := symmetry.ClassSet{N: n}
	chosen.Add(symmetry.NewChain(nil))
	if n <= 11 {
		for _, c := range chains(candidates["any"]) {
			if n == 10 || c.Order() >= 50 || nearlyFree(n, c) {
				chosen.Add(c)
			}
		}
		return chosen.Groups
	}

	pool := chains(slices.Concat(candidates["large"], candidates["small"], candidates["any"]))
	for _, h := range chains(candidates["primitive"]) {
		if chosen.Add(h) && nearlyFree(n, h) {
			pool = append(pool, symmetry.Subgroups(n, h)...)
		}
	}
	orbits := make(map[*symmetry.Chain]int)
	for _, c := range pool {
		orbits[c] = symmetry.NewOrbits(n, 4, c.Generators()).Count()
	}
	slices.SortStableFunc(pool, func(a, b *symmetry.Chain) int { return cmp.Compare(orbits[a], orbits[b]) })
	ofOrder, ofOctave, freeOfOctave := make(map[int]int), make(map[int]int), make(map[int]int)
	for _, c := range pool {
		switch order, octave := c.Order(), bits.Len(uint(c.Order())); {
		case order <= smallOrder:
			if ofOrder[order] < perOrder && nearlyFree(n, c) && chosen.Add(c) {
				ofOrder[order]++
			}
		case ofOctave[octave] < perOctave:
			if chosen.Add(c) {
				ofOctave[octave]++
			}
		case freeOfOctave[octave] < freeOctave && nearlyFree(n, c) && chosen.Add(c):
			freeOfOctave[octave]++
		}
	}
	return chosen.Groups
}

func chains(groups []symmetry.Group) (all []*symmetry.Chain) {
	for _, g := range groups {
		if c := symmetry.NewChain(g); c.Order() <= maxOrder {
			all = append(all, c)
		}
	}
	return all
}

func write(n int, groups []*symmetry.Chain) error {
	var file bytes.Buffer
	text, _ := gzip.NewWriterLevel(&file, gzip.BestCompression)
	err := symmetry.WriteCatalogue(text, n, groups, func(h *symmetry.Chain) []*symmetry.Chain {
		// Subgroups of index 2 or 3 serve for a few more symbols, and for descents.
		return slices.DeleteFunc(symmetry.Subgroups(n, h), func(k *symmetry.Chain) bool {
			return n == 11 && h.Order() > 3*k.Order() && !nearlyFree(n, k)
		})
	})
	if err := cmp.Or(err, text.Close()); err != nil {
		return err
	}
	fmt.Printf("n=%d: %d classes, %d bytes\n", n, len(groups), file.Len())
	return os.WriteFile(fmt.Sprintf("catalogue/s%d.txt.gz", n), file.Bytes(), 0o644)
}
