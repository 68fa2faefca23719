package certify

import (
	"fmt"
	"math/big"
)

// MaxLimitCells is the largest n that [DeriveLimit] takes.
const MaxLimitCells = 1000

// A Claim states that γ(N,R) ≥ Size.
type Claim struct {
	N, R, Size int
	Source     string // where its certificate is, for the chain of reasons
}

// A Limit is an upper bound on the symbols of a code, with its derivation.
type Limit struct {
	N, R    int
	SetSize *big.Int // γ(N,R) ≥ SetSize
	Symbols *big.Int // k(N,R) ≤ Symbols = ⌊N!/SetSize⌋
	// Basis is the claim from which the recursion starts, or nil if it starts
	// from γ(R+1,R) = 1.
	Basis *Claim
}

// DeriveLimit returns the best bound that the recursion
// γ(n,r) ≥ ⌈n·γ(n-1,r)/(r+1)⌉ gives from γ(r+1,r) = 1 and the claims. It takes
// the claims as true: pass only those of bounds that [CheckBound] accepts.
func DeriveLimit(n, r int, claims []Claim) (Limit, error) {
	if n < 2 || n > MaxLimitCells {
		return Limit{}, fmt.Errorf("n is %d, but must be from 2 to %d", n, MaxLimitCells)
	}
	if r < 1 || r >= n {
		return Limit{}, fmt.Errorf("r is %d, but must be from 1 to n-1 = %d", r, n-1)
	}
	return deriveLimit(n, r, claims), nil
}

func deriveLimit(n, r int, claims []Claim) Limit {
	limit := Limit{N: n, R: r, SetSize: big.NewInt(1)}
	for m := r + 2; m <= n; m++ {
		limit.SetSize = recurse(limit.SetSize, m, r)
		for _, claim := range claims {
			if size := big.NewInt(int64(claim.Size)); claim.N == m && claim.R == r && size.Cmp(limit.SetSize) > 0 {
				limit.SetSize, limit.Basis = size, &claim
			}
		}
	}
	states := new(big.Int).MulRange(1, int64(n))
	limit.Symbols = states.Quo(states, limit.SetSize)
	return limit
}

// recurse returns ⌈n·size/(r+1)⌉.
func recurse(size *big.Int, n, r int) *big.Int {
	next := new(big.Int).Mul(size, big.NewInt(int64(n)))
	next.Add(next, big.NewInt(int64(r)))
	return next.Quo(next, big.NewInt(int64(r+1)))
}

// recursiveBound is the bound on γ(n,r) from no claim, where that fits an int.
func recursiveBound(n, r int) int {
	return int(deriveLimit(n, r, nil).SetSize.Int64())
}

// Reasons returns the derivation, a step to a line. A long run of the recursion
// is shown by its ends.
func (l Limit) Reasons() []string {
	from, size, why := l.R+1, big.NewInt(1), "a dominating set is not empty"
	if l.Basis != nil {
		from, size, why = l.Basis.N, big.NewInt(int64(l.Basis.Size)), "certificate "+l.Basis.Source
	}
	reasons := []string{fmt.Sprintf("γ(%d,%d) ≥ %v: %s", from, l.R, size, why)}
	const shown = 8
	for m := from + 1; m <= l.N; m++ {
		before := size
		size = recurse(size, m, l.R)
		if m-from <= shown {
			reasons = append(reasons, fmt.Sprintf("γ(%d,%d) ≥ %v: the recursion, ⌈%d·%v/%d⌉", m, l.R, size, m, before, l.R+1))
		} else if m == l.N {
			reasons = append(reasons, fmt.Sprintf("γ(%d,%d) ≥ %v: the recursion, on from n = %d", m, l.R, size, from+shown))
		}
	}
	return append(reasons, fmt.Sprintf("k(%d,%d) ≤ %v: each symbol needs a dominating set of its own, ⌊%d!/γ⌋", l.N, l.R, l.Symbols, l.N))
}
