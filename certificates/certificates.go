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
	"slices"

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

// listedFiles is the view of the files that [FS] gives.
type listedFiles struct{}

func isListed(name string) bool {
	return slices.ContainsFunc(Codes(), func(c Code) bool { return c.Name == name }) ||
		slices.ContainsFunc(Claims(), func(c certify.Claim) bool { return c.Source == name })
}

func (listedFiles) Open(name string) (fs.File, error) {
	if name != "." && !isListed(name) {
		return nil, &fs.PathError{Op: "open", Path: name, Err: fs.ErrNotExist}
	}
	file, err := files.Open(name)
	if folder, ok := file.(fs.ReadDirFile); ok {
		return listedFolder{folder}, nil
	}
	return file, err
}

func (l listedFiles) ReadFile(name string) ([]byte, error) {
	return fs.ReadFile(struct{ fs.FS }{l}, name)
}

func (l listedFiles) ReadDir(name string) ([]fs.DirEntry, error) {
	return fs.ReadDir(struct{ fs.FS }{l}, name)
}

type listedFolder struct{ fs.ReadDirFile }

func (f listedFolder) ReadDir(count int) ([]fs.DirEntry, error) {
	for {
		entries, err := f.ReadDirFile.ReadDir(count)
		entries = slices.DeleteFunc(slices.Clone(entries), func(e fs.DirEntry) bool { return !isListed(e.Name()) })
		if len(entries) > 0 || count <= 0 || err != nil {
			return entries, err
		}
	}
}
