// Package realtime is the clock and the alarm of live play.
package realtime

import (
	"time"
)

// Clock counts seconds on the monotonic clock.
type Clock struct{ start time.Time }

// NewClock starts at 0.
func NewClock() Clock { return Clock{time.Now()} }

// Now is the seconds since the start.
func (c Clock) Now() float64 { return time.Since(c.start).Seconds() }
