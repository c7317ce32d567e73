package engine

import (
	"math"

	"github.com/accompanist/accompanist/internal/listen/follow"
	"github.com/accompanist/accompanist/scores"
)

// phase is how far the wait for the next solo note has gone.
type phase int

const (
	stopped     phase = iota // nothing moves until the soloist does
	approaching              // up to the awaited note
	anticipated              // what is written with that note has been played without it
	playingOn                // through a bar or two more
)

const (
	mostPassed = 1   // notes left out in a row, before the soloist has dropped out
	playOnBars = 1.0 // then on to the next bar line
	// ringSeconds is how long notes are left to ring when the accompanist stops.
	ringSeconds       = 1.5
	fermataSeconds    = 12
	practicePatience  = 1.2
	interludeSeconds  = 3   // a rest this long is an interlude
	interludePatience = 2.5 // for the entry after one
	ensemblePatience  = 0.06
	audibleLatency    = 0.025 // from here on a keyboard's shared notes must be predicted too
	justPast          = 1e-4  // quarters
)

// awaited is the next note of any soloist who is being followed.
type awaited struct {
	quarter float64
	player  *player
	event   int
}

// await finds the next solo note.
func (c *conductor) await() {
	c.awaited = awaited{quarter: never}
	from := c.timeline.Quarter
	if c.phase != stopped {
		from += justPast
	}
	for _, p := range c.players {
		next := scores.EventFrom(p.events, from)
		if next < len(p.events) && p.events[next].At < c.awaited.quarter && (c.phase == stopped || c.trusts(p)) {
			c.awaited = awaited{p.events[next].At, p, next}
		}
	}
	if c.phase == approaching {
		c.timeline.State = Following
	}
}

// plan sets the gate, and the time at which the wait moves to its next phase.
func (c *conductor) plan() {
	t := &c.timeline
	switch {
	case c.phase == stopped:
		c.deadline = never
	case c.mode == "steady" || c.awaited.player == nil || c.phase == playingOn && t.Gate >= c.score.End():
		t.Gate, c.deadline = never, t.TimeAt(c.score.End())+ringSeconds
	case c.phase == playingOn:
		c.deadline = t.TimeAt(t.Gate) + ringSeconds/3
	case c.phase == approaching:
		t.Gate, c.deadline = c.awaited.quarter, t.TimeAt(c.awaited.quarter)+c.anticipation()
	default:
		c.deadline = t.TimeAt(c.awaited.quarter) + max(c.anticipation(), c.patience()*(1+passAfter))
	}
	if c.doubt.player != nil {
		c.deadline = min(c.deadline, c.doubt.time)
	}
}

func (c *conductor) interval() float64 {
	return min(3, c.timeline.TimeAt(c.awaited.quarter)-c.timeline.Time)
}

func (c *conductor) awaitsFreely() bool {
	return c.mode == "wait" || c.awaited.event > 0 && c.awaited.player.events[c.awaited.event-1].Free
}

// patience is how long after it is due the awaited note is given up.
func (c *conductor) patience() float64 {
	p := c.awaited.player
	wait := patience + (patienceShare+patienceDoubt*c.missing)*c.interval()
	if p.touch.holding() {
		wait *= 1 + heldPatience
	}
	if c.passed > 0 {
		wait *= passedPatience
	}
	if p.sounding {
		wait += micPatience
	}
	impatience := slipImpatience*p.position.Slips + omissionImpatience*p.position.Omissions
	step := &p.chart.Steps[c.awaited.event]
	if len(step.Pitches) > 1 && c.passed == 0 {
		impatience *= chordImpatience
	}
	overdue := p.touch.lifted - c.timeline.TimeAt(c.awaited.quarter)
	if !p.touch.holding() && overdue > -liftReach*c.interval()-liftSlack {
		impatience *= 1 + liftImpatience
	}
	wait *= math.Sqrt(max(1, step.Lingering)) / (1 + impatience*impatience)
	wait += leastPatience + leastDoubt*c.missing*c.interval()
	wait /= max(1, step.Skip/2) // rehearsals show that it is usually left out
	switch {
	case c.awaitsFreely():
		return fermataSeconds
	case c.restSeconds() > interludeSeconds:
		wait = max(wait, interludePatience)
	case c.mode == "practice":
		wait = max(wait, practicePatience)
	}
	return wait * (1 - c.lead) * (1 - c.lead)
}

