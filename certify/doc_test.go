package certify

import (
	"go/build"
	"slices"
	"strings"
	"testing"
)

func importFolder(t *testing.T, folder string) *build.Package {
	t.Helper()
	everyFile := build.Default
	everyFile.UseAllFiles = true
	p, err := everyFile.ImportDir(folder, 0)
	if err != nil || len(p.Imports) == 0 {
		t.Fatal(folder, err)
	}
	return p
}

func TestImportsOnlyTheStandardLibrary(t *testing.T) {
	for folders := []string{"."}; len(folders) > 0; folders = folders[1:] {
		for _, path := range importFolder(t, folders[0]).Imports {
			if own, ok := strings.CutPrefix(path, "domsearch/certify/"); ok {
				folders = append(folders, own)
			} else if p, err := build.Import(path, ".", build.FindOnly); err != nil || !p.Goroot || path == "unsafe" {
				t.Errorf("certify/%s imports %s", folders[0], path)
			}
		}
	}
}

func TestOneFileImportsTheUntrustedCode(t *testing.T) {
	var files []string
	for _, place := range importFolder(t, ".").ImportPos["domsearch/certify/internal/drat"] {
		files = append(files, place.Filename)
	}
	if !slices.Equal(files, []string{"proof_files.go"}) {
		t.Errorf("internal/drat is imported by %v", files)
	}
}
