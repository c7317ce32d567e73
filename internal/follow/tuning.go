package follow

// The ghost follower's constants, fitted to recorded performances (see docs/methods.md).
// A rate is a chance for each note; a spread is of the logarithm of an interval.

// Timing.
const (
	softening       = 0.012 // seconds added to every interval, so that the shortest are not judged finely
	doubtWeight     = 0.74  // of the tempo's own variance, in a prediction's
	steadinessDoubt = 0.3   // keeps a steady player's spreads from narrowing all the way
	hurryPenalty    = 0.11  // thins the early tail: players linger far more often than they rush
	keyEarlySpread  = 0.1
	keyLateSpread   = 0.16
	keyJitter       = 0.01  // seconds
	pauseRate       = 0.012 // of a wait that the tempo does not explain
	chordSeconds    = 0.044 // between the notes of a plain chord
	rollSeconds     = 0.25  // between the notes of a rolled one
	rollShare       = 0.32
	slowRollShare   = 0.011 // of a chord spread out at leisure
)

// Slips at a keyboard.
const (
	wrongRate     = 0.012
	skipRate      = 0.0086
	furtherSkip   = 0.07  // for each further event skipped
	thinRate      = 0.034 // of leaving a note out of a chord
	lateRate      = 0.34  // of a left-out note coming after the next chord has begun
	neighbourSlip = 0.12  // chance of one pitch within a tone of the right one
	octaveSlip    = 0.21
	farSlip       = 0.003
	slipMemory    = 0.031 // how fast the player's own rate of slips is learned, per note
	slipGain      = 120.0 // how much that rate multiplies the rates above
)

// Ghost states: notes that the score does not have.
const (
	extraRate       = 0.045
	secondExtraRate = 0.24
	runExtraRate    = 0.38
	markedExtraRate = 0.23 // under an ornament sign, or before grace notes
	ornamentSeconds = 0.059
	ornamentSpread  = 0.039 // seconds
	brushShare      = 0.57  // of extra notes struck together with a right one
	strayShare      = 0.29  // of extra notes that come at any time
	trillChance     = 0.9   // of a quick extra note returning to the pitch before last
	nearChance      = 0.046 // of an extra note being one pitch near the line
	farChance       = 0.0041
	repeatChance    = 0.048 // of an extra note repeating a recent one, as in a tremolo
	repeatMemory    = 0.053 // how fast a habit of striking notes again is learned
	repeatGain      = 1.5   // of that habit, as a rate
	appoggiatura    = 0.22  // of a wrong note being followed by the right one
	overdueFloor    = 0.088 // least survival, so that a long trill is not abandoned
)

// Jumps.
const (
	forkRate       = 0.33    // of leaving out a repeat, or taking it again
	pauseJumpRate  = 0.077   // after a silence
	jumpPause      = 1.6     // seconds that make a silence
	writtenStop    = 0.05    // share of that chance that a written silence leaves
	runningJump    = 2.7e-05 // with no silence
	dropoutRate    = 0.007   // of leaving out bars and coming back in time
	backBars       = 5.7     // how far back a player usually goes
	aheadBars      = 14.0
	aheadShare     = 0.47
	anywhereShare  = 0.022
	barLanding     = 35.0 // how much likelier than any note a bar's first is, as a place to restart
	phraseLanding  = 4.2  // a note after a rest
	openingLanding = 85.0
	returnLanding  = 140.0 // a place where this player has restarted before
	runGain        = 1.8   // for each further note of a run that fits elsewhere
)

// Decisions.
const (
	advanceOdds = 1.3  // against staying, before a step is reported
	jumpOdds    = 0.77 // against everything near the present place
	rivalFade   = 0.29 // for each note: a far hypothesis must prove itself soon, or a twin passage wins on noise
)

// Following sound.
const (
	soundEarlySpread   = 0.11
	soundLateSpread    = 0.26
	soundJitter        = 0.016   // seconds
	soundSkipRate      = 0.0078  // of an event passing unheard
	soundAttackSeconds = 0.072   // for which a note may still be rising
	soundAttackShare   = 0.43    // of the evidence for an attack that it earns meanwhile
	leastHazard        = 0.0012  // chance of moving on in any frame
	silenceCost        = 0.01    // for each frame, where the score has none
	soundAdvanceOdds   = 1.3     // against staying, before a step is reported
	soundJumpOdds      = 21.0    // against everything near the present place
	soundRivalFade     = 0.029   // for each frame
	soundJumpRate      = 0.006   // scales every chance of a jump: a heard pitch is less sure than a key
	shiftRate          = 0.00025 // of moving to another octave or tuning
	fittingMemory      = 0.02    // weight of a frame in the share that fitted
	lostFitting        = 0.6     // share below which confidence falls
	openingHazard      = 0.0024  // chance of the first note in any frame
	openingFit         = 0.074   // log likelihood ratio a frame that the first note must beat
)
