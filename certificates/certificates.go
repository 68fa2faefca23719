// Package certificates holds the project's records, embedded in the program.
//
// Codes are named like n6-r1-k24.json and bounds like n7-r1-gamma112.json, with
// .gz added where large. A code is checked when it is first loaded. A bound takes
// longer, so [Claims] goes by the names, and this package's tests check every
// embedded bound against its name, and in full unless it has a [CheckTime]. The command
// "domsearch verify --all certificates" checks those too.
//
// [Records] has every kind and size. [Codes] has the full codes that can be listed state
// by state. [EditionRecords] has the codes of earlier releases.
package certificates

import (
	"context"
	"io/fs"

	"domsearch/certify"
)

// FS returns the files of [Codes] and [Claims], byte for byte. [certify.Read] takes each.
func FS() fs.FS { return listedFiles{} }

// A Code names an embedded code certificate.
type Code struct {
	Name    string // in [FS]
	N, R, K int
}

// Codes lists the embedded codes on up to [certify.MaxCells] cells, in order of N, R and K.
func Codes() []Code {
	var codes []Code
	for _, r := range Records(certify.KindCode) {
		if r.N <= certify.MaxCells {
			codes = append(codes, Code{r.Name, r.N, r.R, int(r.K)})
		}
	}
	return codes
}

// Best returns the code among [Codes] with the most symbols for n and r, if any.
func Best(n, r int) (best Code, ok bool) {
	for _, c := range Codes() {
		if c.N == n && c.R == r {
			best, ok = c, true
		}
	}
	return best, ok
}

// Load reads the code, checks it, and lists it in full if it is stored compactly.
func (c Code) Load() (*certify.Code, error) {
	document, err := Record{c.Name, certify.KindCode, c.N, c.R, int64(c.K)}.Load(context.Background())
	if compact, ok := document.(*certify.Compact); ok {
		return compact.Listing(context.Background())
	}
	code, _ := document.(*certify.Code)
	return code, err
}
