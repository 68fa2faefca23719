package symmetry

import (
	"embed"
	"fmt"
	"strconv"
	"strings"
)

//go:generate gap -q -o 4g catalogue.g

//go:embed catalogue/*.txt
var catalogueFiles embed.FS

// readCatalogue parses the embedded list for S_n; catalogue.g gives its format.
func readCatalogue(n int) ([]*Class, error) {
	data, err := catalogueFiles.ReadFile(fmt.Sprintf("catalogue/s%d.txt", n))
	if err != nil {
		data = []byte("1 | 0:1\n")
	}
	var classes []*Class
	for line := range strings.Lines(string(data)) {
		head, tail, _ := strings.Cut(line, "|")
		fields := strings.Fields(head)
		h := &Class{ID: ClassID(len(classes))}
		if h.Order, err = strconv.Atoi(fields[0]); err != nil {
			return nil, fmt.Errorf("catalogue of S_%d: %w", n, err)
		}
		for _, images := range fields[1:] {
			h.Group = append(h.Group, permOfImages(images))
		}
		classes = append(classes, h)
		for entry := range strings.FieldsSeq(tail) {
			number, images, _ := strings.Cut(entry, ":")
			id, err := strconv.Atoi(number)
			if err != nil {
				return nil, fmt.Errorf("catalogue of S_%d: %w", n, err)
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
		p[i] = images[i] - '1'
	}
	return p
}
