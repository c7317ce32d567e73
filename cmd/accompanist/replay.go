package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/accompanist/accompanist/internal/format/smf"
	"github.com/accompanist/accompanist/internal/player"
	"github.com/accompanist/accompanist/internal/store/safefile"
)

func replayCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "replay SCORE PERFORMANCE...",
		Short: "Accompany a recorded performance, exactly as if it were live",
		Example: `  accompanist replay sonata.mxl take.mid --solo right --out together.wav
  accompanist replay song.mid voice.m4a --solo Voice --start solo --out piano.mid --trace trace.csv
  accompanist replay trio.mxl both.wav@1 both.wav@2 --solo Violin --solo Cello --out piano.mid`,
		Args: arguments(2, -1),
	}
	solo, flags := addSolo(cmd), addSettings(cmd, "play", "sound")
	out := cmd.Flags().String("out", "", "a .mid file for the accompaniment, or a .wav file for everyone")
	trace := cmd.Flags().String("trace", "", "a CSV file for the soloist's position over time")
	profile := cmd.Flags().String("profile", "", "use what the learn command has put in this file")
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		settings, err := flags.load()
		if err != nil {
			return err
		}
		// The file's latencies are those of the live devices, and a recording has none.
		settings.Latency, settings.RoundTrip = flags.given.Latency, flags.given.RoundTrip
		if err := errors.Join(checkOutputs(append(args, *profile), *out, *trace), checkMusicName(*out)); err != nil {
			return err
		}
		arrangement, err := solo.arrange(args[0], settings)
		if err != nil {
			return err
		}
		if players := len(args) - 1; players > len(arrangement.Soloists) {
			return fmt.Errorf("there are %d performances but %d solo parts; give --solo once for each", players, len(arrangement.Soloists))
		}
		rehearsed, err := loadRehearsal(*profile, arrangement)
		if err != nil {
			return err
		}
		session, err := player.NewSession(arrangement, settings, rehearsed)
		if err != nil {
			return fmt.Errorf("%s: %w", args[0], err)
		}
		result, err := player.ReplayFiles(session, args[1:]...)
		if err != nil {
			return err
		}
		if *trace != "" {
			err = safefile.WriteBytes(*trace, result.CSV())
		}
		if isWAV(*out) {
			err = errors.Join(err, player.Render(*out, settings.SoundFont, arrangement, result.Accompaniment, args[1:]...))
		} else if *out != "" {
			err = errors.Join(err, safefile.WriteBytes(*out, smf.Encode(result.Accompaniment)))
		}
		if err == nil {
			cmd.Println(result.Summary(arrangement.Score))
		}
		return err
	}
	return cmd
}

func isWAV(path string) bool { return strings.EqualFold(filepath.Ext(path), ".wav") }

func checkMusicName(path string) error {
	switch strings.ToLower(filepath.Ext(path)) {
	case "", ".mid", ".midi", ".wav":
		return nil
	}
	return fmt.Errorf("%s: music is written as MIDI or WAV; end the name with .mid or .wav", path)
}

// checkOutputs refuses, before any work, an output that would replace an input.
func checkOutputs(inputs []string, outputs ...string) (err error) {
	for _, input := range inputs {
		file, _ := player.SplitChannel(input)
		for _, output := range outputs {
			if err := safefile.Distinct(output, input, file); err != nil {
				return err
			}
		}
	}
	return nil
}
