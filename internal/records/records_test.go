package records

import (
	"crypto/sha256"
	"fmt"
	"math/big"
	"os"
	"strings"
	"testing"

	"domsearch/code"
)

func entries(t *testing.T, cases ...Case) []Entry {
	t.Helper()
	found, err := Entries(t.Context(), cases)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

// Every figure in the code column, lifted ones too, is that of a table that the
// checker accepts.
func TestEntriesAreCodes(t *testing.T) {
	for _, e := range entries(t, Cases(3, 9)...) {
		c, err := code.Best(e.N, e.R)
		if err != nil {
			t.Fatal(err)
		}
		certificate, err := c.Certificate()
		if err != nil || int64(certificate.K) != e.Lower.Int64() {
			t.Errorf("n=%d r=%d: no code of %v symbols: %v", e.N, e.R, e.Lower, err)
		}
	}
}

func TestCodesGrowWithCellsAndCost(t *testing.T) {
	lower := map[Case]*big.Int{}
	for _, e := range entries(t, Cases(3, 25)...) {
		lower[Case{e.N, e.R}] = e.Lower
		floors := []*big.Int{e.Paper, e.PushToTop, lower[Case{e.N - 1, e.R}], lower[Case{e.N, e.R - 1}]}
		if base := lower[Case{e.N - 1, e.R - 1}]; base != nil {
			floors = append(floors, new(big.Int).Mul(base, big.NewInt(int64(e.N))))
		}
		for _, floor := range floors {
			if floor != nil && e.Lower.Cmp(floor) < 0 {
				t.Errorf("n=%d r=%d: %v symbols, but %v are known", e.N, e.R, e.Lower, floor)
			}
		}
	}
}

func TestFilesMatchTheSourceTree(t *testing.T) {
	for _, e := range entries(t, Cases(3, DefaultCells)...) {
		for _, file := range append(e.Codes, e.Bound) {
			if file == nil {
				continue
			}
			data, err := os.ReadFile("../../" + file.Path)
			if err != nil || fmt.Sprintf("%x", sha256.Sum256(data)) != file.SHA256 {
				t.Errorf("%s: another hash, or %v", file.Path, err)
			}
		}
	}
}

func TestClosedCases(t *testing.T) {
	for c, k := range map[Case]int64{{3, 1}: 3, {4, 1}: 6, {5, 1}: 12, {6, 1}: 24, {5, 2}: 30, {6, 2}: 90, {10, 8}: 1814400} {
		if e := entries(t, c)[0]; e.Lower.Int64() != k || !e.Optimal {
			t.Errorf("%v: %v to %v, want %d", c, e.Lower, e.Upper, k)
		}
	}
	if e := entries(t, Case{30, 1})[0]; e.Optimal || !e.Derived || !strings.Contains(e.Method, "product") || e.Rate < 0.764 {
		t.Errorf("%+v", e)
	}
}

func TestDiagonals(t *testing.T) {
	text := strings.Join(Diagonals(), "\n")
	for _, want := range []string{"k(n,n−2) ≥ n!/2 for n ≥ 3, which no code beats\n", "k(n,n−3) ≥ n!/4 for n ≥ 4", "k(n,n−4) ≥ n!/10 for n ≥ 5, n!/8 for n ≥ 6"} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in\n%s", want, text)
		}
	}
}
