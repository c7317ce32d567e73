package tempo

// The Kalman model's constants, fitted to recorded pianists (see docs/methods.md).
// Spreads are standard deviations, as shares of the tempo unless a unit is given.
const (
	openingSpread = 0.38   // of the true tempo about the marked one
	driftSpread   = 0.069  // of the lasting tempo, over a second
	rubatoSpread  = 0.053  // of passing departures
	rubatoSeconds = 1.2    // for a departure to fade
	onsetJitter   = 0.0021 // seconds that a note misses its beat by, to no lasting effect
	phaseSpread   = 0.06   // seconds of lasting shift over a second
	lateOutlier   = 1.6    // spreads past which a late note is a breath, not a tempo
	earlyOutlier  = 1.5    // the same for an early note
	changeSpread  = 0.3    // share of two like surprises in a row that is taken as a new tempo
	changeAfter   = 2.5    // spreads that each of those must reach
	freedomRate   = 0.055  // how fast a player's steadiness is learned, per note
	leastFreedom  = 0.14   // the steadiest player, against the usual
	mostFreedom   = 9.2    // the freest
)
