package main

import (
	"io"
	"strings"
	"testing"
)

func TestProgressStaysOnOneLine(t *testing.T) {
	const drawing = "\r 42% |█   | [5s] best k=248, bound 252 "
	for _, test := range []struct {
		drawing string
		columns int
		want    string
	}{
		{drawing, 80, "42% |█   | [5s] best k=248, bound 252"},
		{drawing, 38, "42% |█   | [5s] best k=248, bound 252"},
		{drawing, 37, "42% |█   | [5s] best k=248, bound …"},
		{drawing, 8, "42% |█…"},
		{"\r状態状態.json", 7, "状態…"},
		{"\r" + strings.Repeat(" ", 70) + "\r", 50, ""},
	} {
		var out strings.Builder
		io.WriteString(clippedLine{&out, func() int { return test.columns }}, test.drawing)
		if out.String() != clearLine+test.want {
			t.Errorf("%d columns: got %q, want %q", test.columns, &out, test.want)
		}
	}
}
