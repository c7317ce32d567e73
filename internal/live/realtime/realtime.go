// Package realtime is the clock, the alarm and the queues of live play.
package realtime

import (
	"sync/atomic"
	"time"
)

// Clock counts seconds on the monotonic clock.
type Clock struct{ start time.Time }

// NewClock starts at 0.
func NewClock() Clock { return Clock{time.Now()} }

// Now is the seconds since the start.
func (c Clock) Now() float64 { return time.Since(c.start).Seconds() }

// Ring passes samples from one goroutine to one other without a lock.
type Ring struct {
	samples       []float32
	written, read atomic.Int64
}

// NewRing holds so many samples.
func NewRing(size int) *Ring { return &Ring{samples: make([]float32, size)} }

// Write adds the mean of channels [first, end) of interleaved frames, or nothing if they do not fit.
func (r *Ring) Write(interleaved []float32, channels, first, end int) bool {
	at, frames := int(r.written.Load()%int64(len(r.samples))), len(interleaved)/channels
	if int(r.written.Load()-r.read.Load())+frames > len(r.samples) {
		return false
	}
	for frame := range frames {
		var sum float32
		for _, sample := range interleaved[frame*channels+first : frame*channels+end] {
			sum += sample
		}
		r.samples[(at+frame)%len(r.samples)] = sum / float32(end-first)
	}
	r.written.Add(int64(frames))
	return true
}

// Read fills as much of a buffer as it can, and returns that part.
func (r *Ring) Read(buffer []float32) []float32 {
	buffer = buffer[:min(len(buffer), int(r.written.Load()-r.read.Load()))]
	copied := copy(buffer, r.samples[r.read.Load()%int64(len(r.samples)):])
	copy(buffer[copied:], r.samples)
	r.read.Add(int64(len(buffer)))
	return buffer
}
