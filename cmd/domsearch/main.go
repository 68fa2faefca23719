// Domsearch finds rewrite codes for rank-modulation flash memory and proves how
// good they are. Run "domsearch help" for the commands.
package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"domsearch/internal/sat"
)

func main() {
	sat.ServeChild()

	root := newRoot()
	ctx := watchSignals(stopsInOrder(root, os.Args[1:]))
	err := markInterrupted(ctx, root.ExecuteContext(ctx))
	if err != nil && err.Error() != "" {
		fmt.Fprintln(os.Stderr, "domsearch:", err)
	}
	os.Exit(int(statusOf(err)))
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "domsearch",
		Short: "Find rewrite codes for rank-modulation flash memory, and prove how good they are",
		Long: `Find rewrite codes for rank-modulation flash memory, and prove how good they are.

Exit status:
  0  found, or verified
  1  a definite no: no such code exists, or the certificate, table or proof is wrong
  2  bad usage, or input that cannot be read
  3  undecided: out of time, or nothing under the chosen symmetry`,
		Version:       currentVersion().Version,
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(func(cmd *cobra.Command, err error) error {
		return fmt.Errorf("%w (see \"%s --help\")", err, cmd.CommandPath())
	})
	for _, section := range []struct {
		title    string
		commands []*cobra.Command
	}{
		{"Find codes:", findCommands()},
		{"Check and prove:", checkCommands()},
		{"Use codes:", useCommands()},
		{"Long runs and tools:", toolCommands()},
	} {
		root.AddGroup(&cobra.Group{ID: section.title, Title: section.title})
		for _, cmd := range section.commands {
			cmd.GroupID = section.title
			root.AddCommand(cmd)
		}
	}
	useDecimalFlags(root)
	return root
}
