package hearing

import (
	"github.com/accompanist/accompanist/internal/dsp"
	"github.com/accompanist/accompanist/internal/follow"
)

const (
	attackFrames = 3 // over which a rise is measured
	pitchFrames  = 4 // over which a new note's pitch is gathered
	noteFrames   = 7 // before another note can be told
)

// attacks measures how much each band has just risen.
type attacks struct {
	past [attackFrames]dsp.Bands
	next int
	// flux is the rise of each band, total their sum, and strength from 0 to 1 how like an onset it is.
	flux                    dsp.Bands
	total, recent, strength float64
	// gathered sums the flux since an onset, age frames ago.
	gathered dsp.Bands
	age      int
}

func (a *attacks) hear(frame *Frame, room *room) {
	knee := float32(attackKnee * room.level)
	before := &a.past[a.next]
	for band, now := range &frame.Attack {
		was := max(before[band], attackSpill*before[max(0, band-1)], attackSpill*before[min(dsp.BandCount-1, band+1)])
		if a.flux[band] = 0; now > was {
			a.flux[band] = dsp.Log((now+knee)/(was+knee)) * room.share[band]
		}
	}
	*before, a.next = frame.Attack, (a.next+1)%attackFrames
	a.total = float64(a.flux.Sum())
	half, previous := attackStrength+attackAdapt*a.recent, a.strength
	a.strength = a.total / (a.total + half)
	a.recent += 0.03 * (a.total - a.recent)

	if a.age++; a.age > noteFrames && a.strength > 0.55 && a.strength > previous {
		a.age, a.gathered = 0, dsp.Bands{}
	}
	if a.age <= pitchFrames {
		for band, rise := range &a.flux {
			a.gathered[band] += rise * room.clean[band]
		}
	}
}

// newPitch names the strongest new note, once for each onset.
func (a *attacks) newPitch(tuning float64) int {
	if a.age != pitchFrames {
		return follow.NoPitch
	}
	best, strongest := follow.NoPitch, float32(0)
	for pitch := 36; pitch <= 100; pitch++ {
		hertz, sum := dsp.Hertz(float64(pitch)+tuning), float32(0)
		for harmonic := 1; harmonic <= 5; harmonic++ {
			if band := int(dsp.Band(hertz*float64(harmonic)) + 0.5); band < dsp.BandCount {
				sum += a.gathered[band] / float32(2+harmonic)
			}
		}
		if sum > strongest {
			best, strongest = pitch, sum
		}
	}
	return best
}
