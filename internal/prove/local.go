package prove

import "math/big"

// LocalLemma returns a k for which the local lemma shows that a code exists, or 1 if it
// shows none, for 1 ≤ r < n. notes/bounds.md has the proof. Every rounding makes k smaller.
func LocalLemma(n, r int) *big.Int {
	heads := new(big.Int).Exp(big.NewInt(int64(r+1)), big.NewInt(int64(n-r-1)), nil) // that a state dominates
	ball := new(big.Int).MulRange(1, int64(r+1))
	ball.Mul(ball, heads)
	one := big.NewInt(1)
	events := new(big.Int).Mul(ball, heads)
	events.Add(events, one)

	// It suffices that 2·ball ≥ (2k-1)·(1 + ln(k·events)).
	scaled := new(big.Int).Lsh(ball, fractionBits+1)
	suffices := func(k *big.Int) bool {
		factor := lnAbove(new(big.Int).Mul(k, events))
		factor.Add(factor, new(big.Int).Lsh(one, fractionBits))
		odd := new(big.Int).Lsh(k, 1)
		return factor.Mul(factor, odd.Sub(odd, one)).Cmp(scaled) <= 0
	}
	// Bits of k beyond the precision of the logarithm stay 0.
	k := new(big.Int)
	for bit := ball.BitLen(); bit >= max(0, ball.BitLen()-fractionBits); bit-- {
		if !suffices(k.SetBit(k, bit, 1)) {
			k.SetBit(k, bit, 0)
		}
	}
	if k.Sign() == 0 {
		return one
	}
	return k
}

const fractionBits = 64

// lnAbove returns at least 2^fractionBits·ln x, for x ≥ 1.
func lnAbove(x *big.Int) *big.Int {
	// Squaring a mantissa in [1,2] gives the next binary digit of its logarithm.
	const point = 2 * fractionBits
	exponent := x.BitLen() - 1
	log2, mantissa := big.NewInt(int64(exponent)), shiftUp(new(big.Int).Lsh(x, point), exponent)
	for range fractionBits {
		log2.Lsh(log2, 1)
		if shiftUp(mantissa.Mul(mantissa, mantissa), point).BitLen() > point+1 {
			log2.SetBit(log2, 0, 1)
			shiftUp(mantissa, 1)
		}
	}
	log2.Add(log2, big.NewInt(1))  // for the digits that follow
	const ln2 = 0xb17217f7d1cf79ac // 2^64·ln 2, rounded up
	return shiftUp(log2.Mul(log2, new(big.Int).SetUint64(ln2)), 64)
}

// shiftUp sets x to ⌈x/2^bits⌉.
func shiftUp(x *big.Int, bits int) *big.Int { return x.Neg(x.Rsh(x.Neg(x), uint(bits))) }
