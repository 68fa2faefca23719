package certify

import (
	"go/ast"
	"go/build"
	"go/parser"
	"go/token"
	"os"
	"regexp"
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

func parseFile(t *testing.T, name string) *ast.File {
	t.Helper()
	file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// sourceNames finds the names of files and of internal packages.
var sourceNames = regexp.MustCompile(`\w+\.go|internal/\w+`)

func TestThePackageCommentNamesEveryFile(t *testing.T) {
	named := sourceNames.FindAllString(parseFile(t, "doc.go").Doc.Text(), -1)
	for _, name := range importFolder(t, ".").GoFiles {
		if name != "doc.go" && !slices.Contains(named, name) {
			t.Errorf("doc.go does not say which claims rest on %s", name)
		}
	}
	for _, name := range named {
		if _, err := os.Stat(name); err != nil {
			t.Errorf("doc.go names a file that is gone: %v", err)
		}
	}
}

func TestNoCheckerUsesTheUntrustedCode(t *testing.T) {
	const door = "proof_files.go"
	untrusted := []string{"drat"}
	for _, declaration := range parseFile(t, door).Decls {
		if f, ok := declaration.(*ast.FuncDecl); ok && f.Recv == nil {
			untrusted = append(untrusted, f.Name.Name)
		}
	}
	for _, name := range importFolder(t, ".").GoFiles {
		for node := range ast.Preorder(parseFile(t, name)) {
			if word, ok := node.(*ast.Ident); ok && name != door && slices.Contains(untrusted, word.Name) {
				t.Errorf("%s uses %s", name, word.Name)
			}
		}
	}
}
