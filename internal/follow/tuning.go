package follow

// The ghost follower's constants, fitted to recorded performances (see docs/methods.md).
// A rate is a chance for each note; a spread is of the logarithm of an interval.

// Timing.
const (
	softening      = 0.028 // seconds added to every interval, so that the shortest are not judged finely
	doubtWeight    = 0.42  // of the tempo's own variance, in a prediction's
	hurryPenalty   = 0.074 // thins the early tail: players linger far more often than they rush
	keyEarlySpread = 0.11
	keyLateSpread  = 0.21
	keyJitter      = 0.012 // seconds
	pauseRate      = 0.013 // of a wait that the tempo does not explain
	chordSeconds   = 0.039 // between the notes of a plain chord
	rollSeconds    = 0.24  // between the notes of a rolled one
	rollShare      = 0.23
	slowRollShare  = 0.01 // of a chord spread out at leisure
)

// Slips at a keyboard.
const (
	wrongRate     = 0.011
	skipRate      = 0.0064
	furtherSkip   = 0.068 // for each further event skipped
	thinRate      = 0.023 // of leaving a note out of a chord
	lateRate      = 0.47  // of a left-out note coming after the next chord has begun
	neighbourSlip = 0.13  // chance of one pitch within a tone of the right one
	octaveSlip    = 0.19
	farSlip       = 0.0051
	slipMemory    = 0.028 // how fast the player's own rate of slips is learned, per note
	slipGain      = 140.0 // how much that rate multiplies the rates above
)

// Ghost states: notes that the score does not have.
const (
	extraRate       = 0.061
	secondExtraRate = 0.35
	runExtraRate    = 0.25
	markedExtraRate = 0.38 // under an ornament sign, or before grace notes
	ornamentSeconds = 0.044
	ornamentSpread  = 0.028 // seconds
	brushShare      = 0.27  // of extra notes struck together with a right one
	strayShare      = 0.22  // of extra notes that come at any time
	trillChance     = 0.9   // of a quick extra note returning to the pitch before last
	nearChance      = 0.053 // of an extra note being one pitch near the line
	farChance       = 0.0046
	repeatChance    = 0.082 // of an extra note repeating a recent one, as in a tremolo
	repeatMemory    = 0.03  // how fast a habit of striking notes again is learned
	repeatGain      = 1.0   // of that habit, as a rate
	appoggiatura    = 0.36  // of a wrong note being followed by the right one
	overdueFloor    = 0.16  // least survival, so that a long trill is not abandoned
)

// Jumps.
const (
	forkRate       = 0.22    // of leaving out a repeat, or taking it again
	pauseJumpRate  = 0.14    // after a silence
	jumpPause      = 1.7     // seconds that make a silence
	runningJump    = 5.2e-05 // with no silence
	dropoutRate    = 0.005   // of leaving out bars and coming back in time
	backBars       = 5.0     // how far back a player usually goes
	aheadBars      = 11.0
	aheadShare     = 0.46
	anywhereShare  = 0.035
	barLanding     = 29.0 // how much likelier than any note a bar's first is, as a place to restart
	phraseLanding  = 3.3  // a note after a rest
	openingLanding = 84.0
	returnLanding  = 110.0 // a place where this player has restarted before
	runGain        = 2.4   // for each further note of a run that fits elsewhere
)

// Decisions.
const (
	advanceOdds = 0.91 // against staying, before a step is reported
	jumpOdds    = 0.87 // against everything near the present place
	rivalFade   = 0.18 // for each note: a far hypothesis must prove itself soon, or a twin passage wins on noise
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
	soundAdvanceOdds   = 1.3     // against staying, before a step is reported
	soundJumpOdds      = 21.0    // against everything near the present place
	soundRivalFade     = 0.029   // for each frame
	soundJumpRate      = 0.0059  // scales every chance of a jump: a heard pitch is less sure than a key
	shiftRate          = 0.00025 // of moving to another octave or tuning
	openingHazard      = 0.0024  // chance of the first note in any frame
	openingFit         = 0.074   // log likelihood ratio a frame that the first note must beat
)
