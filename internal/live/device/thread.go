package device

import (
	"errors"
	"runtime"
	"sync"
	"time"
)

// driverThread runs jobs one at a time, all on one thread of the system's. CoreMIDI tells of new
// devices only on the run loop of the thread that made the first client, which RtMidi turns when it counts ports.
type driverThread struct {
	start sync.Once
	jobs  chan func()
	// patience is how long a caller waits for a driver that has stopped answering.
	patience time.Duration
}

var errNoAnswer = errors.New("the MIDI driver has stopped answering; unplug the keyboard and plug it in again")

// onThread returns a job's result, or errNoAnswer.
func onThread[T any](t *driverThread, job func() (T, error)) (T, error) {
	t.start.Do(func() {
		t.jobs = make(chan func())
		go func() {
			runtime.LockOSThread()
			for job := range t.jobs {
				job()
			}
		}()
	})
	type result struct {
		value T
		err   error
	}
	done, late := make(chan result, 1), time.After(t.patience)
	select {
	case t.jobs <- func() {
		value, err := job()
		done <- result{value, err}
	}:
		select {
		case r := <-done:
			return r.value, r.err
		case <-late:
		}
	case <-late:
	}
	var none T
	return none, errNoAnswer
}
