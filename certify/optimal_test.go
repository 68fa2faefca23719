package certify

import (
	"errors"
	"math/big"
	"testing"
)

func TestJudge(t *testing.T) {
	known := Known{Full: []Claim{{7, 3, 7, "seven"}}, Partial: []PartialClaim{{5, 2, 33, "most"}}}
	const open, optimal, contradiction = "open", "optimal", "contradiction"
	for _, c := range []struct {
		known   Known
		kind    Kind
		n, r    int
		k       int64 // 0 for no code
		mean    *big.Rat
		want    string
		symbols int64
		basis   string
	}{
		{known, KindCode, 7, 3, 0, nil, open, 720, "seven"},
		{known, KindCode, 7, 3, 719, nil, open, 720, "seven"},
		{known, KindCode, 7, 3, 720, nil, optimal, 720, "seven"},
		{known, KindCode, 7, 3, 721, nil, contradiction, 720, "seven"},
		{Known{}, KindCode, 7, 3, 720, nil, open, 840, ""},
		{known, KindCode, 7, 2, 248, nil, open, 265, ""},
		{known, KindCode, 5, 2, 30, nil, optimal, 30, ""},
		{known, KindPartialCode, 7, 3, 720, nil, open, 1344, ""},
		{known, KindPartialCode, 5, 2, 30, nil, open, 33, "most"},
		{known, KindPartialCode, 5, 2, 33, nil, optimal, 33, "most"},
		{known, KindPartialCode, 5, 2, 34, nil, contradiction, 33, "most"},
		{known, KindAverageCode, 3, 0, 3, nil, open, 3, ""},
		{known, KindAverageCode, 3, 0, 3, big.NewRat(3, 4), open, 3, ""},
		{known, KindAverageCode, 3, 0, 3, big.NewRat(2, 3), optimal, 3, ""},
		{known, KindAverageCode, 3, 0, 3, big.NewRat(1, 2), contradiction, 3, ""},
	} {
		code := Summary{Kind: c.kind, N: c.n, R: c.r}
		if c.k > 0 {
			code.K = big.NewInt(c.k)
		}
		s, err := c.known.Judge(code, c.mean)
		got := map[bool]string{false: open, true: optimal}[s.Optimal]
		if e, ok := errors.AsType[*Contradiction](err); ok && !s.Optimal && e.Error() != "" {
			got, s = contradiction, e.Standing
		} else if err != nil {
			t.Fatal(err)
		}
		if got != c.want || s.Symbols.Int64() != c.symbols || s.Basis != c.basis {
			t.Errorf("%+v: got %s, %+v", c, got, s)
		}
	}
	for _, code := range []Summary{{Kind: KindBound, N: 4, R: 1}, {Kind: KindCode, N: 4}, {Kind: KindPartialCode, N: 4}, {Kind: KindAverageCode, N: 4}, {Kind: KindAverageCode, N: 4, K: big.NewInt(25)}} {
		if s, err := known.Judge(code, nil); err == nil || s.Optimal {
			t.Errorf("%+v: got %+v", code, s)
		}
	}
}
