package tempo

// The Kalman model's constants, fitted to recorded pianists (see docs/methods.md).
// Spreads are standard deviations, as shares of the tempo unless a unit is given.
const (
	openingSpread  = 0.2    // of the true tempo about the marked one
	driftSpread    = 0.056  // of the lasting tempo, over a second
	rubatoSpread   = 0.092  // of passing departures
	rubatoSeconds  = 0.73   // for a departure to fade
	onsetJitter    = 0.0011 // seconds that a note misses its beat by, to no lasting effect
	phaseSpread    = 0.076  // seconds of lasting shift over a second
	lateOutlier    = 1.9    // spreads past which a late note is a breath, not a tempo
	earlyOutlier   = 1.4    // the same for an early note
	changeSpread   = 0.089  // share of two like surprises in a row that is taken as a new tempo
	changeAfter    = 2.1    // spreads that each of those must reach
	newTempoFrom   = 0.053  // share by which two intervals must differ from the tempo to replace it at once
	newTempoAgrees = 0.017  // and within which they must agree
	freedomRate    = 0.12   // how fast a player's steadiness is learned, per note
	freedomPrior   = 3.9    // notes of usual steadiness that are assumed before the first
	leastFreedom   = 0.22   // the steadiest player, against the usual
	mostFreedom    = 3.1    // the freest
)
