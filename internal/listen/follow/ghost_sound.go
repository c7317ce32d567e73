package follow

import (
	"math"
	"math/bits"
)

// FrameSeconds is the time between frames of sound.
const FrameSeconds = 0.01

// unlikely is a weight that is not worth the finer work.
const unlikely = 1e-4

// soundShifts covers a voice in another octave, and tunings beyond a quarter tone such as A=415.
var soundShifts = [...]int{0, -12, 12, -1, 1, -13, 11}

func (g *Ghost) hearSound(e Evidence) {
	if e.Presence < 0.3 {
		g.quiet += FrameSeconds
	} else if g.quiet > 0 {
		g.pause, g.quiet = max(g.pause, g.quiet), 0
	}
	if p := g.position; e.Tonal && !g.beam[0].fresh && p.Event >= 0 {
		fits := 0.0
		if e.Frame.Sounding(p.Event, p.Shift) > 0 {
			fits = 1
		}
		g.fitting += fittingMemory * (fits - g.fitting)
	}
	for i := range g.beam {
		if g.beam[i].fresh {
			g.firstSound(i, e)
		} else {
			g.nextSound(i, e)
		}
	}
	if e.Pitch != NoPitch {
		// A long note is no silence, but the onset after a silence is as late as both.
		since := min(e.Time-g.recent.back(0).time, 2*g.pause+jumpPause/3)
		g.recent.add(e.Pitch, e.Time, since)
		g.pause = 0
		g.jump(e.Time-pitchSeconds, since, 1, e.Frame)
	}
}

// pitchSeconds is how long after an onset its pitch is told.
const pitchSeconds = 0.04

// firstSound waits for the first note. Until a pitch is held, little counts for it.
func (g *Ghost) firstSound(i int, e Evidence) {
	const otherShift = 0.01
	h := &g.beam[i]
	g.moves.add(move{parent: int32(i), event: int32(h.event), shift: int8(h.shift), age: -1, weight: h.weight * math.Exp(openingFit*e.Presence)})
	if h.event+1 == len(g.chart.Steps) || e.Presence < 0.3 {
		return
	}
	for _, shift := range soundShifts {
		weight := h.weight * openingHazard
		if shift != h.shift {
			weight *= otherShift
		}
		g.begin(i, h.event+1, shift, 0, weight, e)
		if h.event+2 < len(g.chart.Steps) && shift == h.shift {
			g.begin(i, h.event+2, shift, 0, weight*otherShift, e)
		}
	}
}

func (g *Ghost) nextSound(i int, e Evidence) {
	h, steps := &g.beam[i], g.chart.Steps
	hazard := 0.0
	if h.event+1 < len(steps) && e.Presence > 0.01 {
		gap := g.chart.gap(h.event, h.event+1)
		_, survival := h.expect(gap, steps[h.event+1].Freedom, &soundTiming).at(e.Time - h.onset)
		hazard = max(leastHazard*min(1, (e.Time-h.onset)/(gap*h.tempo.Stretch)), 1-survival/h.survival) * e.Presence
		h.survival = survival
		g.begin(i, h.event+1, h.shift, gap, h.weight*hazard, e)
		if h.event+2 < len(steps) && h.weight > unlikely {
			gap := g.chart.gap(h.event, h.event+2)
			density, _ := h.expect(gap, steps[h.event+2].Freedom, &soundTiming).at(e.Time - h.onset)
			g.begin(i, h.event+2, h.shift, gap, h.weight*soundSkipRate*e.Presence*min(1, density*FrameSeconds/survival), e)
		}
		if i == 0 && hazard > leastHazard {
			for _, shift := range soundShifts {
				if shift != h.shift {
					g.begin(i, h.event+1, shift, gap, h.weight*hazard*shiftRate, e)
				}
			}
		}
	}
	for _, fork := range steps[h.event].Forks {
		g.begin(i, fork.Event, h.shift, g.chart.forkGap(h.event, fork), h.weight*forkRate*max(hazard, leastHazard*e.Presence), e)
	}
	// Onsets are told apart finely at first, then ever more coarsely, so that near copies do not fill the beam.
	coarseness := bits.Len(uint((e.Time - h.onset) / (3 * FrameSeconds)))
	age := int16(int(h.onset/FrameSeconds+0.5)>>coarseness&0x3FF<<4 | coarseness&7 + 1)
	fit := e.Frame.Sounding(h.event, h.shift)
	if young := 1 - (e.Time-h.onset)/soundAttackSeconds; young > 0 && h.weight > unlikely {
		// A note goes on rising after it begins. Unexplained, that would pass for the next one.
		fit += soundAttackShare * young * max(0, e.Frame.Struck(h.event, h.shift))
	}
	if step := &steps[h.event]; e.Presence < 0.5 && h.event+1 < len(steps) && steps[h.event+1].At < step.At+step.Length+0.01 {
		fit -= silenceCost * math.Exp(-g.quiet) // a silence is likelier at a written rest
	}
	if g.position.Onset == 0 && !e.Tonal && h.event <= g.position.Event+nearEvents {
		fit -= glideDoubt * max(0, fit-openingFit*e.Presence)
	}
	g.moves.add(move{parent: int32(i), event: int32(h.event), shift: int8(h.shift), age: age, weight: h.weight * (1 - hazard) * math.Exp(fit)})
}

func (g *Ghost) begin(i, event, shift int, gap, weight float64, e Evidence) {
	if weight < unlikely*unlikely {
		return
	}
	fit := e.Frame.Struck(event, shift) + e.Frame.Sounding(event, shift)
	if g.position.Onset == 0 {
		fit = min(fit, 2) // a cough is a fine onset
	}
	g.moves.add(move{parent: int32(i), event: int32(event), shift: int8(shift), gap: gap, enters: true, weight: weight * math.Exp(fit)})
}
