package prove

import (
	"math/big"
	"testing"
)

// holds evaluates e·k·(D+1)·(1-1/k)^B ≤ 1 as it stands, with far more bits than k has.
func holds(n, r int, k *big.Int) bool {
	heads := new(big.Int).Exp(big.NewInt(int64(r+1)), big.NewInt(int64(n-r-1)), nil)
	ball := new(big.Int).Mul(heads, new(big.Int).MulRange(1, int64(r+1)))
	precision := uint(ball.BitLen() + 200)
	float := func(x *big.Int) *big.Float { return new(big.Float).SetPrec(precision).SetInt(x) }
	one := big.NewInt(1)
	miss, product := float(new(big.Int).Sub(k, one)), float(one)
	miss.Quo(miss, float(k))
	for bit := ball.BitLen() - 1; bit >= 0; bit-- {
		if product.Mul(product, product); ball.Bit(bit) == 1 {
			product.Mul(product, miss)
		}
	}
	events := new(big.Int).Mul(ball, heads)
	e, _, _ := big.ParseFloat("2.71828182845904523536028747135266249776", 10, precision, big.AwayFromZero)
	product.Mul(product, float(k)).Mul(product, float(events.Add(events, one))).Mul(product, e)
	return product.Cmp(float(one)) <= 0
}

func TestLocalLemmaIsSafeAndClose(t *testing.T) {
	cases := [][2]int{{64, 1}, {100, 7}, {1000, 1}, {1000, 2}, {1000, 500}, {1000, 999}}
	for n := 2; n <= 30; n++ {
		for r := 1; r < n; r++ {
			cases = append(cases, [2]int{n, r})
		}
	}
	for _, c := range cases {
		k := LocalLemma(c[0], c[1])
		above := new(big.Int).Rsh(k, 45)
		above.Add(above, k).Add(above, big.NewInt(2))
		if !holds(c[0], c[1], k) || holds(c[0], c[1], above) {
			t.Errorf("%v: %v is too large, or far too small", c, k)
		}
	}
}

func TestLnAbove(t *testing.T) {
	// ⌊2^64·ln x⌋, by Python's decimal module.
	for x, floor := range map[int64]string{
		2:                   "12786308645202655659",
		3:                   "20265819725292939638",
		1000:                "127425593755199607058",
		4611686018427387903: "792751136002564650902",
	} {
		want, _ := new(big.Int).SetString(floor, 10)
		if excess := new(big.Int).Sub(lnAbove(big.NewInt(x)), want); excess.Sign() <= 0 || excess.BitLen() > 6 {
			t.Errorf("ln %d is off by %v", x, excess)
		}
	}
}
