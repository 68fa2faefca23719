package symmetry

import (
	"compress/gzip"
	"embed"
	"fmt"
	"io"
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
		return nil, err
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
