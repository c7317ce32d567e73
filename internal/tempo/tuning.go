package tempo

// The Kalman model's constants, fitted to recorded pianists (see docs/methods.md).
// Spreads are standard deviations, as shares of the tempo unless a unit is given.
const (
	openingSpread = 0.27   // of the true tempo about the marked one
	driftSpread   = 0.041  // of the lasting tempo, over a second
	rubatoSpread  = 0.046  // of passing departures
	rubatoSeconds = 0.7    // for a departure to fade
	onsetJitter   = 0.0076 // seconds that a note misses its beat by, to no lasting effect
	phaseSpread   = 0.054  // seconds of lasting shift over a second
	lateOutlier   = 2.0    // spreads past which a late note is a breath, not a tempo
	earlyOutlier  = 2.4    // the same for an early note
	changeSpread  = 0.26   // share of two like surprises in a row that is taken as a new tempo
	changeAfter   = 1.4    // spreads that each of those must reach
	freedomRate   = 0.071  // how fast a player's steadiness is learned, per note
	leastFreedom  = 0.12   // the steadiest player, against the usual
	mostFreedom   = 5.2    // the freest
)
