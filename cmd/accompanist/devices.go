package main

import (
	"github.com/spf13/cobra"

	"github.com/accompanist/accompanist/internal/live/device"
)

func devicesCommand(system device.System) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "devices",
		Short:   "List the MIDI ports and microphones",
		Example: "  accompanist devices\n  accompanist devices --json",
		Args:    arguments(0, 0),
	}
	asJSON := cmd.Flags().Bool("json", false, "print JSON")
	cmd.RunE = func(*cobra.Command, []string) error {
		listing := device.List(system)
		if *asJSON {
			return printJSON(cmd.OutOrStdout(), listing)
		}
		show := func(heading string, names ...string) {
			cmd.Println(heading)
			if len(names) == 0 {
				names = []string{"(none)"}
			}
			for _, name := range names {
				cmd.Println(" ", name)
			}
		}
		show("MIDI inputs (--in):", listing.Inputs...)
		show("MIDI outputs (--out):", listing.Outputs...)
		show("Microphones (--mic):", listing.Microphones...)
		cmd.Println("Also: --out speakers for the built-in sounds; --in virtual and --out virtual for a DAW.")
		for _, problem := range listing.Problems {
			cmd.PrintErrln("Note:", problem)
		}
		return nil
	}
	return cmd
}
