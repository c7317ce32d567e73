package stage

import (
	"math"
	"sync/atomic"

	"github.com/accompanist/accompanist/internal/live/realtime"
	"github.com/accompanist/accompanist/internal/player"
	"github.com/accompanist/accompanist/scores"
)

// source is the real clock and the drivers' queues.
type source struct {
	clock realtime.Clock
	// epoch is the clock's reading, as bits, when the loop began; opening devices takes a while.
	epoch   atomic.Uint64
	alarm   *realtime.Alarm
	inputs  chan player.Input
	sounds  []*input
	block   []float32
	stopped atomic.Bool
}

func newSource(clock realtime.Clock) (*source, error) {
	alarm, err := realtime.NewAlarm()
	s := &source{clock: clock, alarm: alarm, inputs: make(chan player.Input, 4096), block: make([]float32, 2048)}
	s.epoch.Store(math.Float64bits(math.Inf(1)))
	return s, err
}

func (s *source) now() float64 { return max(0, s.clock.Now()-math.Float64frombits(s.epoch.Load())) }

// key stamps a message as it arrives. Under a flood, everything else is dropped before notes.
func (s *source) key(index int, m scores.Message) {
	if m[0] >= 0xF0 || len(s.inputs) > cap(s.inputs)/2 && !m.Starts() && !m.Ends() {
		return
	}
	select {
	case s.inputs <- player.Input{Time: s.now(), Player: index, Message: m}:
		s.alarm.Ring()
	default:
	}
}

func (s *source) Wait(until float64) (player.Input, bool) {
	for !s.stopped.Load() {
		select {
		case in := <-s.inputs:
			return in, true
		default:
		}
		now := s.now()
		if now >= until {
			return player.Input{Time: now}, true
		}
		for _, microphone := range s.sounds {
			if samples := microphone.ring.Read(s.block); len(samples) > 0 {
				return player.Input{Time: now, Player: microphone.index, Samples: samples}, true
			}
		}
		s.alarm.Sleep(until - now)
	}
	return player.Input{Time: s.now()}, false
}
