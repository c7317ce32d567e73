package follow

import "math"

// expectation is when a next onset is due: a heavy-tailed law (Student's, with two degrees
// of freedom) on the logarithm of the interval, wider on the late side.
type expectation struct {
	due         float64 // seconds after the last onset, plus softening
	early, late float64 // spreads
}

// expect predicts an interval of score time for a hypothesis.
func (h *hypothesis) expect(gap, freedom float64, law *timingLaw) expectation {
	due := max(0.01, gap*h.tempo.Over(gap)+h.tempo.Time-h.onset) + softening
	freedom *= (h.tempo.Freedom() + steadinessDoubt) / (1 + steadinessDoubt)
	common := doubtWeight*h.tempo.Doubt() + law.jitter*law.jitter/(due*due)
	return expectation{due, math.Sqrt(common + law.early*law.early*min(freedom, 4)), math.Sqrt(common + law.late*law.late*freedom)}
}

// timingLaw holds the spreads for one kind of input.
type timingLaw struct{ early, late, jitter float64 }

var (
	keyTiming   = timingLaw{keyEarlySpread, keyLateSpread, keyJitter}
	soundTiming = timingLaw{soundEarlySpread, soundLateSpread, soundJitter}
)

// at returns the density of the onset coming after so many seconds, and the chance that it comes later still.
func (e expectation) at(elapsed float64) (density, survival float64) {
	elapsed = max(0, elapsed) + softening
	z, spread := math.Log(elapsed/e.due), e.late
	if z < 0 {
		spread = e.early
	}
	z /= spread
	root := math.Sqrt(2 + z*z)
	density = 2 / (e.early + e.late) / (root * root * root * elapsed)
	survival = (e.late - spread*z/root) / (e.early + e.late)
	if z < 0 {
		density /= 1 + z*z*hurryPenalty
	}
	return density, survival
}

// chordDensity is the density of the seconds between two notes of one chord, struck together or rolled.
func chordDensity(seconds float64) float64 {
	const width = 2 / math.Pi
	together, rolled := 1+seconds*seconds/(chordSeconds*chordSeconds), 1+seconds*seconds/(rollSeconds*rollSeconds)
	return 2 * width * ((1-rollShare)/(chordSeconds*together*together) + rollShare/(rollSeconds*rolled*rolled))
}

// ornamentDensity is the density of the seconds between two notes of a trill or turn.
func ornamentDensity(seconds float64) float64 {
	z := (seconds - ornamentSeconds) / ornamentSpread
	return 2 / (math.Pi * ornamentSpread * (1 + z*z) * (1 + z*z))
}

// pauseDensity is the density of a wait about which nothing is known.
func pauseDensity(seconds float64) float64 { return 1 / ((1 + seconds/2) * (1 + seconds/2) * 2) }
