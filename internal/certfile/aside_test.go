package certfile

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"domsearch/certify"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func average(symbols ...certify.Symbol) *certify.AverageCode {
	k := int(slices.Max(symbols))
	return &certify.AverageCode{N: 3, K: k, Symbols: symbols, Mean: must(certify.MeasureCosts(3, k, symbols)).Mean}
}

func TestReplaceSetsABetterResultAside(t *testing.T) {
	three := &certify.Code{N: 3, R: 1, K: 3, Symbols: []certify.Symbol{1, 1, 2, 2, 3, 3}}
	two := &certify.Code{N: 3, R: 1, K: 2, Symbols: []certify.Symbol{1, 1, 2, 2, 2, 2}}
	dearer := &certify.Code{N: 3, R: 2, K: 2, Symbols: two.Symbols}
	weak := &certify.Bound{N: 3, R: 1, Size: 1, Counts: []certify.Count{{Least: 1}}}
	strong := &certify.Bound{N: 3, R: 1, Size: 2, Counts: []certify.Count{{Deadlines: []int{2}, Least: 1}, {At: 2, Least: 2}}}
	for _, test := range []struct {
		name, aside string
		old, new    certify.Document
	}{
		{"f.json", "f.k3.json", three, two},
		{"f.JSON.gz", "f.k3.JSON.gz", three, two},
		{"f", "f.k3", (*certify.PartialCode)(three), (*certify.PartialCode)(two)},
		{"f.json", "f.gamma2.json", strong, weak},
		{"f.json", "f.mean0.6667.json", average(1, 1, 2, 2, 3, 3), average(1, 2, 3, 3, 3, 3)},
		{"f.json", "", average(1, 2, 3, 3, 3, 3), average(1, 1, 2, 2, 3, 3)},
		{"f.json", "", two, three},
		{"f.json", "", three, three},
		{"f.json", "", three, dearer},
		{"f.json", "", three, weak},
	} {
		dir := t.TempDir()
		path := filepath.Join(dir, test.name)
		must(Replace(t.Context(), path, test.old))
		before := string(must(os.ReadFile(path)))
		note := must(Replace(t.Context(), path, test.new))
		if got := must(Load(t.Context(), path)); beats(got, test.new) || got.Summary().R != test.new.Summary().R {
			t.Errorf("%+v: the file does not hold the new result", test)
		}
		kept, _ := os.ReadFile(filepath.Join(dir, test.aside))
		files := len(must(os.ReadDir(dir)))
		if test.aside == "" && (note != "" || files != 1) || test.aside != "" && (string(kept) != before || !strings.HasSuffix(note, test.aside)) {
			t.Errorf("%+v: %d files, and the note %q", test, files, note)
		}
	}

	// Nothing is overwritten, no copy is made twice, and a stopped run keeps the file too.
	dir := t.TempDir()
	path := filepath.Join(dir, "f.json")
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if err := os.WriteFile(filepath.Join(dir, "f.k3.json"), []byte("mine"), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, ctx := range []context.Context{t.Context(), stopped} {
		must(Replace(t.Context(), path, three))
		if note := must(Replace(ctx, path, two)); !strings.HasSuffix(note, "f.k3-2.json") {
			t.Errorf("the note is %q", note)
		}
	}
}
