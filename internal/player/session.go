// Package player is the one loop that joins the engine to the scheduler. Live play and replay
// differ only in its source and its sink.
package player

import (
	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/engine"
	"github.com/accompanist/accompanist/scheduler"
	"github.com/accompanist/accompanist/scores"
)

// Arrange applies the loop that the settings ask for, and gives out the solo parts.
func Arrange(score *scores.Score, solos []string, settings config.Settings) (*scores.Arrangement, error) {
	if settings.Loop != "" {
		from, to := settings.LoopBars()
		first, err := score.FindBar(from)
		if err != nil {
			return nil, err
		}
		last, err := score.FindBar(to)
		if err != nil {
			return nil, err
		}
		if score, err = score.Loop(first, last, settings.Faster/100); err != nil {
			return nil, err
		}
	}
	return score.Arrange(solos...)
}

// Session is one performance. Only the loop may call its methods once Run has begun.
type Session struct {
	Arrangement *scores.Arrangement
	Engine      *engine.Engine
	scheduler   *scheduler.Scheduler
	start, back pedalSwitch
	// echo is nil in a replay, whose input has had its echoes taken out already.
	echo *echoFilter
}

// NewSession prepares to play. rehearsal may be nil; a loop does not use it, nor the starting bar.
func NewSession(arrangement *scores.Arrangement, settings config.Settings, rehearsal *engine.Rehearsal) (*Session, error) {
	if settings.Loop != "" {
		rehearsal, settings.From = nil, ""
	}
	s := &Session{Arrangement: arrangement}
	var err error
	if s.Engine, err = engine.New(arrangement, settings, rehearsal); err != nil {
		return nil, err
	}
	if s.scheduler, err = scheduler.New(arrangement, settings); err != nil {
		return nil, err
	}
	return s, s.Configure(settings)
}

// Configure changes the settings while playing. If it fails nothing has changed.
func (s *Session) Configure(settings config.Settings) error {
	if err := s.scheduler.Configure(settings); err != nil {
		return err
	}
	s.Engine.Configure(settings)
	// The scheduler has checked the settings.
	s.start.Switch, _ = config.ParseSwitch(settings.StartKey)
	s.back.Switch, _ = config.ParseSwitch(settings.BackKey)
	return nil
}

// IgnoreEchoes is for a keyboard that may send back what it receives.
func (s *Session) IgnoreEchoes() { s.echo = &echoFilter{} }

// Toggle pauses the music, or starts it when it is not going.
func (s *Session) Toggle(now float64) {
	timeline := s.Engine.Timeline()
	if timeline.State == engine.Finished {
		s.Engine.GoTo(0)
	}
	if timeline.Silent {
		s.Engine.Start(now)
	} else {
		s.Engine.Pause(now)
	}
}

// Back goes back two bars.
func (s *Session) Back(now float64) {
	timeline, score := s.Engine.Timeline(), s.Arrangement.Score
	s.GoToBar(now, max(0, score.BarAt(timeline.QuarterAt(now))-2))
}

// GoToBar starts again from the bar with this index.
func (s *Session) GoToBar(now float64, index int) {
	s.Engine.GoTo(s.Arrangement.Score.Bars[index].At)
	s.Engine.Start(now)
}

// key reports whether the message was the player's own.
func (s *Session) key(in Input, now float64) bool {
	m := in.Message
	switch {
	case m[0] >= 0xF0 || s.echo != nil && s.echo.returns(now, m):
		return false
	case s.start.is(m):
		if s.start.pressed(m) {
			s.Toggle(now)
		}
	case s.back.is(m):
		if s.back.pressed(m) {
			s.Back(now)
		}
	default:
		if m.Starts() {
			s.scheduler.Avoid(m.Channel())
		}
		s.Engine.Key(in.Player, now, m)
	}
	return true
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
	p.down = m.Starts() || p.Pedal && (m[2] >= on || was && m[2] > off)
	return p.down && !was
}

// Hold falls silent where the soloist was last heard, and waits for them.
func (s *Session) Hold(now float64) {
	timeline := s.Engine.Timeline()
	s.Engine.GoTo(max(0, min(timeline.QuarterAt(now), timeline.Soloist+1e-3)))
}

// Rejoin sends the programs, pedal and harmony again, for an output that is new.
func (s *Session) Rejoin() { s.scheduler.Stop() }
