package engine_test

import (
	"fmt"
	"log"

	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/engine"
	"github.com/accompanist/accompanist/scheduler"
	"github.com/accompanist/accompanist/scores"
	"github.com/accompanist/accompanist/scores/load"
)

// A program of your own gives the engine the soloist's notes, and sends on what the scheduler
// returns. Between notes it does the same at the earlier of the two Next times.
func Example() {
	score, err := load.Score("minuet")
	if err != nil {
		log.Fatal(err)
	}
	arrangement, err := score.Arrange("right")
	if err != nil {
		log.Fatal(err)
	}
	listener, err := engine.New(arrangement, config.Default(), nil)
	if err != nil {
		log.Fatal(err)
	}
	accompanist, err := scheduler.New(arrangement, config.Default())
	if err != nil {
		log.Fatal(err)
	}
	step := func(now float64) {
		listener.Advance(now)
		for _, message := range accompanist.Advance(now, listener.Timeline()) {
			if message.Starts() {
				fmt.Printf("%.1f s: %s\n", now, scores.PitchName(message[1]))
			}
		}
	}

	for _, note := range []struct {
		time  float64
		pitch byte
	}{{1, 74}, {1.8, 67}, {2.2, 69}, {2.6, 71}, {3, 72}, {3.4, 74}} {
		for due := 0.0; ; step(due) {
			if due = min(listener.Next(), accompanist.Next()); due >= note.time {
				break
			}
		}
		listener.Key(0, note.time, scores.Message{scores.NoteOn, note.pitch, 80})
		step(note.time)
	}
	fmt.Println(len(accompanist.Stop()), "note to release")
	// Output:
	// 1.0 s: G3
	// 1.0 s: B3
	// 1.0 s: D4
	// 2.6 s: A3
	// 3.4 s: B3
	// 1 note to release
}
