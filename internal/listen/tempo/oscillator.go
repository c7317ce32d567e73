package tempo

import "math"

// Oscillator is Cont's model: a circle map whose coupling narrows as the player proves steady.
// One turn of the circle spans four of the current intervals, so that a tempo from half to double
// still pulls hard, and the right way.
func Oscillator(s State, gap, time, _ float64) State {
	const (
		phase, agreement = 0, 1
		phaseCoupling    = 1.0
		periodCoupling   = 0.5
		intervals        = 4
		agreementRate    = 0.5
		mostFocus        = 2   // the paper's 15 leaves it deaf to a sudden change
		shortestTurn     = 1.6 // seconds; quick notes subdivide a turn
	)
	turn := max(shortestTurn, intervals*gap*s.Stretch)
	miss := (time - s.Time - gap*s.Stretch) / turn
	s.memory[agreement] += agreementRate * (math.Cos(2*math.Pi*miss) - s.memory[agreement])
	// The usual closed form for the inverse of the ratio of Bessel functions.
	r := min(0.999, max(0, s.memory[agreement]))
	focus := min(mostFocus, r*(2-r*r)/(1-r*r))
	pull := func(phi float64) float64 {
		return math.Exp(focus*(math.Cos(2*math.Pi*phi)-1)) * math.Sin(2*math.Pi*phi) / (2 * math.Pi)
	}
	s.memory[phase] = min(0.3, max(-0.3, s.memory[phase]+miss-phaseCoupling*pull(s.memory[phase])))
	s.Time, s.Stretch = time, bounded(s.Stretch*(1+intervals*periodCoupling*pull(s.memory[phase])))
	return s
}
