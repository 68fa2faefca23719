package certify

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A useGraph has the functions and variables of the package, by name.
type useGraph struct {
	file map[string]string   // where each is declared; for an internal package, its folder
	uses map[string][]string // a call through an interface uses every method of that name
}

func nameOf(object types.Object) string {
	if f, ok := object.(*types.Func); ok && f.Signature().Recv() != nil {
		receiver := types.TypeString(f.Signature().Recv().Type(), func(*types.Package) string { return "" })
		return strings.TrimPrefix(receiver, "*") + "." + f.Name()
	}
	return object.Name()
}

func typeCheck(t *testing.T) (*token.FileSet, []*ast.File, *types.Info) {
	t.Helper()
	listing, err := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}}={{.Export}}", ".").Output()
	if err != nil {
		t.Fatal(err)
	}
	compiled := map[string]string{}
	for line := range strings.Lines(string(listing)) {
		path, file, _ := strings.Cut(strings.TrimSpace(line), "=")
		compiled[path] = file
	}
	positions, info := token.NewFileSet(), &types.Info{Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{}}
	var files []*ast.File
	for _, name := range importFolder(t, ".").GoFiles {
		file, err := parser.ParseFile(positions, name, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	open := func(path string) (io.ReadCloser, error) { return os.Open(compiled[path]) }
	if _, err := (&types.Config{Importer: importer.ForCompiler(positions, "gc", open)}).Check("certify", positions, files, info); err != nil {
		t.Fatal(err)
	}
	return positions, files, info
}

func newUseGraph(t *testing.T) useGraph {
	positions, files, info := typeCheck(t)
	g := useGraph{map[string]string{}, map[string][]string{}}
	bodies := map[string]ast.Node{}
	for _, file := range files {
		declare := func(name *ast.Ident, body ast.Node) {
			key := nameOf(info.Defs[name])
			g.file[key], bodies[key] = positions.File(file.Pos()).Name(), body
		}
		for _, declaration := range file.Decls {
			if f, ok := declaration.(*ast.FuncDecl); ok {
				declare(f.Name, f)
				continue
			}
			for _, spec := range declaration.(*ast.GenDecl).Specs {
				if values, ok := spec.(*ast.ValueSpec); ok && declaration.(*ast.GenDecl).Tok == token.VAR {
					for _, name := range values.Names {
						declare(name, values)
					}
				}
			}
		}
	}
	for name, body := range bodies {
		for node := range ast.Preorder(body) {
			word, _ := node.(*ast.Ident)
			used := info.Uses[word]
			if used == nil || used.Pkg() == nil {
				continue
			}
			method, _ := used.(*types.Func)
			folder, isInternal := strings.CutPrefix(used.Pkg().Path(), "domsearch/certify/")
			switch {
			case isInternal:
				g.file[folder], g.uses[name] = folder, append(g.uses[name], folder)
			case used.Pkg().Path() != "certify":
			case method != nil && method.Signature().Recv() != nil && types.IsInterface(method.Signature().Recv().Type()):
				for other := range bodies {
					if strings.HasSuffix(other, "."+method.Name()) {
						g.uses[name] = append(g.uses[name], other)
					}
				}
			case method != nil || used.Parent() == used.Pkg().Scope():
				g.uses[name] = append(g.uses[name], nameOf(used))
			}
		}
	}
	return g
}

// reach returns the files that some functions use, each with a name that is used there. It
// does not enter the functions in stops.
func (g useGraph) reach(roots, stops []string) map[string]string {
	files, seen := map[string]string{}, slices.Clone(roots)
	for i := 0; i < len(seen); i++ {
		if file := g.file[seen[i]]; file != "" && files[file] == "" {
			files[file] = seen[i]
		}
		for _, used := range g.uses[seen[i]] {
			if !slices.Contains(seen, used) && !slices.Contains(stops, used) {
				seen = append(seen, used)
			}
		}
	}
	return files
}

// Each item of the package comment must name exactly the files that its functions use.
func TestTheScepticsListIsRight(t *testing.T) {
	g := newUseGraph(t)
	_, list, _ := strings.Cut(parseFile(t, "doc.go").Doc.Text(), "\n  - ")
	list, _, _ = strings.Cut(list, "\n\n")
	var roots, named [][]string
	for item := range strings.SplitSeq(list, "\n  - ") {
		match := regexp.MustCompile(`(?s), by (.*?):(.*)`).FindStringSubmatch(item)
		if match == nil {
			t.Fatalf("the item %q names no function", item)
		}
		functions := strings.Fields(strings.NewReplacer("[", "", "]", "", " and", "").Replace(match[1]))
		for _, name := range functions {
			if g.file[name] == "" {
				t.Errorf("there is no function %s", name)
			}
		}
		roots, named = append(roots, functions), append(named, sourceNames.FindAllString(match[2], -1))
	}
	for i, functions := range roots {
		used := g.reach(functions, slices.Concat(roots...))
		for _, file := range slices.Sorted(maps.Keys(used)) {
			if !slices.Contains(named[i], file) && !slices.Contains(named[0], file) {
				t.Errorf("the item for %v omits %s, for %s", functions, file, used[file])
			}
		}
		for _, file := range named[i] {
			if used[file] == "" && i > 0 {
				t.Errorf("the item for %v has no need of %s", functions, file)
			}
		}
	}
}
