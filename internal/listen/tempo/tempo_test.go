package tempo

import (
	"math"
	"testing"
)

// meanError plays Cont's thirty notes, marked at a second a beat, and returns the mean error in
// milliseconds of the beat length decoded at each.
func meanError(model Model, beat func(note int) float64) float64 {
	const notes = 30
	state, now, total := Start(0, 1), 0.0, 0.0
	for note := range notes {
		now += beat(note)
		state = model(state, 1, now, 1)
		total += math.Abs(state.Over(1) - beat(note))
	}
	return 1000 * total / notes
}

func TestContsTempoJumps(t *testing.T) {
	jumps := func(note int) float64 { return []float64{60.0 / 50, 60.0 / 80, 60.0 / 55}[note/10] }
	// The paper's 57 ms is for the default to beat; the others must at least lock on.
	for name, most := range map[string]float64{"kalman": 57, "trimmed": 110, "oscillator": 110} {
		got := meanError(Models[name], jumps)
		if t.Logf("%s: %.0f ms", name, got); !(got < most) {
			t.Errorf("%s: mean error %.0f ms, want under %g", name, got, most)
		}
	}
}

func TestContsTempoCurves(t *testing.T) {
	paper := map[float64]float64{-0.06: 68.22, -0.05: 62.51, -0.04: 56.32, -0.03: 44.02, -0.02: 37.87, 0.02: 8.13, 0.03: 44.44, 0.04: 93.46, 0.05: 104.68, 0.06: 158.78}
	ours, theirs := 0.0, 0.0
	for slope, reported := range paper {
		ours += meanError(Kalman, func(note int) float64 { return math.Exp(slope * float64(note)) }) / 10
		theirs += reported / 10
	}
	if t.Logf("%.0f ms against the paper's %.0f", ours, theirs); !(ours < theirs) {
		t.Errorf("mean error %.0f ms, want under the paper's %.0f", ours, theirs)
	}
}

func TestOneBreathIsNotANewTempo(t *testing.T) {
	for _, name := range []string{"kalman", "trimmed"} {
		state := Start(0, 1)
		for note := 1.0; note <= 16; note++ {
			state = Models[name](state, 0.5, note/2, 1)
		}
		if state = Models[name](state, 0.5, 9.3, 1); math.Abs(state.Over(0.5)-1) > 0.03 {
			t.Errorf("%s: stretch %.2f after one late note", name, state.Over(0.5))
		}
	}
}
