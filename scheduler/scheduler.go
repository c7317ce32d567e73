// Package scheduler plays the accompaniment: a timeline in, timed MIDI out.
//
// It keeps its notes in score position and converts at the last moment, so a new timeline
// re-times everything that is pending. Like the engine it is pure and takes time as an argument.
// A Scheduler is not safe for concurrent use. Advance, Next, Avoid and Stop are real-time safe.
package scheduler

import (
	"math"

	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/engine"
	"github.com/accompanist/accompanist/scores"
)

const (
	tiny         = 1e-6
	shortestNote = 0.03 // seconds
	// longestLateNote is the most seconds that a note is sure of, so that one played late is not clipped.
	longestLateNote = 0.2
	// lookBack bounds, in notes, the search for harmony that is still sounding.
	lookBack = 256
)

// Scheduler plays one arrangement.
type Scheduler struct {
	score     *scores.Score
	notes     []note
	controls  []control
	mix       mix
	ledger    ledger
	latency   float64
	transpose int

	timeline              engine.Timeline
	nextNote, nextControl int
	// unplaced is set when the next timeline must be joined afresh.
	unplaced bool
	// last is the latest chord played.
	last struct{ at, time float64 }
	// nextCount is the position of the next click of a count-in.
	nextCount float64
	chase     chase
}

// New makes a silent scheduler.
func New(arrangement *scores.Arrangement, settings config.Settings) (*Scheduler, error) {
	s := &Scheduler{score: arrangement.Score, mix: newMix(arrangement), unplaced: true}
	s.notes, s.controls = gather(arrangement)
	s.ledger.out, s.ledger.sounding = make([]scores.Message, 0, 1024), make([]sounding, 0, 256)
	s.timeline.Silent = true
	return s, s.Configure(settings)
}

// Configure takes new values of the balance, levels, mutes, channels, guide, metronome,
// transposition and latency. If it fails nothing has changed.
func (s *Scheduler) Configure(settings config.Settings) error {
	if err := settings.Check(); err != nil {
		return err
	}
	if err := s.mix.configure(s.score, settings); err != nil {
		return err
	}
	if s.latency, s.transpose = settings.Latency/1000, settings.Transpose; settings.Latency == 0 {
		s.latency = settings.RoundTrip / 2000
	}
	s.rechannel()
	return nil
}

// Avoid keeps the accompaniment off a channel, counted from 0, that a player turns out to use.
func (s *Scheduler) Avoid(channel int) {
	if s.mix.avoided>>channel&1 == 0 {
		s.mix.avoided |= 1 << channel
		s.rechannel()
	}
}

func (s *Scheduler) rechannel() {
	if s.mix.assignChannels() {
		s.chase.stale = true
	}
}

// Advance returns the messages to send now. The slice is valid until the next call.
func (s *Scheduler) Advance(now float64, timeline engine.Timeline) []scores.Message {
	s.ledger.out = s.ledger.out[:0]
	s.unplaced = s.unplaced || timeline.Jumps != s.timeline.Jumps || timeline.Silent
	s.timeline = timeline
	if timeline.Silent {
		s.ledger.silence()
		return s.ledger.out
	}
	if s.unplaced {
		s.join(now)
	} else if s.chase.stale {
		s.ledger.silence()
		s.chaseControls()
	}
	s.skipOvertaken(now)
	for {
		due, act := s.earliest()
		if due > now {
			return s.ledger.out
		}
		s.do(act, now)
	}
}

// Next is when Advance will next have something to send, if the timeline stays as it is.
func (s *Scheduler) Next() float64 {
	if s.timeline.Silent {
		return math.Inf(1)
	}
	due, _ := s.earliest()
	return due
}

// Stop returns the messages that release every note and pedal. The slice is valid until the next call.
func (s *Scheduler) Stop() []scores.Message {
	s.ledger.out = s.ledger.out[:0]
	s.ledger.silence()
	s.unplaced, s.timeline.Silent = true, true
	return s.ledger.out
}

// action is the index of a sounding note to release, or one of these.
type action int

const (
	sendControl action = -1 - iota
	playChord
	countIn
)

