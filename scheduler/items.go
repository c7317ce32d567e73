package scheduler

import (
	"cmp"
	"math"
	"slices"

	"github.com/accompanist/accompanist/scores"
)

// note is a note of any voice, in score position.
type note struct {
	at, end         float64
	voice           int
	pitch, velocity uint8
}

type control struct {
	at      float64
	voice   int
	message scores.Message
}

// General MIDI's wood blocks.
const (
	strongClick = 76
	weakClick   = 77
	clickLength = 0.1
)

// gather lists the notes and controls of the accompaniment, the soloists' lines and the
// metronome, which are the voices in that order.
func gather(a *scores.Arrangement) (notes []note, controls []control) {
	for voice, part := range voiceParts(a) {
		for _, n := range part.Notes {
			notes = append(notes, note{n.At, n.End(), voice, n.Pitch, n.Velocity})
		}
		for _, c := range part.Controls {
			if len(part.Notes) > 0 {
				controls = append(controls, control{c.At, voice, c.Message})
			}
		}
	}
	metronome := len(a.Accompaniment) + len(a.Soloists)
	for _, bar := range a.Score.Bars {
		for beat := math.Ceil(bar.Lead/bar.Pulse() - tiny); beat*bar.Pulse() < bar.Lead+bar.Length-tiny; beat++ {
			at := bar.At - bar.Lead + beat*bar.Pulse()
			notes = append(notes, note{at, at + clickLength, metronome, clickPitch(beat == 0), 80})
		}
	}
	slices.SortStableFunc(notes, func(a, b note) int { return cmp.Compare(a.at, b.at) })
	slices.SortStableFunc(controls, func(a, b control) int { return cmp.Compare(a.at, b.at) })
	return notes, controls
}

func voiceParts(a *scores.Arrangement) []scores.Part {
	parts := slices.Clone(a.Accompaniment)
	for _, soloist := range a.Soloists {
		parts = append(parts, soloist.Line)
	}
	return parts
}

func clickPitch(downbeat bool) uint8 {
	if downbeat {
		return strongClick
	}
	return weakClick
}
