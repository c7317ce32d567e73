package hearing

import (
	"math"

	"github.com/accompanist/accompanist/internal/dsp"
)

// steadyFrames is how long a partial must keep its pitch to be music rather than speech.
const steadyFrames = 6

// tuner finds how far the player is from A=440, within about a quarter tone. A whole semitone
// more is a shift, which the follower finds.
type tuner struct {
	sine, cosine float64
	// offset, in semitones, moves in steps, since each one makes the templates be built again.
	offset float64
	// steady counts the frames for which a strong partial has stayed near anchor.
	steady int
	anchor float32
}

func (t *tuner) hear(frame *Frame, room *room) {
	const memory, step, slack, wander = 0.998, 0.06, 0.6, 0.022
	held := false
	for _, peak := range frame.Peaks {
		band := int(dsp.Band(float64(peak.Hertz)) + 0.5)
		if peak.Height == 0 || room.presence < 0.5 || room.share[band] < 0.8 {
			continue
		}
		held = held || peak.Height > frame.Peaks[0].Height/3 && math.Abs(float64(peak.Hertz/t.anchor-1)) < wander
		sine, cosine := math.Sincos(2 * math.Pi * dsp.Pitch(float64(peak.Hertz)))
		if weight := float64(peak.Height) / room.level; t.steady >= steadyFrames/2 {
			t.sine, t.cosine = t.sine+weight*sine, t.cosine+weight*cosine
		}
	}
	if t.steady++; !held {
		t.steady, t.anchor = 0, frame.Peaks[0].Hertz
	}
	if room.presence > 0.5 {
		t.sine, t.cosine = t.sine*memory, t.cosine*memory
	}
	const prior = 2 // the weight of a few frames, for A=440
	moved := math.Remainder(math.Atan2(t.sine, t.cosine+prior)/(2*math.Pi)-t.offset, 1)
	if math.Abs(moved) > step {
		if t.offset += moved; math.Abs(t.offset) > slack {
			t.offset = math.Remainder(t.offset, 1)
		}
	}
}
