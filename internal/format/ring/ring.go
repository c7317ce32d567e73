// Package ring passes samples from one goroutine to one other without a lock.
package ring

import "sync/atomic"

// Ring is a queue of samples.
type Ring struct {
	samples       []float32
	written, read atomic.Int64
}

// New holds so many samples.
func New(size int) *Ring { return &Ring{samples: make([]float32, size)} }

// Write adds samples, or nothing if they do not all fit.
func (r *Ring) Write(samples []float32) bool {
	if int(r.written.Load()-r.read.Load())+len(samples) > len(r.samples) {
		return false
	}
	copied := copy(r.samples[r.written.Load()%int64(len(r.samples)):], samples)
	copy(r.samples, samples[copied:])
	r.written.Add(int64(len(samples)))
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

// Totals returns how many samples have ever been written and read.
func (r *Ring) Totals() (written, read int64) { return r.written.Load(), r.read.Load() }