// restSeconds is how long the soloist rests before the awaited note.
func (c *conductor) restSeconds() float64 {
	t := c.timeline
	from := t.Quarter
	if c.awaited.event > 0 {
		last := c.awaited.player.events[c.awaited.event-1]
		from = max(from, last.At+last.Length)
	}
	return t.TimeAt(c.awaited.quarter) - t.TimeAt(from)
}

// anticipation is how long after it is due a shared note is played unheard. A key releases it
// at no delay, so it can wait. Where hearing or the synth lags it must be predicted, and
// the prediction is hedged by as much as the soloist has lately been free.
func (c *conductor) anticipation() float64 {
	p, wait := c.awaited.player, c.patience()
	if c.awaitsFreely() || c.restSeconds() > interludeSeconds {
		return wait
	}
	freedom := math.Sqrt(p.chart.Steps[c.awaited.event].Freedom)
	switch {
	case len(c.players) > 1:
		wait = min(wait, ensemblePatience+c.missing*c.interval())
	case p.sounding && p.position.Confidence < hedgeBelow && c.passed == 0:
		// It has half heard the note. While it is sure of the last one, the soloist is lingering.
		wait = min(wait, hedge+(hedgeShare+hedgeDoubt*c.missing)*freedom*c.interval())
	}
	if c.latency >= audibleLatency {
		wait = min(wait, c.missing*freedom*c.interval()/2)
	}
	return wait - c.latency
}

func (c *conductor) advance(now float64) {
	t := &c.timeline
	if c.retime && c.phase != stopped {
		t.Quarter, t.Time = t.QuarterAt(now), now
	}
	if c.retime {
		t.Stretch, t.Lasting, c.retime = c.marked, c.marked, false
		c.plan()
	}
	for c.deadline <= now {
		c.expire(now)
		c.plan()
	}
	if c.phase == approaching && t.State == Following && (c.awaited.player == nil || c.restSeconds() > interludeSeconds) && now > t.Time+interludeSeconds/2 {
		t.State = Leading
	}
}

func (c *conductor) expire(now float64) {
	t := &c.timeline
	switch {
	case c.doubt.player != nil && c.doubt.time <= now:
		p := c.doubt.player
		if c.doubt.player = nil; p.position.Event >= 0 {
			c.accept(p, now)
		}
	case t.Gate == never:
		c.phase, t.Silent, t.State, t.Gate = stopped, true, Finished, c.score.End()
	case c.phase == playingOn, c.mode != "perform" && (c.awaitsFreely() || t.Soloist < 0 && t.CountTo < t.Quarter), c.mode == "practice" && (c.phase == anticipated || c.anticipation() >= c.patience()):
		c.phase, t.Silent, t.State = stopped, true, Waiting
	case c.phase == approaching:
		c.phase, t.Gate, t.Reached = anticipated, c.awaited.quarter+justPast, c.awaited.quarter
		if p := c.awaited.player; p.ear != nil && now < p.lastSound+follow.FrameSeconds*2 && c.anticipation() < c.patience()/2 {
			t.Soloist = c.awaited.quarter
		}
	case c.passed < mostPassed && c.awaited.event+1 < len(c.awaited.player.events):
		c.pass(now)
	default:
		c.playOn(now)
	}
}

// pass takes the awaited note to have been left out, and waits for the one after.
func (c *conductor) pass(now float64) {
	t := &c.timeline
	due := t.TimeAt(c.awaited.quarter)
	t.Quarter, t.Time = c.awaited.quarter, max(due, now-passCatchUp)
	c.phase, c.passed = approaching, c.passed+1
	c.await()
}

// playOn goes on from the awaited note, up to a solo note a bar or two later.
func (c *conductor) playOn(now float64) {
	t := &c.timeline
	t.Quarter, t.Time, t.Stretch = c.awaited.quarter, max(t.TimeAt(c.awaited.quarter), now-passCatchUp), c.beats.state().Stretch
	c.phase, t.State, t.Gate = playingOn, PlayingOn, never
	bar := c.score.Bars[c.score.BarAt(t.Quarter)]
	limit := c.score.Bars[c.score.BarAt(t.Quarter+playOnBars*bar.Full())].End()
	for _, p := range c.players {
		if next := scores.EventFrom(p.events, limit); next < len(p.events) && c.mode != "perform" {
			t.Gate = min(t.Gate, p.events[next].At)
		}
	}
}
