package engine

import (
	"math"

	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/internal/listen/tempo"
	"github.com/accompanist/accompanist/scores"
)

// conductor turns the positions that the followers report into the timeline.
type conductor struct {
	score    *scores.Score
	players  []*player
	timeline Timeline
	beats    beats
	ballot   ballot

	mode    string
	lead    float64
	leader  int
	latency float64 // seconds from sending a note to its sound
	// origin is where the music was asked to begin, and marked the stretch it was asked to have.
	origin, marked float64
	tempoSetting   float64
	retime         bool // the tempo was set by hand, and takes effect at the next advance

	// awaited is the next solo note, and phase how far the wait for it has gone.
	awaited  awaited
	phase    phase
	passed   int // solo notes let go by since the last one heard
	deadline float64
	// doubt is a wrong note that will be accepted at its time, unless the right one comes first.
	doubt struct {
		player *player
		time   float64
	}
	// missing is the recent error of predictions, as a share of the interval.
	missing float64
}

func newConductor(score *scores.Score, tempi *scores.TempoMap, players []*player) conductor {
	c := conductor{score: score, players: players, marked: 1, missing: freeFrom, deadline: never}
	c.beats.recent[0].state = tempo.Start(0, 1)
	c.timeline = Timeline{Stretch: 1, Lasting: 1, Tempo: tempi, Confidence: 1, Soloist: -1}
	return c
}

func (c *conductor) configure(s config.Settings) {
	c.mode, c.lead, c.leader, c.beats.model = s.Mode, s.Lead, s.Leader, tempo.Models[s.TempoModel]
	if c.latency = s.Latency / 1000; s.Latency == 0 {
		c.latency = s.RoundTrip / 2000
	}
	if s.Mode == "steady" {
		c.lead = 1
	}
	if s.Tempo != c.tempoSetting {
		c.tempoSetting, c.marked = s.Tempo, 1
		if s.Tempo > 0 {
			c.marked = c.timeline.Tempo.BPM(c.origin) / s.Tempo
		}
		c.beats.scale(c.marked)
		c.retime = true
	}
	c.plan()
}

func (c *conductor) goTo(quarter float64) {
	t := &c.timeline
	t.Quarter, t.Gate, t.Reached, t.CountTo, t.Soloist = quarter, quarter, math.Inf(-1), math.Inf(-1), -1
	t.Jumps, t.Silent, t.State, t.Absent, t.Stretch = t.Jumps+1, true, Waiting, 0, c.beats.state().Stretch
	c.beats.forget()
	c.phase, c.passed, c.doubt.player, c.ballot = stopped, 0, nil, ballot{}
}

// start leads in, if there is anything to lead in with.
func (c *conductor) start(now float64, how string) {
	t := &c.timeline
	if t.State == Paused {
		t.State = Waiting
	}
	if c.phase != stopped || how == "solo" || how == "intro" && c.awaited.quarter <= t.Quarter+tiny || t.State != Waiting {
		return
	}
	if t.Soloist >= 0 { // it has stopped of its own accord, and goes on from there
		t.Quarter = t.Gate
	}
	t.Time, t.Stretch, t.Silent, t.State = now+c.latency, c.beats.state().Stretch, false, Leading
	if how == "count" {
		bar := c.score.Bars[c.score.BarAt(t.Quarter)]
		into := t.Quarter - bar.At + bar.Lead
		t.CountTo, t.Quarter, t.Jumps = t.Quarter, t.Quarter-bar.Full()-into, t.Jumps+1
	}
	c.phase = approaching
	c.plan()
}

// reached takes a player's arrival at an event.
func (c *conductor) reached(p *player, now float64) {
	if c.doubt.player = nil; p.position.Doubtful {
		c.doubt.player, c.doubt.time = p, now+doubtSeconds/(1+slipCertainty*p.position.Slips)
		if len(p.events[p.position.Event].Graces) > 0 {
			c.doubt.time = now + graceSeconds
		}
		c.plan()
		return
	}
	c.accept(p, now)
}

func (c *conductor) accept(p *player, now float64) {
	t, step := &c.timeline, &p.chart.Steps[p.position.Event]
	onset, share := p.position.Onset, 1.0
	if len(c.players) > 1 {
		var counted bool
		if onset, share, counted = c.vote(p, now); !counted {
			return
		}
	}
	t.Soloist = step.At
	running := !t.Silent
	ahead := (t.Tempo.Seconds(t.QuarterAt(now)) - step.Seconds) * t.Stretch
	if c.mode == "steady" && running && c.phase != stopped {
		return
	}
	jumped := !running || ahead > rewindSeconds || p.position.Jumped && math.Abs(ahead) > rewindSeconds/2
	if jumped || c.phase == playingOn {
		c.beats.forget()
	}
	predicted, known := c.beats.rewind(step.Seconds)
	share *= 1 - c.lead
	if !known || math.Abs(onset-predicted) > leadingGivesUp {
		share, predicted = 1, onset
	} else {
		interval := max(0.2, predicted-c.beats.state().Time)
		c.missing += missingMemory * (min(0.5, max(0, math.Abs(onset-predicted)-motorNoise)/interval) - c.missing)
	}
	onset = predicted + share*(onset-predicted)
	c.beats.add(step.Seconds, onset, step.Freedom)
	if c.mode == "steady" {
		c.beats.scale(c.marked)
	}
	if jumped {
		t.Jumps++
	}
	t.Quarter, t.Time, t.Silent, t.CountTo = step.At, c.beats.state().Time, false, math.Inf(-1)
	if t.Reached = step.At; onset > now {
		t.Reached = math.Inf(-1)
	}
	c.phase, c.passed = approaching, 0
	c.await()
	gap := min(t.Tempo.Seconds(min(c.awaited.quarter, c.score.End()))-step.Seconds, 8)
	t.Stretch, t.Lasting = c.beats.state().Over(gap), c.beats.state().Stretch
	// With a free player the notes between start broadly and then move on, as a left hand does.
	// With a steady one they must not, or the two would drag each other down.
	freedom := min(1, max(0, c.missing-freeFrom)/freeRange) * (1 - c.lead)
	freedom *= min(1, max(0, 2-gap*t.Stretch/interludeSeconds)) // an interlude keeps the tempo
	t.Time += freedom * (melodyLead + leadShare*min(gap*t.Stretch, 2))
	t.Stretch *= 1 - freedom*urgency
	c.plan()
}

// leadingGivesUp is how many seconds from the soloist even a leading accompanist goes to them.
const leadingGivesUp = 0.6

const tiny = 1e-6

// motorNoise is the seconds by which even the steadiest player misses a beat.
const motorNoise = 0.02

// observe refreshes what the timeline says about the soloists.
func (c *conductor) observe(p *player) {
	t := &c.timeline
	loudness, written, weights := 0.0, 0.0, 0.0
	for _, each := range c.players {
		if level := each.loudness.now(each); level > 0 {
			loudness, written, weights = loudness+level, written+each.loudness.written.value(), weights+1
		}
	}
	if weights > 0 {
		t.Loudness, t.Written = loudness/weights, written/weights
	}
	if len(c.players) > 1 && !c.trusts(p) {
		return
	}
	t.Confidence = p.position.Confidence
	if c.phase == approaching && t.State != Leading {
		if t.State = Following; t.Confidence < lostConfidence {
			t.State = Searching
		}
	}
}

const lostConfidence = 0.3
