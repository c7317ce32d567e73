package dsp

import (
	"math"

	"gonum.org/v1/gonum/dsp/fourier"
)

// Size is the length of a transform, 85 ms, and Bins the number of its frequencies.
const (
	Size     = 1024
	Bins     = Size/2 + 1
	BinHertz = float64(Rate) / Size
)

// Framer gathers a stream into overlapping frames at Rate.
type Framer struct {
	resampler *Resampler
	// Samples ends with the newest, once Feed has reported a frame.
	Samples [Size]float32
	fresh   [Hop]float32
	filled  int
}

// NewFramer takes a stream at the given rate.
func NewFramer(rate int) *Framer { return &Framer{resampler: NewResampler(rate)} }

// Feed takes samples until a frame is complete, and returns those left over.
func (f *Framer) Feed(samples []float32) (rest []float32, framed bool) {
	written, read := f.resampler.Fill(f.fresh[f.filled:], samples)
	if f.filled += written; f.filled < Hop {
		return nil, false
	}
	copy(f.Samples[:], f.Samples[Hop:])
	copy(f.Samples[Size-Hop:], f.fresh[:])
	f.filled = 0
	return samples[read:], true
}

// Spectrum finds the magnitudes of the end of a frame.
type Spectrum struct {
	window       []float64
	fft          *fourier.FFT
	input        [Size]float64
	coefficients [Bins]complex128
	// Magnitudes holds the amplitude of a sinusoid at each bin.
	Magnitudes [Bins]float32
}

// NewSpectrum uses a window that rises and then falls over so many seconds. A short fall hears
// new sound sooner than a symmetric window of the same resolution.
func NewSpectrum(rise, fall float64) *Spectrum {
	down := min(Size/2, max(1, int(fall*Rate)))
	up := min(Size-down, max(1, int(rise*Rate)))
	s := &Spectrum{fft: fourier.NewFFT(Size), window: make([]float64, up+down)}
	for i := range s.window {
		phase := (float64(i) + 0.5) / float64(up)
		if i >= up {
			phase = 1 + (float64(i-up)+0.5)/float64(down)
		}
		s.window[i] = (1 - math.Cos(math.Pi*phase)) * 2 / float64(up+down)
	}
	return s
}

// Analyse fills Magnitudes.
func (s *Spectrum) Analyse(frame *[Size]float32) {
	for i, sample := range frame[Size-len(s.window):] {
		s.input[i] = float64(sample) * s.window[i]
	}
	for i, c := range s.fft.Coefficients(s.coefficients[:], s.input[:]) {
		s.Magnitudes[i] = float32(math.Sqrt(real(c)*real(c) + imag(c)*imag(c)))
	}
}
