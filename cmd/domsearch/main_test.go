package main

import (
	"fmt"
	"testing"
)

func TestNoArgumentAddsALineToAnError(t *testing.T) {
	const name = "a\nb.json: verified\x1b[2K"
	got := printableError(fmt.Errorf("open %s: no such file\ntry another\r", name), []string{"import", "--output=" + name})
	if want := `open a\nb.json: verified\x1b[2K: no such file` + "\n" + `try another\r`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
