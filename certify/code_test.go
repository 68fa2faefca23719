package certify

import (
	"bytes"
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"
)

// allStates lists the states in lexicographic order without the package's help.
func allStates(n int) [][]int {
	states := [][]int{{}}
	for range n {
		var longer [][]int
		for _, state := range states {
			for cell := 1; cell <= n; cell++ {
				if !slices.Contains(state, cell) {
					longer = append(longer, append(slices.Clone(state), cell))
				}
			}
		}
		states = longer
	}
	return states
}

// levelCost is the paper's definition of the cost, by virtual levels.
func levelCost(u, v []int) int {
	var level [MaxOrbitCells + 1]int
	for i, cell := range u {
		level[cell] = len(u) - i
	}
	for i := len(v) - 2; i >= 0; i-- {
		level[v[i]] = max(level[v[i]], level[v[i+1]]+1)
	}
	return level[v[0]] - len(u)
}

func reaches(c *Code, states [][]int, u []int, symbol Symbol) bool {
	for rank, v := range states {
		if c.Symbols[rank] == symbol && levelCost(u, v) <= c.R {
			return true
		}
	}
	return false
}

// agreeWithBruteForce fails unless Check gives the true verdict and a true
// witness. It returns the verdict.
func agreeWithBruteForce(t *testing.T, c *Code, states [][]int) bool {
	t.Helper()
	err := c.Check(context.Background())
	if err == nil {
		for _, u := range states {
			for s := range Symbol(c.K) {
				if !reaches(c, states, u, s+1) {
					t.Fatalf("accepted %+v, but %v cannot reach %d", c, u, s+1)
				}
			}
		}
		return true
	}
	w, ok := errors.AsType[*WrongError](err)
	if !ok || len(w.State) != c.N || w.Symbol < 1 || int(w.Symbol) > c.K || reaches(c, states, w.State, w.Symbol) {
		t.Fatalf("rejected %+v without a true witness: %v", c, err)
	}
	return false
}

// topCells is the push-to-top code, whose symbol is the top r cells.
func topCells(n, r int) *Code {
	c := &Code{N: n, R: r, K: countWords(n, r)}
	for rank := range countWords(n, n) {
		c.Symbols = append(c.Symbols, Symbol(rank/countWords(n-r, n-r)+1))
	}
	return c
}

// rotations is the paper's Construction 1.
func rotations() *Code {
	c := &Code{N: 4, R: 1, K: 6}
	states := allStates(4)
	for _, v := range states {
		i := slices.Index(v, 1)
		first := slices.Concat(v[i:], v[:i])
		c.Symbols = append(c.Symbols, Symbol(1+slices.IndexFunc(states, func(u []int) bool { return slices.Equal(u, first) })))
	}
	return c
}

func TestEveryCorruptedSymbol(t *testing.T) {
	verdicts := map[bool]int{}
	for _, c := range []*Code{topCells(2, 1), topCells(3, 1), rotations(), topCells(4, 1), topCells(4, 2), topCells(4, 3), topCells(5, 1)} {
		states := allStates(c.N)
		if !agreeWithBruteForce(t, c, states) {
			t.Fatalf("rejected the good code %+v", c)
		}
		for rank, good := range c.Symbols {
			for s := range Symbol(c.K) {
				c.Symbols[rank] = s + 1
				verdicts[agreeWithBruteForce(t, c, states)]++
			}
			for _, s := range []Symbol{0, -1, Symbol(c.K + 1)} {
				c.Symbols[rank] = s
				if w, ok := errors.AsType[*WrongError](c.Check(context.Background())); !ok || !slices.Equal(w.State, states[rank]) {
					t.Fatalf("symbol %d at %v: got %v", s, states[rank], w)
				}
			}
			c.Symbols[rank] = good
		}
	}
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("too few of one verdict: %v", verdicts)
	}
}

func TestRandomTables(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	verdicts := map[bool]int{}
	for range 300 {
		n := 3 + random.IntN(3)
		c := &Code{N: n, R: 1 + random.IntN(n-1)}
		c.K = 1 + random.IntN(2*c.R*c.R)%countWords(n, n)
		states := allStates(n)
		for range states {
			c.Symbols = append(c.Symbols, Symbol(1+random.IntN(c.K)))
		}
		verdicts[agreeWithBruteForce(t, c, states)]++
	}
	if verdicts[true] < 50 || verdicts[false] < 50 {
		t.Errorf("too few of one verdict: %v", verdicts)
	}
}

// Symbols are checked 64 at a time, so lose each one of several batches in turn.
func TestEverySymbolIsChecked(t *testing.T) {
	good := topCells(6, 4)
	for lost := range Symbol(good.K) {
		c := *good
		c.Symbols = slices.Clone(good.Symbols)
		c.Symbols[2*lost], c.Symbols[2*lost+1] = (lost+1)%360+1, (lost+1)%360+1
		if w, ok := errors.AsType[*WrongError]((&c).Check(context.Background())); !ok || w.Symbol != lost+1 {
			t.Fatalf("without symbol %d: got %v", lost+1, w)
		}
	}
}

func TestSetSizes(t *testing.T) {
	if err := checkSetSizes(5, 1, [][]int32{make([]int32, 10)}); err != nil {
		t.Error(err)
	}
	if checkSetSizes(5, 1, [][]int32{make([]int32, 10), make([]int32, 9)}) == nil {
		t.Error("9 states passed for a dominating set on 5 cells")
	}
}

func BenchmarkVerifyCode(b *testing.B) {
	for _, size := range []struct {
		name string
		n, r int
	}{{"n8r1", 8, 1}, {"n10r1", 10, 1}, {"n10r3", 10, 3}, {"n10r5", 10, 5}, {"n10r9", 10, 9}} {
		b.Run(size.name, func(b *testing.B) {
			var file bytes.Buffer
			if err := topCells(size.n, size.r).Write(&file); err != nil {
				b.Fatal(err)
			}
			b.ReportAllocs()
			for b.Loop() {
				certificate, err := Read(bytes.NewReader(file.Bytes()))
				if err != nil {
					b.Fatal(err)
				}
				if err := certificate.Code.Check(context.Background()); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
