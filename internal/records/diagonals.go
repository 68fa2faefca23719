package records

import (
	"fmt"
	"math/big"
	"strings"

	"domsearch/certificates"
	"domsearch/certify"
)

// Diagonals says what lifting gives for every n. Lifting keeps both n-r and k/n!,
// so there is a line for each n-r, with the codes that raise that share.
func Diagonals() []string {
	var lines []string
	codes := certificates.Records(certify.KindCode)
	for gap := 2; len(codes) > 0 && gap < codes[len(codes)-1].N; gap++ {
		var steps []string
		best := new(big.Rat)
		for i, c := range codes {
			share := new(big.Rat).SetFrac(big.NewInt(c.K), new(big.Int).MulRange(1, int64(c.N)))
			largest := i+1 == len(codes) || codes[i+1].N != c.N || codes[i+1].R != c.R
			if largest && c.N-c.R == gap && share.Cmp(best) > 0 {
				best = share
				steps = append(steps, fmt.Sprintf("%s for n ≥ %d", formatShare(share), c.N))
			}
		}
		// Each of the gap-1 steps of the recursion adds at least 1, so γ ≥ gap.
		if best.Cmp(big.NewRat(1, int64(gap))) == 0 {
			steps[len(steps)-1] += ", which no code beats"
		}
		if steps != nil {
			lines = append(lines, fmt.Sprintf("k(n,n−%d) ≥ %s", gap, strings.Join(steps, ", ")))
		}
	}
	return lines
}

func formatShare(share *big.Rat) string {
	if share.Num().Int64() == 1 {
		return fmt.Sprintf("n!/%v", share.Denom())
	}
	return fmt.Sprintf("%v·n!/%v", share.Num(), share.Denom())
}
