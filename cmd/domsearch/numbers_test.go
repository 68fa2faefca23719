package main

import (
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func everyCommand(cmd *cobra.Command) []*cobra.Command {
	all := []*cobra.Command{cmd}
	for _, sub := range cmd.Commands() {
		all = append(all, everyCommand(sub)...)
	}
	return all
}

func TestEveryFlagIsDecimal(t *testing.T) {
	// "" stands for a refusal.
	integers := map[string]string{"010": "10", "08": "8", "0": "0", "000": "0", "+7": "7", " 9 ": "9", "1_000": "1000",
		"0x10": "", "0b11": "", "0o7": "", "1e3": "", "1.5": "", "": "", "99999999999999999999": ""}
	times := map[string]string{"2d": "48h0m0s", "1d12h": "36h0m0s", "0.5d": "12h0m0s", "010d": "240h0m0s", "90s": "1m30s", "0": "0s",
		"2": "", "d": "", "2d2": "", "1d-1h": "", "999999d": "", "106751d24h": ""}
	counts := map[bool]int{}
	for _, cmd := range everyCommand(newRoot()) {
		check := func(flag *pflag.Flag) {
			isTime := strings.HasPrefix(flag.Value.Type(), "duration")
			cases := integers
			if isTime {
				cases = times
			} else if !strings.Contains(flag.Value.Type(), "int") && flag.Value.Type() != "count" {
				return
			}
			counts[isTime]++
			for text, want := range cases {
				if err := flag.Value.Set(text); (err != nil) != (want == "") || err == nil && flag.Value.String() != want {
					t.Errorf("%s --%s %q: got %v, %v; want %q", cmd.CommandPath(), flag.Name, text, flag.Value, err, want)
				}
			}
		}
		cmd.Flags().VisitAll(check)
		cmd.PersistentFlags().VisitAll(check)
	}
	if counts[false] < 40 || counts[true] < 3 {
		t.Errorf("found only %d whole numbers and %d times", counts[false], counts[true])
	}
}
