package follow

import (
	"math"

	"github.com/accompanist/accompanist/internal/fitted"
)

// A single line's first note has nothing before it to be judged by, and may be talk or tuning up.

// opening is what has been heard while waiting for it.
type opening struct {

	// listened is the seconds since the first frame, and pitched those for which a pitch has now been clear.
	listened, pitched float64
	// sounded is the seconds of sound since the wait began, and lull the length of the latest silence.
	sounded, lull float64
}

func (o *opening) hear(e *Evidence, quiet float64) {
	o.listened, o.pitched, o.sounded = o.listened+FrameSeconds, o.pitched+FrameSeconds, o.sounded+FrameSeconds*e.Line.Voicing()
	if e.Presence < fitted.Line.OpeningPresence || e.Line.Pitches[0].Chance < 0.5 {
		o.pitched = 0
	}
	if quiet > 0 {
		o.lull = quiet
	}
}

// mayBegin reports whether the piece can be said to have begun. After warming up, that takes a silence first, or more than one note.
func (f *lineFollower) mayBegin() bool {
	const steady = 0.05
	o, leader := &f.opening, &f.strongest().state
	if o.sounded < fitted.Line.WaryAfter {
		return o.pitched > fitted.Line.OpeningSeconds
	}
	return o.lull > settleSeconds && o.pitched > steady || leader.proven > 0 && leader.isRight() && o.pitched > steady
}

// firstFrame waits for the first note. After warming up, that is expected from a silence.
func (f *lineFollower) firstFrame(i int, e *Evidence) {
	const secondNoteFirst, noteSeconds = 0.01, 0.4
	h, waits := &f.hypotheses[i], f.stay(i)
	weight := h.weight
	if h.state.ghosts == 0 || e.Time < h.state.sounded+noteSeconds {
		weight *= math.Exp(-fitted.Line.WarmUpCost * e.Line.Voicing())
	}
	f.offer(&waits, weight, e)
	warming, underWay := f.freeHazard(h, fitted.Line.OpeningHazard*fitted.Line.WarmUpShare, fitted.Line.WarmUpHazard)
	f.ghost(i, weight*warming, e)

	weight *= fitted.Line.OpeningHazard * square(square(min(1, f.opening.listened/fitted.Line.SettleSeconds)))
	if underWay && h.state.ghosts > 1 {
		weight *= fitted.Line.AbruptStart
	}
	if h.event < f.chart.last() {
		anyKey := f.step(i, h.event+1, 0)
		anyKey.state.keyVariance = anyPitch
		f.begin(anyKey, weight*fitted.Line.FarKeyShare, e)
	}
	for event := h.event + 1; event <= min(h.event+2, f.chart.last()); event++ {
		f.begin(f.step(i, event, 0), weight, e)
		weight *= secondNoteFirst
	}
}
