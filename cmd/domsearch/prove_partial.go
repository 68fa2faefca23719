package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"domsearch/certify"
	"domsearch/search"
)

// partialProofs is prove --partial.
var partialProofs = proofKind{partialClaim, reportPartialProof}

type partialProofReport struct {
	Kind certify.Kind `json:"kind"`
	N    int          `json:"n"`
	R    int          `json:"r"`
	K    int          `json:"k"`
	proofEnd
}

func partialClaim(cmd *cobra.Command, f *proveFlags) (search.Claim, error) {
	claim := search.Claim{Kind: certify.KindPartialBound, N: f.n, R: f.r, K: f.k}
	for _, name := range []string{"size", "lemmas", "engine", "dir", "shard"} {
		if cmd.Flags().Changed(name) {
			return claim, fmt.Errorf("--%s has no use with --partial", name)
		}
	}
	limit, err := certify.DerivePartialLimit(f.n, f.r, nil)
	if err != nil || cmd.Flags().Changed("symbols") {
		return claim, err
	}
	if f.r > 1 {
		return claim, errors.New("-k is required with --partial, unless r is 1: the most symbols to prove")
	}
	claim.K = int(limit.Symbols.Int64()) // which fits wherever a proof takes n
	return claim, nil
}

func reportPartialProof(cmd *cobra.Command, f *proveFlags, proof search.Proof, end proofEnd) error {
	c := f.claim
	claim := fmt.Sprintf("no code at n=%d, r=%d, full or partial, has more than %d symbols", c.N, c.R, c.K)
	var text string
	if proof.PartialBound != nil {
		end.Method = proof.PartialBound.Origin.Method
		text = fmt.Sprintf("proved: %s, by %s\n%s", claim, end.Method, end.savedLine())
	} else {
		if end.Reason == "" {
			end.Reason = "it was stopped first"
		}
		text = fmt.Sprintf("undecided: whether %s: %s\n", claim, end.Reason)
	}
	if f.asJSON {
		return printJSON(cmd, partialProofReport{c.Kind, c.N, c.R, c.K, end})
	}
	_, err := io.WriteString(cmd.OutOrStdout(), text)
	return err
}
