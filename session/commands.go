package session

import (
	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/engine"
	"github.com/accompanist/accompanist/scores"
)

// What a command brings about comes out of the next step, which should follow at once.

// Toggle pauses the music, or starts it when it is not going.
func (s *Session) Toggle(now float64) {
	s.begun = true
	timeline := s.engine.Timeline()
	if timeline.State == engine.Finished {
		s.engine.GoTo(0)
		s.moves++
	}
	if timeline.Silent {
		s.engine.Start(now)
	} else {
		s.Pause(now)
	}
}

// Pause falls silent, and ignores the soloists until Toggle.
func (s *Session) Pause(now float64) {
	s.begun = true
	s.engine.Pause(now)
	s.moves++
}

// GiveNote sounds the next note of each soloist.
func (s *Session) GiveNote(now float64) { s.scheduler.GiveNote(now) }

// GiveA sounds an A to tune to.
func (s *Session) GiveA(now float64) { s.scheduler.GiveA(now) }

// Moves counts the times that a command or a pedal has moved the music to another place.
func (s *Session) Moves() int { return s.moves }

// Place returns where the music is.
func (s *Session) Place(now float64) scores.Place {
	return s.arrangement.Score.PlaceAt(s.engine.Timeline().QuarterAt(now))
}

// GoTo starts again from a place. It returns false, and does nothing, if that bar is not played.
func (s *Session) GoTo(now float64, place scores.Place) bool {
	quarter, found := s.arrangement.Score.QuarterOf(place)
	if found {
		s.GoToQuarter(now, quarter)
	}
	return found
}

// Back goes back two bars.
func (s *Session) Back(now float64) {
	score := s.arrangement.Score
	here := score.BarAt(s.engine.Timeline().QuarterAt(now))
	s.GoToQuarter(now, score.Bars[max(0, here-2)].At)
}

// GoToQuarter is GoTo for a position, which tells the rounds of a loop apart.
// It leaves the starting to the first step, if that is still to come.
func (s *Session) GoToQuarter(now, quarter float64) {
	s.engine.GoTo(quarter)
	s.moves++
	if s.begun {
		s.engine.Start(now)
	}
}

// Hold falls silent just after the soloist's last note, and waits for them. A pause stays a pause.
func (s *Session) Hold(now float64) {
	const justAfter = 1e-3
	timeline := s.engine.Timeline()
	if timeline.State == engine.Paused {
		return
	}
	quarter := timeline.QuarterAt(now)
	if timeline.Silent && timeline.Soloist < timeline.Quarter {
		quarter = timeline.Quarter
	} else if timeline.Soloist >= 0 && timeline.State != engine.Leading {
		quarter = min(quarter, timeline.Soloist+justAfter)
	}
	s.engine.GoTo(max(0, quarter, timeline.CountTo))
}

// pedalSwitch turns a pedal's stream of values into single presses.
type pedalSwitch struct {
	config.Switch
	down bool
}

func (p *pedalSwitch) is(m scores.Message) bool {
	return p.Pedal && m.Sets(p.Number) || p.Key && (m.Starts() || m.Ends()) && m[1] == p.Number
}

func (p *pedalSwitch) pressed(m scores.Message) bool {
	const on, off = 72, 40 // apart, so that a half-pedal does not chatter
	was := p.down
	switch {
	case !p.Pedal:
		p.down = m.Starts()
	case m[2] >= on:
		p.down = true
	case m[2] <= off:
		p.down = false
	}
	return p.down && !was
}
