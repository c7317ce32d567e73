package main

import (
	"fmt"
	"os"
	"strings"

	"github.com/accompanist/accompanist/internal/form"
	"github.com/accompanist/accompanist/internal/store/take"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/engine"
	"github.com/accompanist/accompanist/internal/studio/align"
	"github.com/accompanist/accompanist/internal/studio/rehearsal"
	"github.com/accompanist/accompanist/scores"
	"github.com/accompanist/accompanist/scores/load"
	"github.com/accompanist/accompanist/scores/pieces"
)

// soloFlag is --solo, on the commands whose first argument is a score.
type soloFlag struct {
	cmd   *cobra.Command
	solos []string
	// score is the whole piece, once arrange has read it.
	score *scores.Score
}

func addSolo(cmd *cobra.Command) *soloFlag {
	s := &soloFlag{cmd: cmd}
	cmd.Flags().StringArrayVar(&s.solos, "solo", nil, "your parts: names, numbers, right, left, all, staff:N or channel:N, with commas between; repeat for each player")
	cmd.ValidArgsFunction = completeScore
	return s
}

func completeScore(_ *cobra.Command, args []string, typed string) (names []string, _ cobra.ShellCompDirective) {
	for _, name := range pieces.Names() {
		if len(args) == 0 && typed != "" && strings.HasPrefix(name, typed) {
			names = append(names, name)
		}
	}
	return names, cobra.ShellCompDirectiveDefault
}

// arrange loads a score, and says which part it chose if none was asked for.
func (s *soloFlag) arrange(path string, settings config.Settings) (*scores.Arrangement, error) {
	score, err := load.Score(path)
	if err != nil {
		return nil, err
	}
	s.score = score
	var arrangement *scores.Arrangement
	if score, err = form.Loop(score, settings, 0); err == nil {
		arrangement, err = score.Arrange(s.solos...)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if len(s.solos) == 0 {
		s.cmd.PrintErrf("Your part is %q; --solo chooses another.\n", arrangement.Soloists[0].Name)
	}
	return arrangement, nil
}

// loadRehearsal returns nil for no path.
func loadRehearsal(path string, arrangement *scores.Arrangement) (*engine.Rehearsal, error) {
	if path == "" {
		return nil, nil
	}
	profile, err := rehearsal.Load(path, arrangement)
	if err != nil {
		return nil, err
	}
	return profile.Rehearsal(arrangement), nil
}

// alignShowingProgress draws a bar where there is a terminal to draw it on.
func alignShowingProgress(cmd *cobra.Command, arrangement *scores.Arrangement, name string, options align.Options) (*align.Alignment, error) {
	if term.IsTerminal(int(os.Stderr.Fd())) {
		bar := progressbar.NewOptions(-1, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetDescription("Aligning"), progressbar.OptionClearOnFinish())
		defer bar.Close()
		options.Progress = func(seconds, total float64) {
			if bar.GetMax() < int(total) {
				bar.ChangeMax(int(total) + 1)
			}
			_ = bar.Set(int(seconds)) // only the drawing can fail
		}
	}
	alignment, err := align.Take(arrangement, take.Read(name), options)
	if err == nil {
		warn(cmd, alignment.Warning)
	}
	return alignment, err
}
