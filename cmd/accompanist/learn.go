package main

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/internal/studio/align"
	"github.com/accompanist/accompanist/internal/studio/rehearsal"
)

func learnCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "learn SCORE [TAKE...]",
		Short: "Learn from takes how you play a piece",
		Example: `  accompanist learn sonata.mxl monday.mid tuesday.mid --solo right
  accompanist learn song.mxl voice.wav --profile song.json
  accompanist learn sonata.mxl --solo right --reset`,
		Args: arguments(1, -1),
	}
	solo, transpose := addSolo(cmd), addTranspose(cmd)
	file := cmd.Flags().String("profile", "", "learn in this file, in place of the one that live play uses")
	reset := cmd.Flags().Bool("reset", false, "first put aside what has been learned")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		arrangement, err := solo.arrange(args[0], config.Default())
		if err == nil {
			err = checkOutputs(args, *file)
		}
		if err != nil {
			return err
		}
		path, profile := cmp.Or(*file, rehearsal.Path(args[0], arrangement)), rehearsal.New(arrangement)
		if !*reset {
			if profile, err = rehearsal.LoadOrNew(path, arrangement); err != nil {
				return err
			}
		}
		added := 0
		for _, name := range args[1:] {
			alignment, err := alignShowingProgress(arrangement, name, align.Options{Transpose: *transpose})
			if err == nil {
				if err = profile.Add(alignment); err != nil {
					err = fmt.Errorf("%s: %w", name, err)
				}
			}
			if err == nil {
				added++
			} else if errors.Is(err, align.ErrOtherPiece) || errors.Is(err, align.ErrSilent) || errors.Is(err, rehearsal.ErrPoorTake) {
				cmd.PrintErrln("Left out", err)
			} else {
				return err
			}
		}
		if added == 0 && len(args) > 1 {
			return errors.New("none of the takes could be learned from, so nothing has changed")
		}
		if *reset {
			err = rehearsal.Reset(path)
		}
		if err == nil && added > 0 {
			err = profile.Save(path)
		}
		if err == nil {
			cmd.Printf("%s holds %d takes.\n", path, len(profile.Takes))
		}
		return err
	}
	return cmd
}

func addTranspose(cmd *cobra.Command) *int {
	return cmd.Flags().Int("transpose", 0, "semitones by which the recordings lie above the score")
}
