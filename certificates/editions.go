package certificates

import (
	"fmt"
	"io/fs"
	"strings"

	"domsearch/certify"
)

// The folder editions has a file for each edition. Once the edition is released, that file
// lists its codes as sha256sum does, and never changes. A code that is beaten moves to
// retired/edition-E, where E is the last edition that has it.

// Editions returns the number of the latest edition. They count from 1.
func Editions() int {
	entries, _ := files.ReadDir("editions") // it is embedded
	return len(entries)
}

// EditionRecords is [Records] for the codes of one kind in an edition, some of which may have
// been retired since. An unknown edition has none.
func EditionRecords(edition int, kind certify.Kind) []Record {
	latest := Editions()
	if edition == latest {
		return Records(kind)
	}
	list, _ := files.ReadFile(fmt.Sprintf("editions/%d.txt", edition))
	var listed []string
	for line := range strings.Lines(string(list)) {
		listed = append(listed, strings.Fields(line)[1])
	}
	found := parseNames(kind, listed)
	for i, record := range found {
		for last := edition; last < latest; last++ {
			name := fmt.Sprintf("retired/edition-%d/%s", last, record.Name)
			if _, err := fs.Stat(files, name); err == nil {
				found[i].Name = name
				break
			}
		}
	}
	return found
}
