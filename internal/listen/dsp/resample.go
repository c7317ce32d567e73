// Package dsp is the signal code that live hearing and alignment share.
package dsp

import "math"

// Rate is the sample rate of all analysis: it keeps the partials that tell pitches apart.
const Rate = 12000

// Hop is the samples between frames: ten milliseconds.
const Hop = 120

const resamplerPhases = 64

// Resampler converts a stream to Rate with a windowed sinc.
type Resampler struct {
	step    float64 // input samples for each output sample
	taps    int
	kernels []float32
	// history holds the last inputs twice over, so that a kernel's span is always contiguous.
	history []float32
	at      int
	wait    float64
}

// NewResampler converts from the given rate.
func NewResampler(rate int) *Resampler {
	const crossings = 5
	r := &Resampler{step: float64(rate) / Rate}
	width := max(1, r.step)
	r.taps = (int(2*crossings*width) + 3) &^ 3
	r.kernels, r.history = make([]float32, resamplerPhases*r.taps), make([]float32, 2*r.taps)
	for phase := range resamplerPhases {
		for tap := range r.taps {
			x := float64(tap+1-r.taps/2) + float64(phase)/resamplerPhases - 1
			window := math.Cos(math.Pi * x / float64(r.taps))
			r.kernels[phase*r.taps+tap] = float32(sinc(0.9*x/width) * 0.9 / width * window * window)
		}
	}
	return r
}

func sinc(x float64) float64 {
	if x == 0 {
		return 1
	}
	return math.Sin(math.Pi*x) / (math.Pi * x)
}

// Fill converts until out is full or in is used up, and returns how much of each it used.
func (r *Resampler) Fill(out, in []float32) (written, read int) {
	for written < len(out) {
		for ; r.wait > 0; r.wait-- {
			if read == len(in) {
				return written, read
			}
			sample := in[read]
			if !(sample > -8 && sample < 8) { // a float file may hold anything
				sample = 0
			}
			r.history[r.at], r.history[r.at+r.taps] = sample, sample
			r.at++
			if r.at == r.taps {
				r.at = 0
			}
			read++
		}
		phase := min(resamplerPhases-1, int(-r.wait*resamplerPhases))
		out[written] = Dot(r.kernels[phase*r.taps:][:r.taps], r.history[r.at:][:r.taps])
		written, r.wait = written+1, r.wait+r.step
	}
	return written, read
}
