package engine

import (
	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/internal/listen/follow"
	"github.com/accompanist/accompanist/internal/listen/hearing"
	"github.com/accompanist/accompanist/scores"
)

// player is one soloist as the engine knows them.
type player struct {
	events   []scores.Event
	chart    *follow.Chart
	expected []Expectation // nil without a rehearsal
	// follower is one of the two below, by mode.
	follower, usual, patient follow.Follower
	ear                      *hearing.Ear // nil for a keyboard
	position                 follow.Position
	touch                    touch
	lastSound                float64
	sounding                 bool // at the microphone
	loudness                 loudness
	voice                    voice
}

// restlessness scales the chance of a jump in each mode.
var restlessness = map[string]float64{"follow": 1, "practice": 3, "perform": 0.2, "steady": 1, "wait": 1}

func newPlayer(score *scores.Score, soloist scores.Soloist, tempo *scores.TempoMap, rehearsal *Rehearsal, settings config.Settings) *player {
	p := &player{events: soloist.Events}
	var habits []follow.Habit
	if rehearsal != nil {
		p.expected = rehearsal.Events
		for _, e := range rehearsal.Events {
			habits = append(habits, follow.Habit{Freedom: e.Freedom, Wrong: e.Wrong, Skip: e.Skip, Extra: e.Extra})
		}
	}
	p.chart = follow.NewChart(score, soloist.Events, tempo, habits)
	p.usual, p.patient = follow.Followers[settings.Follower](p.chart), follow.NewPatient(p.chart)
	p.follower = p.usual
	return p
}

func (p *player) configure(settings config.Settings) {
	p.chart.Restless = restlessness[settings.Mode]
	wanted := p.usual
	if settings.Mode == "wait" {
		wanted = p.patient
	}
	if wanted != p.follower {
		p.follower = wanted
		p.follower.Reset(p.position.Event+1, 1)
	}
	if p.ear != nil {
		p.ear.Configure(settings.Transpose, settings.RoundTrip/1000, inputLatency(settings))
	}
}

// inputLatency is the part of the round trip that the synth does not account for; half, if that is unknown.
func inputLatency(settings config.Settings) float64 {
	if settings.Latency > 0 {
		return max(0, settings.RoundTrip-settings.Latency) / 1000
	}
	return settings.RoundTrip / 2000
}

func (p *player) goTo(quarter, stretch float64) {
	next := scores.EventFrom(p.events, quarter)
	p.follower.Reset(next, stretch)
	p.position, p.voice = follow.Position{Event: next - 1}, voice{}
}
