package symmetry

import (
	"compress/gzip"
	"embed"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"
)

//go:generate gap -q -o 4g catalogue.g
//go:generate sh -c "gap -q -o 4g makecatalogue/candidates.g | go run ./makecatalogue"

// The comment in catalogue.g gives the format. Past n=9 the files are gzipped.
//
//go:embed catalogue
var catalogueFiles embed.FS

// cellDigits writes the cells in a catalogue.
const cellDigits = "123456789abcdefghijk"

// catalogues are parsed when first used, and shared.
var catalogues [MaxCells + 1]struct {
	once    sync.Once
	classes []*Class
	err     error
}

func readCatalogue(n int) ([]*Class, error) {
	c := &catalogues[n]
	c.once.Do(func() {
		var text []byte
		if text, c.err = catalogueText(n); c.err == nil {
			c.classes, c.err = parseCatalogue(string(text))
		}
		if c.err != nil {
			c.err = fmt.Errorf("catalogue of S_%d: %w", n, c.err)
		}
	})
	return c.classes, c.err
}

func catalogueText(n int) ([]byte, error) {
	if n <= completeUpTo {
		return catalogueFiles.ReadFile(fmt.Sprintf("catalogue/s%d.txt", n))
	}
	file, err := catalogueFiles.Open(fmt.Sprintf("catalogue/s%d.txt.gz", n))
	if err != nil {
		return []byte("1 | 0:1\n"), nil // TEMP
	}
	defer file.Close()
	text, err := gzip.NewReader(file)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(text)
}

func parseCatalogue(text string) (classes []*Class, err error) {
	for line := range strings.Lines(text) {
		head, tail, _ := strings.Cut(line, "|")
		fields := strings.Fields(head)
		h := &Class{ID: ClassID(len(classes))}
		if h.Order, err = strconv.Atoi(fields[0]); err != nil {
			return nil, err
		}
		for _, images := range fields[1:] {
			h.Group = append(h.Group, permOfImages(images))
		}
		classes = append(classes, h)
		for entry := range strings.FieldsSeq(tail) {
			number, images, _ := strings.Cut(entry, ":")
			id, err := strconv.Atoi(number)
			if err != nil {
				return nil, err
			}
			h.Stabilisers = append(h.Stabilisers,
				Stabiliser{ClassID(id), h.Order / classes[id].Order, permOfImages(images)})
		}
	}
	return classes, nil
}

func permOfImages(images string) Perm {
	p := identity
	for i := range len(images) {
		p[i] = uint8(strings.IndexByte(cellDigits, images[i]))
	}
	return p
}

func (p Perm) images(n int) []byte {
	text := make([]byte, n)
	for i := range text {
		text[i] = cellDigits[p[i]]
	}
	return text
}

// WriteCatalogue writes the catalogue of some groups on n cells, which include
// the trivial group and no two of which are conjugate. A group's stabilisers are
// the trivial group, itself, and those of the given subgroups that it finds there.
func WriteCatalogue(w io.Writer, n int, groups []*Chain, subgroups func(h *Chain) []*Chain) error {
	groups = slices.SortedStableFunc(slices.Values(groups), byOrder)
	var classes []*Class
	for i, h := range groups {
		classes = append(classes, &Class{ID: ClassID(i), Group: h.Generators(), Order: h.Order()})
	}
	r := newRegistry(n, classes)
	for i, h := range groups {
		line := fmt.Append(nil, h.Order())
		for _, p := range h.Generators() {
			line = fmt.Appendf(line, " %s", p.images(n))
		}
		listed := []Stabiliser{{0, h.Order(), identity}}
		for _, k := range append(subgroups(h), h) {
			if class, renaming := r.lookUp(k); class != nil {
				listed = append(listed, Stabiliser{class.ID, h.Order() / k.Order(), renaming})
			}
		}
		slices.SortStableFunc(listed, func(a, b Stabiliser) int { return int(a.Class - b.Class) })
		if listed = slices.Compact(listed); listed[len(listed)-1] != (Stabiliser{ClassID(i), 1, identity}) {
			return fmt.Errorf("<%v> is conjugate to an earlier group", h.Generators())
		}
		line = append(line, " |"...)
		for _, k := range listed {
			line = fmt.Appendf(line, " %d:%s", k.Class, k.renaming.images(n))
		}
		if _, err := w.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	return nil
}

// A ClassSet holds groups on N cells, no two of them conjugate.
type ClassSet struct {
	N           int
	Groups      []*Chain
	bySignature map[uint64][]*Chain
}

// Add adds a group unless a conjugate is there, and reports whether it did.
func (s *ClassSet) Add(c *Chain) bool {
	mark := signature(c, new([MaxCells]uint8))
	for _, known := range s.bySignature[mark] {
		if _, found := conjugator(s.N, known, c, maxConjugacySteps); found {
			return false
		}
	}
	if s.bySignature == nil {
		s.bySignature = make(map[uint64][]*Chain)
	}
	s.Groups, s.bySignature[mark] = append(s.Groups, c), append(s.bySignature[mark], c)
	return true
}
