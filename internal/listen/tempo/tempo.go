// Package tempo predicts when a player's next notes will come.
//
// Score time is seconds at the written tempo. A stretch is real seconds for each of those.
package tempo

// The range of stretches that is believed.
const (
	leastStretch = 0.15
	mostStretch  = 6
)

// State is what a model remembers. It is a small value, so that a follower can keep one
// for each hypothesis and the engine can go back to an earlier one.
type State struct {
	// Time is the estimated time of the last onset.
	Time float64
	// Stretch is the lasting tempo, and Rubato a passing departure from it.
	Stretch, Rubato float64

	// Each model gives these its own meaning.
	memory [9]float64
	count  int
}

// Model takes in an onset at a time, a gap of score time after the one before.
// expected scales how freely that gap is usually played; 1 where nothing is known.
type Model func(s State, gap, time, expected float64) State

// Models lists the models by name.
var Models = map[string]Model{"kalman": Kalman, "trimmed": Trimmed, "oscillator": Oscillator}

// Start is the state at a first onset.
func Start(time, stretch float64) State { return State{Time: time, Stretch: stretch} }

// Resume keeps the tempo across a jump or a pause.
func (s State) Resume(time float64) State {
	s.Time, s.Rubato = time, 0
	return s
}

// Over is the mean stretch expected over the next gap of score time.
func (s State) Over(gap float64) float64 {
	return bounded(s.Stretch + s.Rubato*meanRubato(gap*s.Stretch))
}

// meanRubato is the share of a departure that is left, on average, over so many seconds.
func meanRubato(seconds float64) float64 { return 1 / (1 + seconds/(2*rubatoSeconds)) }

func bounded(stretch float64) float64 { return min(mostStretch, max(leastStretch, stretch)) }
