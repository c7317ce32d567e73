// Package stage runs a session live: it joins the loop to real devices and the real clock,
// records the take, and looks after devices that come and go.
package stage

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"sync"
	"sync/atomic"
	"time"

	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/engine"
	"github.com/accompanist/accompanist/internal/drive"
	"github.com/accompanist/accompanist/internal/live/device"
	"github.com/accompanist/accompanist/internal/live/realtime"
	"github.com/accompanist/accompanist/internal/store/take"
	"github.com/accompanist/accompanist/scores"
	"github.com/accompanist/accompanist/session"
)

// Plan is what to play.
type Plan struct {
	// Score is the file or bundled piece, and Takes the folder in which its takes are kept; with "" none is.
	Score, Takes string
	// From, if set, is where to start, in place of the bar that the settings name.
	From        *scores.Place
	Arrangement *scores.Arrangement
	Settings    config.Settings
	Rehearsal   *engine.Rehearsal
}

// Stage is one live performance. Its methods are safe for concurrent use, and none can hold up the music.
type Stage struct {
	Plan Plan
	// Route says in words what is connected.
	Route string

	system  device.System
	clock   realtime.Clock
	session *session.Session
	source  *source
	inputs  []*input
	output  *output
	// midiClock is nil unless asked for.
	midiClock *midiClock

	board                      sync.Mutex
	timeline                   engine.Timeline
	takeProblem, deviceProblem atomic.Pointer[string]

	done     chan struct{}
	helpers  sync.WaitGroup
	panicked error
	stop     func() ([]take.Take, error)
}

// Start opens the devices and begins.
func Start(plan Plan, system device.System) (_ *Stage, err error) {
	s := &Stage{Plan: plan, system: system, done: make(chan struct{}), clock: realtime.NewClock()}
	if s.session, err = session.New(plan.Arrangement, plan.Settings, plan.Rehearsal); err != nil {
		return nil, err
	}
	if s.source, err = newSource(s.clock); err != nil {
		return nil, err
	}
	s.session.IgnoreEchoes()
	if plan.From != nil {
		s.session.GoTo(0, *plan.From)
	}
	s.Plan.Arrangement, s.timeline = s.session.Arrangement(), s.session.Timeline()
	sendOSC, err := s.dialOSC()
	if err == nil {
		err = s.connect()
	}
	var change *session.Change
	if err == nil {
		change, err = s.session.Prepare(s.output.withClick(plan.Settings))
	}
	if err != nil {
		close(s.done)
		sendOSC()
		s.disconnect()
		return nil, err
	}
	s.session.Apply(change)
	if plan.Settings.MIDIClock {
		s.midiClock = &midiClock{}
	}
	s.stop = sync.OnceValues(s.finish)
	go s.run()
	s.helpers.Go(s.tend)
	s.helpers.Go(s.saveTakes)
	s.helpers.Go(sendOSC)
	return s, nil
}

// spareThreads gives the loop and the drivers a processor of Go's at once, however busy the rest is.
var spareThreads = sync.OnceFunc(func() { runtime.GOMAXPROCS(runtime.NumCPU() + 3) })

func (s *Stage) run() {
	defer close(s.done)
	defer func() {
		if cause := recover(); cause != nil {
			s.panicked = fmt.Errorf("the accompanist has crashed (%v); please report this, with the score and the take", cause)
		}
	}()
	spareThreads()
	// Never unlocked: the thread, with its raised priority, ends with the goroutine.
	runtime.LockOSThread()
	realtime.Hurry()
	s.source.epoch.store(s.clock.Now())
	drive.Run(s.session, s.source, (*sink)(s))
}

// Done is closed when the music has stopped.
func (s *Stage) Done() <-chan struct{} { return s.done }

// Do runs a command in the loop, and waits for it.
func (s *Stage) Do(command func(playing *session.Session, now float64)) {
	ran := make(chan struct{})
	select {
	case s.source.inputs <- drive.Input{Time: s.source.now(), Do: func(playing *session.Session, now float64) {
		command(playing, now)
		close(ran)
	}}:
		s.source.alarm.Ring()
	case <-s.done:
	}
	select {
	case <-ran:
	case <-s.done:
	}
}

// Configure changes the settings while playing. If it fails nothing has changed.
func (s *Stage) Configure(settings config.Settings) error {
	change, err := s.session.Prepare(s.output.withClick(settings))
	if err == nil {
		s.Do(func(playing *session.Session, _ float64) { playing.Apply(change) })
	}
	return err
}

// Stop releases every note, closes the devices and returns the takes. It may be called again.
func (s *Stage) Stop() ([]take.Take, error) { return s.stop() }

func (s *Stage) finish() (takes []take.Take, err error) {
	s.source.stopped.Store(true)
	s.source.alarm.Ring()
	<-s.done
	s.helpers.Wait()
	if s.midiClock != nil {
		s.midiClock.halt(s.output)
	}
	err = s.panicked
	if s.source.droppedNotes.Load() {
		err = errors.Join(err, take.ErrOverflow)
	}
	for _, in := range s.inputs {
		if in.recorder == nil {
			continue
		}
		path, failed := in.recorder.Close()
		if err = errors.Join(err, failed); path != "" {
			takes = append(takes, take.Take{Path: path, Details: in.details})
		}
	}
	s.disconnect()
	return takes, err
}

// sink is the stage as the loop sees it.
type sink Stage

func (s *sink) Heard(in drive.Input) {
	source := s.inputs[in.Player]
	if in.Samples != nil {
		source.meter.measure(in.Samples)
	} else {
		if in.Message.Starts() {
			source.meter.strike(in.Message[2])
		}
		s.output.monitor(in.Message)
	}
	if source.recorder != nil && in.Samples != nil {
		source.recorder.Samples(in.Samples)
	} else if source.recorder != nil {
		source.recorder.Message(scores.Timed{Time: in.Time, Message: in.Message})
	}
}

func (s *sink) Send(_ float64, message scores.Message) { s.output.Send(message) }

func (s *sink) Show(now float64, timeline engine.Timeline) (again float64) {
	again = math.Inf(1)
	if s.midiClock != nil {
		again = s.midiClock.advance(now, timeline, s.output)
	}
	if !s.board.TryLock() {
		return min(again, now+time.Millisecond.Seconds())
	}
	s.timeline = timeline
	s.board.Unlock()
	if !timeline.Silent { // the state may change with time alone
		again = min(again, now+0.5)
	}
	return again
}
