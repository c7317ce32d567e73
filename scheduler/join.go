package scheduler

import (
	"math"
	"sort"

	"github.com/accompanist/accompanist/internal/fitted"
	"github.com/accompanist/accompanist/internal/perform/controls"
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
	if s.rechannelled || t.CountTo >= t.Quarter {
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
		if isLast && t.Time-t.TimeAt(s.notes[s.nextNote].at) < fitted.Playing.CatchUpSeconds {
			break
		}
		s.nextNote = end
	}
	if s.nextNote > first {
		s.fillHarmony(max(first, s.nextNote-lookBack), now)
	}
}

// chaseControls brings every channel to the state that it has before the next control, whatever it was left in.
func (s *Scheduler) chaseControls() {
	if !s.begun {
		s.suspectControls()
	}
	s.rechannelled, s.begun = false, true
	clear(s.chased[:])
	for _, c := range s.controls[:s.nextControl] {
		s.eachChannel(c, func(channel int) { s.chased[channel].Take(c.message) })
	}
	for channel := range s.chased {
		s.ledger.reset(channel, &s.chased[channel])
		s.scratch = controls.Append(s.scratch[:0], &s.chased[channel], channel)
		for _, message := range s.scratch {
			s.ledger.control(message)
		}
	}
}

// suspectControls takes every control that the score uses to have been moved, as it may have been by a run that was killed.
func (s *Scheduler) suspectControls() {
	for _, c := range s.controls {
		used, _ := controls.Of(c.message)
		s.eachChannel(c, func(channel int) { s.ledger.moved[channel] |= used })
	}
}

// eachChannel visits, once each, the channels on which a control's part sounds.
func (s *Scheduler) eachChannel(c control, visit func(channel int)) {
	var visited channelSet
	for index := c.first; index < c.end; index++ {
		v, channel := s.voices[index], s.channels.of[index]
		if !visited.has(channel) && (v.role != guiding || s.gain(index) > 0) {
			visited.add(channel)
			visit(channel)
		}
	}
}
