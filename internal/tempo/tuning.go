package tempo

// The Kalman model's constants, fitted to recorded pianists (see docs/methods.md).
// Spreads are standard deviations, as shares of the tempo unless a unit is given.
const (
	openingSpread = 0.38   // of the true tempo about the marked one
	driftSpread   = 0.015  // of the lasting tempo, over a second
	rubatoSpread  = 0.055  // of passing departures
	rubatoSeconds = 0.59   // for a departure to fade
	onsetJitter   = 0.0093 // seconds that a note misses its beat by, to no lasting effect
	phaseSpread   = 0.067  // seconds of lasting shift over a second
	lateOutlier   = 1.1    // spreads past which a late note is a breath, not a tempo
	earlyOutlier  = 3.5    // the same for an early note
	changeSpread  = 0.4    // share of two like surprises in a row that is taken as a new tempo
	changeAfter   = 1.4    // spreads that each of those must reach
	freedomRate   = 0.072  // how fast a player's steadiness is learned, per note
	leastFreedom  = 0.16   // the steadiest player, against the usual
	mostFreedom   = 3.7    // the freest
)
