package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/accompanist/accompanist/internal/live/device"
)

func panicCommand(system device.System) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "panic",
		Short:   "Silence a keyboard or synth that has notes stuck",
		Example: "  accompanist panic\n  accompanist panic --out Clavinova",
		Args:    arguments(0, 0),
	}
	wanted := cmd.Flags().String("out", "", "part of a MIDI output's name; without it, every output")
	cmd.RunE = func(*cobra.Command, []string) error {
		names, err := system.Outputs()
		if err == nil && (*wanted != "" || len(names) == 0) {
			var port device.Port
			port, err = device.Parse(names).Choose("MIDI output", *wanted)
			names = []string{port.Name}
		}
		if err != nil {
			return err
		}
		for _, name := range names {
			out, failed := system.OpenOutput(name)
			if err = errors.Join(err, failed); failed == nil {
				device.Silence(out)
				out.Close()
				cmd.Println("Silenced", name)
			}
		}
		return err
	}
	return cmd
}
