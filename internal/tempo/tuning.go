package tempo

// The Kalman model's constants, fitted to recorded pianists (see docs/methods.md).
// Spreads are standard deviations, as shares of the tempo unless a unit is given.
const (
	openingSpread = 0.34   // of the true tempo about the marked one
	driftSpread   = 0.057  // of the lasting tempo, over a second
	rubatoSpread  = 0.051  // of passing departures
	rubatoSeconds = 1.0    // for a departure to fade
	onsetJitter   = 0.0021 // seconds that a note misses its beat by, to no lasting effect
	phaseSpread   = 0.098  // seconds of lasting shift over a second
	lateOutlier   = 1.6    // spreads past which a late note is a breath, not a tempo
	earlyOutlier  = 1.3    // the same for an early note
	changeSpread  = 0.16   // share of two like surprises in a row that is taken as a new tempo
	changeAfter   = 1.6    // spreads that each of those must reach
	freedomRate   = 0.076  // how fast a player's steadiness is learned, per note
	leastFreedom  = 0.16   // the steadiest player, against the usual
	mostFreedom   = 6.0    // the freest
)
