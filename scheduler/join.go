package scheduler

import (
	"math"
	"sort"

	"github.com/accompanist/accompanist/scores"
)

// harmonySeconds is how much of a note must be left for it to be worth starting late.
const harmonySeconds = 0.3

// join takes up the music at the timeline's position, with the harmony, pedal and sounds that belong there.
func (s *Scheduler) join(now float64) {
	t := &s.timeline
	from := max(t.Quarter, t.CountTo)
	s.unplaced, s.nextCount = false, t.Quarter
	s.last.at, s.last.time = from, math.Inf(-1)
	s.nextNote = sort.Search(len(s.notes), func(i int) bool { return s.notes[i].at >= from-tiny })
	s.nextControl = sort.Search(len(s.controls), func(i int) bool { return s.controls[i].at >= from-tiny })
	if s.chase.stale || t.CountTo >= t.Quarter {
		s.ledger.silence()
	}
	s.ledger.keepOnly(from)
	s.chaseControls()
	if t.CountTo < t.Quarter {
		s.fillHarmony(max(0, s.nextNote-lookBack), now)
	}
}

// fillHarmony sounds the notes from an index up to the next that still have some way to go.
func (s *Scheduler) fillHarmony(first int, now float64) {
	t := &s.timeline
	beyond := t.Tempo.Quarter(t.Tempo.Seconds(t.Quarter) + harmonySeconds/t.Stretch)
	s.strike(s.notes[first:s.nextNote], now, beyond)
}

// skipOvertaken drops the chords that the soloist has passed, but for the last if it is only just behind.
func (s *Scheduler) skipOvertaken(now float64) {
	t := &s.timeline
	first := s.nextNote
	for s.nextNote < len(s.notes) && s.notes[s.nextNote].at < t.Quarter-tiny {
		end := s.chordEnd(s.nextNote)
		isLast := end == len(s.notes) || s.notes[end].at >= t.Quarter-tiny
		if isLast && t.Time-t.TimeAt(s.notes[s.nextNote].at) < catchUpSeconds {
			break
		}
		s.nextNote = end
	}
	if s.nextNote > first {
		s.fillHarmony(max(first, s.nextNote-lookBack), now)
	}
}

// chase finds the controls that are in force at a position.
type chase struct {
	// latest holds, for each channel and control, one more than the index of its last setting.
	latest [16][130]int32
	// stale is set when the channels have changed.
	stale bool
}

func (s *Scheduler) slot(c control) *int32 {
	number := int(c.message[1])
	switch c.message.Kind() {
	case scores.ProgramChange:
		number = 128
	case scores.PitchBend:
		number = 129
	}
	return &s.chase.latest[s.mix.voices[c.voice].channel][number]
}

// chaseControls sends the last value of each control before the next, in their written order.
func (s *Scheduler) chaseControls() {
	const mostParameters = 64
	s.chase = chase{}
	for i, c := range s.controls[:s.nextControl] {
		*s.slot(c) = int32(i + 1)
	}
	parameters := 0
	for i, c := range s.controls[:s.nextControl] {
		// A parameter is set by a sequence of controllers, all of which are needed.
		m := c.message
		if m.Kind() == scores.Controller && (m[1] == 6 || m[1] == 38 || m[1] >= 98 && m[1] <= 101) && parameters < mostParameters {
			parameters++
			s.send(c)
		} else if *s.slot(c) == int32(i+1) {
			s.send(c)
		}
	}
}
