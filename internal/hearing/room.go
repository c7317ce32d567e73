package hearing

import (
	"math"
	"slices"

	"github.com/accompanist/accompanist/internal/dsp"
)

const (
	noiseRise     = 1.001 // for each frame: under a decibel a second, so a long note is not taken for noise
	faintestSound = 2e-5  // amplitude below which there is only dither
)

// room tells the soloist's sound from the noise and from the accompaniment, and calibrates the gain.
type room struct {
	smoothed, noise dsp.Bands
	frames          int
	// share is how much of each band is the soloist's, and clean that much of the tone.
	share, clean dsp.Bands
	// amplitude is the soloist's now, level their recent peak, and usual their long-term mean.
	amplitude, level, usual float64
	absent                  int // frames since they were present
	presence                float64
}

func (r *room) hear(frame *Frame, own *ownSound) {
	r.trackNoise(&frame.Tone)
	var energy, background float32
	for band, heard := range &frame.Tone {
		noise, echo := noiseMargin*r.noise[band], own.bands[band]
		other := noise*noise + echo*echo
		// The chance that a band this loud is more than the expected noise and accompaniment.
		power := heard * heard
		r.share[band] = power * power / (power*power + 4*other*other + 1e-36)
		r.clean[band] = heard * r.share[band]
		energy += r.clean[band] * r.clean[band]
		background += noise*noise*0.25 + echo*echo*float32(echoLeak)
	}
	r.amplitude = math.Sqrt(float64(energy))
	r.level = max(r.amplitude, r.level*(1-levelDecay), faintestSound)
	quiet := quietShare * r.level
	r.presence = float64(energy) / (float64(energy+background) + quiet*quiet + faintestSound*faintestSound)
	r.presence *= r.presence * (3 - 2*r.presence) // a faint residue is no soloist at all
	if r.absent++; r.presence > 0.5 {
		r.absent = 0
	}
	if r.presence > 0.8 {
		r.frames++
		r.usual += (r.amplitude - r.usual) / float64(min(r.frames, 3000))
	}
}

// trackNoise follows the minimum of each band, and never lets it fall far below the floor between partials.
func (r *room) trackNoise(tone *dsp.Bands) {
	const stride = 16
	for band, heard := range tone {
		r.smoothed[band] += 0.15 * (heard - r.smoothed[band])
		r.noise[band] = min(r.noise[band]*noiseRise+1e-9, 1.5*r.smoothed[band])
	}
	for first := 0; first < dsp.BandCount; first += stride {
		valley := slices.Min(r.smoothed[max(0, first-stride/2):min(dsp.BandCount, first+stride*3/2)])
		for band := first; band < first+stride; band++ {
			if r.noise[band] < valley {
				r.noise[band] += 0.02 * (valley - r.noise[band])
			}
		}
	}
}

// binBands holds the band of each bin.
var binBands = func() (bands [dsp.Bins]int) {
	for bin := range bands {
		bands[bin] = min(dsp.BandCount-1, max(0, int(dsp.Band(float64(bin)*dsp.BinHertz)+0.5)))
	}
	return bands
}()

// weigh keeps the soloist's share of a full spectrum.
func (r *room) weigh(magnitudes *[dsp.Bins]float32) {
	for bin, band := range &binBands {
		magnitudes[bin] *= r.share[band]
	}
}
