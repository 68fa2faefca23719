package main

import (
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/spf13/cobra"
)

func TestWideKeysAreAlsoStrings(t *testing.T) {
	type inner struct {
		Seed uint64 `json:"seed,omitempty"`
	}
	type report struct {
		*inner
		N     int      `json:"n"`
		K     int      `json:"k"`
		Huge  *big.Int `json:"huge"`
		Paper *big.Int `json:"paper"`
		Rate  float64  `json:"rate"`
		Texts []string `json:"texts"`
		List  []inner  `json:"list"`
		Last  int64    `json:"last"`
	}
	var got strings.Builder
	cmd := &cobra.Command{}
	cmd.SetOut(&got)
	err := printJSON(cmd, []report{{&inner{math.MaxUint64}, 4, 6, new(big.Int).Lsh(big.NewInt(1), 70), nil, 1, []string{"k", `"k":1}`}, []inner{{}, {1}}, -1}})
	const want = `[{"seed":18446744073709551615,"n":4,"k":6,"huge":1180591620717411303424,"paper":null,"rate":1,"texts":["k","\"k\":1}"],` +
		`"list":[{},{"seed":1,"seed_string":"1"}],"last":-1,` +
		`"seed_string":"18446744073709551615","k_string":"6","huge_string":"1180591620717411303424","paper_string":null,"last_string":"-1"}]` + "\n"
	if err != nil || got.String() != want {
		t.Errorf("got %v\n%swant\n%s", err, &got, want)
	}
}
