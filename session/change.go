package session

import (
	"fmt"

	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/scheduler"
)

// Change is new settings, checked and ready to take effect between two notes.
type Change struct {
	settings    config.Settings
	mix         *scheduler.Mix
	start, back config.Switch
}

// Prepare does the slow half of changing the settings. It allocates, and may be called from any goroutine.
// A new loop, movement, style, touch, choice of sounds, follower or way of hearing needs a new session.
func (s *Session) Prepare(settings config.Settings) (*Change, error) {
	mix, err := s.scheduler.Prepare(settings)
	if err != nil {
		return nil, err
	}
	if players := len(s.arrangement.Soloists); settings.Leader > players {
		return nil, fmt.Errorf("leader: choose from 1 to %d, or 0 for none", players)
	}
	change := &Change{settings: settings, mix: mix}
	// The scheduler has checked the settings.
	change.start, _ = config.ParseSwitch(settings.StartKey)
	change.back, _ = config.ParseSwitch(settings.BackKey)
	return change, nil
}

// Apply makes a change that this session prepared.
func (s *Session) Apply(change *Change) {
	s.scheduler.Apply(change.mix)
	s.engine.KeepGroove(change.mix.HasDrums())
	s.engine.Configure(change.settings)
	s.start.Switch, s.back.Switch = change.start, change.back
}
