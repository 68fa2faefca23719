package certify

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// wantPortable holds text LRAT to what stricter checkers ask: it deletes only live
// clauses, and a RAT step names every live clause with the opposite literal, in order.
func wantPortable(t *testing.T, f Formula, proof string) {
	t.Helper()
	live := map[int32][]int32{}
	for i, clause := range f {
		live[int32(i+1)] = clause
	}
	for line := range strings.Lines(proof) {
		var numbers []int32
		for _, word := range strings.Fields(line) {
			if x, err := strconv.Atoi(word); err == nil {
				numbers = append(numbers, int32(x))
			}
		}
		end := slices.Index(numbers, 0)
		list, hints := numbers[1:end], numbers[end+1:]
		if strings.Contains(line, "d") {
			for _, id := range list {
				if _, ok := live[id]; !ok {
					t.Fatalf("%q deletes %d, which is not live\nformula %v\n%s", line, id, f, proof)
				}
				delete(live, id)
			}
			continue
		}
		var named, due []int32
		for _, id := range hints {
			if id < 0 {
				named = append(named, -id)
			}
		}
		if len(named) > 0 || len(hints) == 1 {
			for _, id := range slices.Sorted(maps.Keys(live)) {
				if slices.Contains(live[id], -list[0]) {
					due = append(due, id)
				}
			}
		}
		if !slices.Equal(named, due) {
			t.Fatalf("%q names the candidates %v, not %v\nformula %v\n%s", line, named, due, f, proof)
		}
		live[numbers[0]] = list
	}
}

func readProofFixture(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("testdata", "proofs", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

var trimFixtures = map[string]string{
	"trim-units.drat":    "trim-units.cnf",
	"trim-deletes.drat":  "trim-units.cnf",
	"rat-tautology.drat": "rat-tautology.cnf",
}

func TestProofFixtures(t *testing.T) {
	for proof, formula := range trimFixtures {
		t.Run(proof, func(t *testing.T) {
			wantTrimmed(t, parseFormula(t, readProofFixture(t, formula)), readProofFixture(t, proof))
		})
	}
	f := parseFormula(t, readProofFixture(t, "long-deletion.cnf.gz"))
	if got, err := CheckProof(t.Context(), f, strings.NewReader(readProofFixture(t, "long-deletion.lrat.gz")), 0); err != nil || got != BinaryLRAT {
		t.Errorf("long-deletion.lrat: read as %v: %v", got, err)
	}
}

// The programs of drat-trim accept what TrimProof writes.
func TestPeersAcceptTrimmedProofs(t *testing.T) {
	seeds := map[string]uint64{"lrat-check": 200, "drat-trim": 20} // both are slow to start
	for peer, format := range map[string]ProofFormat{"lrat-check": LRAT, "drat-trim": DRAT} {
		t.Run(peer, func(t *testing.T) {
			if _, err := exec.LookPath(peer); err != nil {
				t.Skip("not installed")
			}
			dir := t.TempDir()
			check := func(f Formula, drat string) {
				var trimmed strings.Builder
				if err := TrimProof(t.Context(), f, strings.NewReader(drat), &trimmed, format); err != nil {
					t.Fatal(err)
				}
				text := fmt.Sprintf("p cnf 20 %d\n", len(f))
				for _, clause := range f {
					// lrat-check takes a repeated literal for two.
					text += dratLine("", slices.Compact(slices.Sorted(slices.Values(clause))))
				}
				cmd := exec.CommandContext(t.Context(), peer)
				for i, data := range []string{text, trimmed.String()} {
					cmd.Args = append(cmd.Args, filepath.Join(dir, strconv.Itoa(i)))
					if err := os.WriteFile(cmd.Args[i+1], []byte(data), 0o644); err != nil {
						t.Fatal(err)
					}
				}
				if out, _ := cmd.CombinedOutput(); !strings.Contains(string(out), "VERIFIED") || strings.Contains(string(out), "NOT VERIFIED") {
					t.Fatalf("%s\n%s\n%s", text, &trimmed, out)
				}
			}
			for proof, formula := range trimFixtures {
				check(parseFormula(t, readProofFixture(t, formula)), readProofFixture(t, proof))
			}
			for seed := range seeds[peer] {
				if f, drat, live := randomDerivation(rand.New(rand.NewPCG(seed, 4))); naiveRUP(live, nil) {
					check(f, drat+"0\n")
				}
			}
		})
	}
}
