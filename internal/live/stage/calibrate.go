package stage

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"
	"time"

	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/internal/live/device"
	"github.com/accompanist/accompanist/internal/live/realtime"
	"github.com/accompanist/accompanist/scores"
)

const (
	calibrationNotes = 7
	longestRoundTrip = time.Second
	agreeSeconds     = 0.015
)

// Calibrate plays a few short notes and returns the seconds until the microphone hears one.
func Calibrate(ctx context.Context, system device.System, settings config.Settings) (float64, error) {
	s := &Stage{system: system}
	microphone, err := s.findInput(append(settings.Mic, "")[0], true)
	if err != nil {
		return 0, err
	}
	name, err := findOutput(system, settings.Out, "")
	if err != nil {
		return 0, err
	}
	out, err := OpenOutput(system, name, settings.SoundFont)
	if err != nil {
		return 0, err
	}
	defer out.Close()
	ear := &onsetTimer{clock: realtime.NewClock(), heard: make(chan float64, 1)}
	stream, err := system.OpenMicrophone(microphone, 1, ear.take)
	if err != nil {
		return 0, err
	}
	defer stream.Close()
	ear.samplesPerSecond = float64(stream.Rate() * stream.Channels())
	if err := stream.Start(); err != nil {
		return 0, err
	}
	var trips []float64
	for range calibrationNotes {
		if ctx.Err() != nil {
			return 0, errors.New("stopped before the end, so nothing was saved")
		}
		if trip, heard := ear.time(out); heard {
			trips = append(trips, trip)
		}
	}
	slices.Sort(trips)
	if n := len(trips); n <= calibrationNotes/2 || trips[n/2+1]-trips[n/2-1] > 2*agreeSeconds {
		return 0, errors.New("the microphone did not hear the test notes clearly; turn the speakers up, keep the room quiet, and try again")
	}
	return trips[len(trips)/2], nil
}

// onsetTimer reports the first sample that stands out from the room, once it is armed.
type onsetTimer struct {
	clock            realtime.Clock
	samplesPerSecond float64
	armed            atomic.Bool
	room             float64
	heard            chan float64
}

func (o *onsetTimer) take(samples []float32, _ bool) {
	const standsOut, faintest, roomSeconds = 4, 0.002, 0.1
	fade := math.Exp(-1 / (roomSeconds * o.samplesPerSecond))
	for i, sample := range samples {
		size := math.Abs(float64(sample))
		if size > max(faintest, standsOut*o.room) && o.armed.CompareAndSwap(true, false) {
			o.heard <- o.clock.Now() - float64(len(samples)-i)/o.samplesPerSecond
		}
		if !o.armed.Load() {
			o.room = max(o.room*fade, size)
		}
	}
}

func (o *onsetTimer) time(out device.Output) (trip float64, heard bool) {
	const channel, pitch, settle = 1, 84, 700 * time.Millisecond
	time.Sleep(settle)
	o.armed.Store(true)
	sent := o.clock.Now()
	out.Send(scores.Message{scores.NoteOn | channel, pitch, 120})
	defer out.Send(scores.Message{scores.NoteOff | channel, pitch, 0})
	select {
	case at := <-o.heard:
		return max(0, at-sent), true
	case <-time.After(longestRoundTrip):
		if !o.armed.Swap(false) {
			<-o.heard
		}
		return 0, false
	}
}
