package scheduler

import (
	"cmp"
	"slices"

	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/internal/perform/performer"
	"github.com/accompanist/accompanist/internal/perform/sounds"
	"github.com/accompanist/accompanist/scores"
)

// note is a note of any voice, in score position.
type note struct {
	at, end         float64
	voice           int
	pitch, velocity uint8
}

// control belongs to a part, and so to the voices from first up to end.
type control struct {
	at         float64
	first, end int
	message    scores.Message
}

// role is what a voice is for.
type role int

const (
	accompanying role = iota
	guiding           // a soloist's own line
	clicking          // the count-in and the metronome
)

// voice is the least that can be given its own level and channel: a staff of a part or a singer on that, a soloist's line, or the click.
type voice struct {
	role role
	// owner is the index of the part, or of the soloist.
	owner int
	// covers is its staff, and its voice on that if a choir's share one.
	covers scores.Choice
	// written is the channel that the score gives it.
	written int
	isPiano bool
}

// music is everything that can be played. It never changes.
type music struct {
	score    *scores.Score
	voices   []voice // the click is the last
	notes    []note
	controls []control
	solos    [][]scores.Event
	// headroom scales down an accompaniment that is written louder than the solo part.
	headroom float64
	// keepsBeat is set if the drums have a stroke to nearly every beat, as a band's do and an orchestra's do not.
	keepsBeat bool
}

func gather(a *scores.Arrangement, settings config.Settings) *music {
	m := &music{score: a.Score}
	written := divided(a)
	for _, soloist := range a.Soloists {
		m.solos, written = append(m.solos, soloist.Events), append(written, soloist.Line)
	}
	parts, lines := written[:len(a.Accompaniment)], written[len(a.Accompaniment):]
	m.headroom = min(1, meanVelocity(lines)/meanVelocity(parts))
	if settings.Sounds == "piano" {
		sounds.OnThePiano(written)
	}
	if settings.Touch != "plain" {
		parts = performer.Perform(a, parts)
	}
	for i, part := range parts {
		m.addPart(part, accompanying, i)
	}
	for i, line := range lines {
		m.addPart(line, guiding, i)
	}
	drums := 0
	for _, n := range m.notes {
		if m.voices[n.voice].written == scores.DrumChannel {
			drums++
		}
	}
	m.keepsBeat = drums >= 2*len(a.Score.Bars)
	m.addClicks()
	slices.SortStableFunc(m.notes, func(a, b note) int { return cmp.Compare(a.at, b.at) })
	slices.SortStableFunc(m.controls, func(a, b control) int { return cmp.Compare(a.at, b.at) })
	return m
}

// divided is the accompaniment with each note given to a hand or a singer, wherever one of those can be chosen.
func divided(a *scores.Arrangement) []scores.Part {
	parts := slices.Clone(a.Accompaniment)
	for _, name := range []string{"left", "alto", "tenor"} {
		if found, _ := a.Score.Choose(name); len(found) == 1 { // most scores lack some
			if part := &parts[found[0].Part]; found[0].Staff > 0 {
				*part = part.WithHands()
			}
			if part := &parts[found[0].Part]; found[0].Voice > 0 {
				*part = part.WithVoices()
			}
		}
	}
	return parts
}

func (m *music) addPart(part scores.Part, role role, owner int) {
	if len(part.Notes) == 0 {
		return
	}
	isPiano := part.Channel != scores.DrumChannel && !slices.ContainsFunc(part.Controls, func(c scores.Control) bool {
		return c.Message.Kind() == scores.ProgramChange && !sounds.IsPiano(c.Message[1])
	})
	first := len(m.voices)
	for _, n := range part.Notes {
		covers := scores.Choice{Part: owner, Staff: max(1, int(n.Staff)), Voice: int(n.Voice)}
		index := slices.IndexFunc(m.voices[first:], func(v voice) bool { return v.covers == covers })
		if index < 0 {
			index, m.voices = len(m.voices)-first, append(m.voices, voice{role, owner, covers, part.Channel, isPiano})
		}
		m.notes = append(m.notes, note{n.At, n.End(), first + index, n.Pitch, n.Velocity})
	}
	for _, c := range part.Controls {
		m.controls = append(m.controls, control{c.At, first, len(m.voices), c.Message})
	}
}

func meanVelocity(parts []scores.Part) float64 {
	sum, count := 1.0, 1.0
	for _, part := range parts {
		for _, n := range part.Notes {
			sum, count = sum+float64(n.Velocity), count+1
		}
	}
	return sum / count
}

func (m *music) clickVoice() int { return len(m.voices) - 1 }
