package follow

import (
	"math"

	"github.com/accompanist/accompanist/scores"
)

// Habit is what rehearsals have shown about one event. Each field scales a default, so 1 is neutral.
type Habit struct {
	// Freedom is the variance of the time taken to reach the event.
	Freedom float64
	// Wrong, Skip and Extra are the rates of slips at it.
	Wrong, Skip, Extra float64
}

// fleetingQuarters is just over a 64th note.
const fleetingQuarters = 0.07

// Step is an event as the followers need it.
type Step struct {
	scores.Event
	Habit
	// Seconds is the event's place in score time.
	Seconds float64
	// Bar is the index of its bar.
	Bar int
	// Fleeting is set for a grace note that a MIDI file has written in time, as a very short note.
	Fleeting bool
	// Lingering is the part of Freedom that is worth waiting for: that of grace notes is not.
	Lingering float64

	pitches, decorations, graces pitchSet
	classes                      uint16
	landing                      float64 // how likely a place to restart
}

// Chart is one soloist's part, prepared for following.
type Chart struct {
	Steps []Step
	Tempo *scores.TempoMap
	// Chordal is set when the part is more than a single line.
	Chordal bool
	// Restless scales the chance of a jump.
	Restless float64
	// byClass lists the events with each pitch class, and having holds the same as sets.
	byClass [12][]int32
	having  [12]eventSet
}

// NewChart prepares events. habits may be nil.
func NewChart(score *scores.Score, events []scores.Event, tempo *scores.TempoMap, habits []Habit) *Chart {
	c := &Chart{Steps: make([]Step, len(events)), Tempo: tempo, Restless: 1}
	for class := range c.having {
		c.having[class] = newEventSet(len(events))
	}
	notes := 0
	for i, event := range events {
		notes += len(event.Pitches) + len(event.Held)
		step := Step{Event: event, Habit: Habit{1, 1, 1, 1}, Seconds: tempo.Seconds(event.At), Bar: score.BarAt(event.At), landing: 1}
		if habits != nil {
			step.Habit = habits[i]
		}
		if i > 0 && events[i-1].Free {
			step.Freedom *= fermataFreedom
		}
		step.Fleeting = i+1 < len(events) && events[i+1].At-event.At < fleetingQuarters && event.Length < 2*fleetingQuarters
		step.Lingering = step.Freedom
		if i > 0 && c.Steps[i-1].Fleeting {
			step.Freedom *= afterGraceFreedom
		} else if step.Fleeting {
			step.Freedom *= graceFreedom
		}
		step.pitches, step.decorations, step.graces = setOf(event.Pitches), setOf(event.Ornament), setOf(event.Graces)
		for _, pitch := range event.Pitches {
			step.classes |= 1 << (pitch % 12)
		}
		for class := range c.byClass {
			if step.classes>>class&1 == 1 {
				c.byClass[class] = append(c.byClass[class], int32(i))
				c.having[class].add(i)
			}
		}
		switch {
		case i == 0:
			step.landing = openingLanding
		case c.Steps[i-1].Bar != step.Bar && score.Bars[step.Bar].Mark != "":
			step.landing = markLanding
		case c.Steps[i-1].Bar != step.Bar:
			step.landing = barLanding
		case event.At > events[i-1].At+events[i-1].Length+0.2:
			step.landing = phraseLanding
		}
		c.Steps[i] = step
	}
	c.Chordal = notes*2 > len(events)*3
	return c
}

// gap is the score time from one event to a later one.
func (c *Chart) gap(from, to int) float64 {
	return max(1e-3, c.Steps[to].Seconds-c.Steps[from].Seconds)
}

// forkGap is the score time from an event to the next by way of a fork.
func (c *Chart) forkGap(from int, fork scores.Fork) float64 {
	return max(1e-3, c.Tempo.Seconds(fork.From)-c.Steps[from].Seconds+c.Steps[fork.Event].Seconds-c.Tempo.Seconds(fork.To))
}

// fit is the log likelihood ratio of any evidence at an event, for the followers that
// treat keys and sound alike. Before the first event, only silence fits.
func (c *Chart) fit(e Evidence, event int) float64 {
	const right, octave, wrong = 0.0, -2.5, -5.0
	switch {
	case e.Frame != nil && event < 0:
		return 0
	case e.Frame != nil:
		return e.Frame.Sounding(event, 0)
	case event < 0:
		return math.Inf(-1)
	case c.Steps[event].pitches.has(e.Pitch) || c.Steps[event].decorations.has(e.Pitch):
		return right
	case c.Steps[event].classes>>(e.Pitch%12)&1 == 1:
		return octave
	}
	return wrong
}
