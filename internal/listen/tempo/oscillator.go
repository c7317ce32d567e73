package tempo

import "math"

// Oscillator is Cont's model (2010, algorithm 1): a circle map whose coupling narrows as the player proves steady.
//
// One turn of the circle spans four of the current intervals here, not one beat, so that a tempo
// from half to double still pulls hard, and the right way.
type Oscillator struct {
	Estimate
	// phase is φ - φ̂, in turns, and agreement is r, the mean resultant length of recent misses.
	phase, agreement float64
}

// Take takes in an onset.
func (o *Oscillator) Take(onset Onset) {
	const (
		phaseCoupling  = 1.0 // η_φ
		periodCoupling = 0.5 // η_s
		intervals      = 4
		shortestTurn   = 1.6 // seconds; quick notes subdivide a turn
		widestPhase    = 0.3
	)
	expected := o.Stretch.Of(onset.Gap)
	miss := (onset.Time - o.Time - expected) / max(shortestTurn, intervals*expected)

	// Step 1, equation 15: r = r - η_s·(r - cos 2π·miss).
	o.agreement += periodCoupling * (math.Cos(2*math.Pi*miss) - o.agreement)
	// Step 2: φ = φ + miss - η_φ·F(φ, κ).
	o.phase = min(widestPhase, max(-widestPhase, o.phase+miss-phaseCoupling*o.pull()))
	// Step 3: ψ = ψ·(1 + η_s·F(φ, κ)).
	o.Stretch = believable(o.Stretch * Stretch(1+intervals*periodCoupling*o.pull()))
	o.Time = onset.Time
}

// focus is κ = A₂⁻¹(r), by the usual closed form for the inverse of that ratio of Bessel functions.
func (o *Oscillator) focus() float64 {
	const mostFocus = 2 // the paper's 15 leaves it deaf to a sudden change
	r := min(0.999, max(0, o.agreement))
	return min(mostFocus, r*(2-r*r)/(1-r*r))
}

// pull is F(φ, κ) = e^(κ·cos 2πφ)·sin 2πφ / (2π·e^κ).
func (o *Oscillator) pull() float64 {
	sine, cosine := math.Sincos(2 * math.Pi * o.phase)
	return math.Exp(o.focus()*(cosine-1)) * sine / (2 * math.Pi)
}
