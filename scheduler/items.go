package scheduler

import (
	"cmp"
	"slices"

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

// voice is the least that can be given its own level and channel: a staff of a part, a soloist's line, or the click.
type voice struct {
	role role
	// owner is the index of the part, or of the soloist.
	owner, staff int
	// written is the channel that the score gives it.
	written       int
	used, isPiano bool
}

// music is everything that can be played. It never changes.
type music struct {
	score    *scores.Score
	voices   []voice // the click is the last
	notes    []note
	controls []control
	// headroom scales down an accompaniment that is written louder than the solo part.
	headroom float64
}

func gather(a *scores.Arrangement) *music {
	m := &music{score: a.Score}
	hands, _ := a.Score.Choose("left") // a score of drums has none
	for i, part := range a.Accompaniment {
		if len(hands) > 0 && hands[0].Part == i && hands[0].Staff > 0 {
			part = part.WithHands()
		}
		m.addPart(part, accompanying, i, max(1, part.Staves))
	}
	accompanied := len(m.notes)
	for i, soloist := range a.Soloists {
		m.addPart(soloist.Line, guiding, i, 1)
	}
	m.headroom = min(1, meanVelocity(m.notes[accompanied:])/meanVelocity(m.notes[:accompanied]))
	m.addClicks()
	slices.SortStableFunc(m.notes, func(a, b note) int { return cmp.Compare(a.at, b.at) })
	slices.SortStableFunc(m.controls, func(a, b control) int { return cmp.Compare(a.at, b.at) })
	return m
}

func (m *music) addPart(part scores.Part, role role, owner, staves int) {
	const lastPiano = 7 // General MIDI's first family
	isPiano := part.Channel != scores.DrumChannel && !slices.ContainsFunc(part.Controls, func(c scores.Control) bool {
		return c.Message.Kind() == scores.ProgramChange && c.Message[1] > lastPiano
	})
	first := len(m.voices)
	for staff := 1; staff <= staves; staff++ {
		m.voices = append(m.voices, voice{role: role, owner: owner, staff: staff, written: part.Channel, isPiano: isPiano})
	}
	for _, n := range part.Notes {
		index := first + min(staves, max(1, int(n.Staff))) - 1
		m.voices[index].used = true
		m.notes = append(m.notes, note{n.At, n.End(), index, n.Pitch, n.Velocity})
	}
	if len(part.Notes) == 0 {
		return
	}
	for _, c := range part.Controls {
		m.controls = append(m.controls, control{c.At, first, len(m.voices), c.Message})
	}
}

func meanVelocity(notes []note) float64 {
	sum := 1.0
	for _, n := range notes {
		sum += float64(n.velocity)
	}
	return sum / float64(len(notes)+1)
}

func (m *music) clickVoice() int { return len(m.voices) - 1 }
