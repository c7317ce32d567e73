package chords

import (
	"math"
	"slices"

	"github.com/accompanist/accompanist/scores"
)

// Pitches. Close chords are muddy below lowestVoice.
const (
	lowestVoice, highestVoice = 50, 72
	usualCentre               = 59
	lowestBass, highestBass   = 36, 50
)

// importance lists the semitones above a root by how much they say of the chord. The bass has the root.
var importance = [...]int{4, 3, 10, 11, 6, 8, 5, 9, 1, 2, 7, 0}

// voices is how many notes a voicing has.
const voices = 3

// classesOf returns the pitch classes to voice.
func classesOf(chord scores.Chord) (classes []int) {
	for _, semitones := range importance {
		if chord.Tones>>semitones&1 == 1 && len(classes) < voices {
			classes = append(classes, (int(chord.Root)+semitones)%12)
		}
	}
	return classes
}

// voice puts a chord in close position, moving as little as it can from the last, and keeping clear of the tune's pitches meanwhile.
func voice(chord scores.Chord, last, tune []int) []int {
	classes := classesOf(chord)
	var best []int
	least := math.Inf(1)
	for bottom := lowestVoice; bottom < highestVoice; bottom++ {
		if !slices.Contains(classes, bottom%12) {
			continue
		}
		var pitches []int
		for pitch := bottom; len(pitches) < len(classes); pitch++ {
			if slices.Contains(classes, pitch%12) {
				pitches = append(pitches, pitch)
			}
		}
		if cost := voicingCost(pitches, last, tune); cost < least {
			best, least = pitches, cost
		}
	}
	return best
}

// voicingCost is in semitones of movement.
func voicingCost(pitches, last, tune []int) (cost float64) {
	const straying, covering, rubbing, muddiness = 0.25, 2.5, 5, 3
	top := pitches[len(pitches)-1]
	for i, pitch := range pitches {
		cost += straying * math.Abs(float64(pitch-usualCentre))
		if i < len(last) {
			cost += math.Abs(float64(pitch - last[i]))
		}
		if i > 0 && pitch-pitches[i-1] <= 2 && pitch < usualCentre-2 {
			cost += muddiness
		}
		if slices.Contains(tune, pitch+1) || slices.Contains(tune, pitch-1) {
			cost += rubbing
		}
	}
	// There is no room under a low voice, so the chords then lie around it.
	if len(tune) > 0 && slices.Max(tune) > usualCentre+5 && top >= slices.Min(tune) {
		cost += covering * float64(top-slices.Min(tune)+1)
	}
	return cost
}

// bassNear is the pitch of a class, in the bass's range, that is nearest to another.
func bassNear(class, near int) int {
	pitch := lowestBass + (class-lowestBass%12+12)%12
	if pitch+12 <= highestBass && near > pitch+6 {
		return pitch + 12
	}
	return pitch
}

// Strum is a chord as an instrument plays it for a slash: a bass its one note, and any other a voicing.
func Strum(chord scores.Chord, program byte) (pitches []uint8) {
	if isBass := program >= 32 && program <= 39 || program == 43 || program == 58; isBass && chord.Tones != 0 {
		return []uint8{uint8(bassNear(int(chord.Bass), lowestBass))}
	}
	for _, pitch := range voice(chord, nil, nil) {
		pitches = append(pitches, uint8(pitch))
	}
	return pitches
}
