//go:build !linux

package realtime

import "time"

// Alarm is a sleep that another thread can end.
type Alarm struct {
	rings chan struct{}
	timer *time.Timer
}

// NewAlarm makes an alarm.
func NewAlarm() (*Alarm, error) { return &Alarm{make(chan struct{}, 1), time.NewTimer(time.Hour)}, nil }

// Sleep returns after so many seconds, at a Ring, or for no reason.
func (a *Alarm) Sleep(seconds float64) {
	a.timer.Reset(time.Duration(min(seconds, 1) * float64(time.Second)))
	select {
	case <-a.rings:
	case <-a.timer.C:
	}
}

// Ring ends the present or the next Sleep. It never blocks.
func (a *Alarm) Ring() {
	select {
	case a.rings <- struct{}{}:
	default:
	}
}

// Hurry reports that the thread's priority was left as it is.
func Hurry() bool { return false }
