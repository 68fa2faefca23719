package main

import (
	"io"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"domsearch/certificates"
	"domsearch/certify"
	"domsearch/internal/certfile"
)

// rerunCells is the largest n at which the commands of a kind of record are quick.
// A search for a mean cost ends by itself only at the bound, which is met up to n=5.
var rerunCells = map[certify.Kind]int{certify.KindCode: 6, certify.KindPartialCode: 5, certify.KindAverageCode: 5}

// A record's command finds a code with as many symbols. If the record is in the
// form in which the search makes codes, it is that very code; a full listing may deal
// the twins of a column otherwise.
//
// When a change to an engine fails this test, find the records again with the new
// program. Those of the pack engine are left out: its choices use logarithms, which
// need not round alike on every processor.
func TestRecordedCommandsFindTheirCodes(t *testing.T) {
	for kind, cells := range rerunCells {
		for _, record := range certificates.Records(kind) {
			if record.N > cells {
				continue
			}
			want, err := record.Load(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			if origin := want.Summary().Origin; origin.Command == "" || origin.Engine == "pack" {
				continue
			}
			got := rerun(t, want)
			_, listed := want.(*certify.Code)
			if a, b := got.Summary(), want.Summary(); a.K.Cmp(b.K) != 0 || !listed && !reflect.DeepEqual(withoutOrigin(got), withoutOrigin(want)) {
				t.Errorf("%s: its command gives another code", record.Name)
			}
		}
	}
}

func rerun(t *testing.T, record certify.Document) certify.Document {
	t.Helper()
	summary := record.Summary()
	args := regexp.MustCompile(`'[^']*'|\S+`).FindAllString(summary.Origin.Command, -1)[1:]
	for i := range args {
		args[i] = strings.Trim(args[i], "'")
	}
	if summary.Kind == certify.KindCode {
		args = append(args, "--format", "compact")
	}
	file := filepath.Join(t.TempDir(), "again.json")
	root := newRoot()
	root.SetOut(io.Discard)
	root.SetArgs(append(args, "--time", "30s", "-o", file))
	if err := root.ExecuteContext(t.Context()); err != nil {
		t.Fatalf("%s: status %d: %v", summary.Origin.Command, statusOf(err), err)
	}
	code, err := certfile.Load(t.Context(), file)
	if err != nil {
		t.Fatal(err)
	}
	return code
}

func withoutOrigin(code certify.Document) certify.Document {
	switch c := code.(type) {
	case *certify.Compact:
		c.Origin = certify.Origin{}
	case *certify.PartialCode:
		c.Origin = certify.Origin{}
	case *certify.AverageCode:
		c.Origin = certify.Origin{}
	}
	return code
}
