package player

import (
	"github.com/accompanist/accompanist/engine"
	"github.com/accompanist/accompanist/scores"
)

// Input is one thing that happens. With nothing but a time, it is only time passing.
type Input struct {
	Time    float64
	Player  int
	Message scores.Message
	// Samples are from a microphone, and valid until the next input.
	Samples []float32
	// Do is a command, run by the loop.
	Do func(s *Session, now float64)
}

// Source is a clock with inputs.
type Source interface {
	// Wait returns the next input, or an empty one at the time given, whichever comes first.
	// It returns false when the performance is over.
	Wait(until float64) (Input, bool)
}

// Sink takes what the loop produces. None of its methods may block.
type Sink interface {
	// Heard gets each input from a player.
	Heard(Input)
	Send(now float64, message scores.Message)
	// Show gets the timeline after each step, and returns when it next wants one.
	Show(now float64, timeline engine.Timeline) (again float64)
}

// Run plays until the source ends. However it ends, a panic included, no note is left sounding.
func Run(s *Session, source Source, sink Sink) {
	now := 0.0
	defer func() {
		for _, message := range s.scheduler.Stop() {
			sink.Send(now, message)
		}
	}()
	s.Engine.Start(now)
	for {
		s.Engine.Advance(now)
		timeline := s.Engine.Timeline()
		for _, message := range s.scheduler.Advance(now, timeline) {
			sink.Send(now, message)
			s.Engine.Played(now, message)
			if s.echo != nil {
				s.echo.note(now, message)
			}
		}
		in, more := source.Wait(min(s.Engine.Next(), s.scheduler.Next(), sink.Show(now, timeline)))
		if now = max(now, in.Time); !more {
			return
		}
		switch in.Time = now; {
		case in.Do != nil:
			in.Do(s, now)
		case in.Samples != nil:
			s.Engine.Sound(in.Player, now, in.Samples)
			sink.Heard(in)
		case in.Message[0] != 0 && s.key(in, now):
			sink.Heard(in)
		}
	}
}