// earliest breaks ties so that offs go first, then controls, then ons.
func (s *Scheduler) earliest() (due float64, act action) {
	due = math.Inf(1)
	for i, note := range s.ledger.sounding {
		if at := max(s.dueAt(note.end), note.least); at < due {
			due, act = at, action(i)
		}
	}
	if s.nextControl < len(s.controls) {
		if at := s.dueAt(s.controls[s.nextControl].at); at < due {
			due, act = at, sendControl
		}
	}
	if s.nextCount < s.timeline.CountTo-tiny {
		if at := s.dueAt(s.nextCount); at < due {
			due, act = at, countIn
		}
	}
	if s.nextNote < len(s.notes) {
		if at := s.chordDue(s.notes[s.nextNote].at); at < due {
			due, act = at, playChord
		}
	}
	return due, act
}

func (s *Scheduler) dueAt(position float64) float64 {
	t := &s.timeline
	switch {
	case position >= t.Gate-tiny:
		return math.Inf(1)
	case position <= t.Reached+tiny:
		return math.Inf(-1)
	}
	return t.TimeAt(position) - s.latency
}

// chordDue keeps a chord a fair distance from the one before, so that catching up is never a burst.
func (s *Scheduler) chordDue(position float64) float64 {
	t := &s.timeline
	gap := leastPace * (t.TimeAt(position) - t.TimeAt(s.last.at))
	if position <= t.Reached+tiny {
		gap = min(gap, sharedDelay)
	}
	return max(s.dueAt(position), s.last.time+min(gap, 0.5))
}

func (s *Scheduler) do(act action, now float64) {
	switch act {
	case sendControl:
		s.send(s.controls[s.nextControl])
		s.nextControl++
	case playChord:
		s.playChord(now)
	case countIn:
		bar := s.score.Bars[s.score.BarAt(s.timeline.CountTo)]
		downbeat := math.Abs(math.Remainder(s.nextCount-s.timeline.Quarter, bar.Full())) < tiny
		s.ledger.strike(s.mix.voices[len(s.mix.voices)-1].channel, clickPitch(downbeat), 90, s.nextCount, s.nextCount+clickLength, now, 0)
		s.nextCount += bar.Pulse()
	default:
		s.ledger.release(int(act))
	}
}

func (s *Scheduler) send(c control) {
	if v := s.mix.voices[c.voice]; v.soloist < 0 || s.mix.gain(c.voice, &s.timeline) > 0 {
		s.ledger.control(c.message.On(v.channel))
	}
}

// chordEnd returns the index after the notes that start with the one given.
func (s *Scheduler) chordEnd(first int) int {
	end := first + 1
	for end < len(s.notes) && s.notes[end].at < s.notes[first].at+tiny {
		end++
	}
	return end
}

func (s *Scheduler) playChord(now float64) {
	chord := s.notes[s.nextNote:s.chordEnd(s.nextNote)]
	s.nextNote += len(chord)
	if s.strike(chord, now, math.Inf(-1)) {
		s.last.at, s.last.time = chord[0].at, now
	}
}

// strike sounds those of the notes that are audible and last beyond a position.
func (s *Scheduler) strike(notes []note, now, beyond float64) (any bool) {
	loudest := 1.0
	for _, n := range notes {
		if s.mix.gain(n.voice, &s.timeline) > 0 && n.voice != len(s.mix.voices)-1 {
			loudest = max(loudest, float64(n.velocity))
		}
	}
	scale := s.mix.scale(loudest, &s.timeline)
	for _, n := range notes {
		gain, v, pitch := scale*s.mix.gain(n.voice, &s.timeline), s.mix.voices[n.voice], int(n.pitch)
		if n.voice == len(s.mix.voices)-1 {
			gain = s.mix.gain(n.voice, &s.timeline)
		}
		if v.written != scores.DrumChannel {
			pitch += s.transpose
		}
		if gain > 0 && n.end > beyond && pitch >= 0 && pitch < 128 {
			least := min(longestLateNote, leastPace*(s.timeline.TimeAt(n.end)-s.timeline.TimeAt(n.at)))
			s.ledger.strike(v.channel, byte(pitch), velocity(n.velocity, gain), n.at, n.end, now, least)
			any = true
		}
	}
	return any
}
