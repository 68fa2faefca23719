package main

import "github.com/spf13/cobra"

func useCommands() []*cobra.Command {
	return []*cobra.Command{
		tableCommand(), constructCommand(), costCommand(), encodeCommand(), decodeCommand(), simulateCommand(),
		importCommand(), exportCommand(), graphCommand(), reportCommand(),
	}
}
