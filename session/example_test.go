package session_test

import (
	"fmt"
	"log"

	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/scores"
	"github.com/accompanist/accompanist/scores/load"
	"github.com/accompanist/accompanist/session"
)

// perform steps a session through a take, as a program of your own would with a keyboard and a clock.
func perform(s *session.Session, take []scores.Timed, send func(now float64, m scores.Message)) {
	now, next := 0.0, 0.0
	step := func(in session.Input) {
		out := s.Step(now, in)
		for _, message := range out.Messages {
			send(now, message)
		}
		next = out.Next
	}
	for _, key := range take {
		for next < key.Time {
			now = next
			step(session.Input{})
		}
		now = key.Time
		step(session.Input{Time: now, Message: key.Message})
	}
	for _, message := range s.Stop() {
		send(now, message)
	}
}

// slowly plays a soloist's first notes at 60 quarters a minute.
func slowly(events []scores.Event) (take []scores.Timed) {
	for _, event := range events {
		take = append(take,
			scores.Timed{Time: 1 + event.At, Message: scores.Message{scores.NoteOn, event.Pitches[0], 80}},
			scores.Timed{Time: 1.4 + event.At, Message: scores.Message{scores.NoteOff, event.Pitches[0], 0}})
	}
	return take
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// The whole accompanist: it plays a loop, learns from a take, and expects that tempo next time.
func Example() {
	arrangement := must(must(load.Score("minuet")).Arrange("right"))

	settings := config.Default()
	settings.Loop = "3-4"
	loop := must(session.New(arrangement, settings, nil))
	perform(loop, slowly(loop.Arrangement().Soloists[0].Events[:16]), func(now float64, m scores.Message) {
		if m.Starts() {
			fmt.Printf("%.0f s, bar %d: %s\n", now, loop.Place(now).Bar+1, scores.PitchName(m[1]))
		}
	})

	memory := must(session.NewMemory(arrangement, nil))
	if err := memory.LearnKeys(slowly(arrangement.Soloists[0].Events[:32]), 0); err != nil {
		log.Fatal(err)
	}
	tomorrow := must(session.NewMemory(arrangement, must(memory.Bytes())))
	rehearsed := must(session.New(arrangement, config.Default(), tomorrow.Rehearsal()))
	fmt.Printf("it expects %.0f a minute\n", rehearsed.Timeline().BPM())
	// Output:
	// 1 s, bar 3: C4
	// 4 s, bar 4: B3
	// 7 s, bar 3: C4
	// 10 s, bar 4: B3
	// it expects 60 a minute
}
