package follow

// The ghost follower's constants, fitted to recorded performances (see docs/methods.md).
// A rate is a chance for each note; a spread is of the logarithm of an interval.

// Timing.
const (
	softening      = 0.04 // seconds added to every interval, so that the shortest are not judged finely
	doubtWeight    = 0.6  // of the tempo's own variance, in a prediction's
	hurryPenalty   = 0.03 // thins the early tail: players linger far more often than they rush
	keyEarlySpread = 0.1
	keyLateSpread  = 0.15
	keyJitter      = 0.015 // seconds
	pauseRate      = 0.01  // of a wait that the tempo does not explain
	chordSeconds   = 0.025 // between the notes of a plain chord
	rollSeconds    = 0.15  // between the notes of a rolled one
	rollShare      = 0.12
	slowRollShare  = 0.01 // of a chord spread out at leisure
)

// Slips at a keyboard.
const (
	wrongRate     = 0.01
	skipRate      = 0.006
	furtherSkip   = 0.15 // for each further event skipped
	thinRate      = 0.04 // of leaving a note out of a chord
	lateRate      = 0.5  // of a left-out note coming after the next chord has begun
	neighbourSlip = 0.15 // chance of one pitch within a tone of the right one
	octaveSlip    = 0.05
	farSlip       = 0.005
	slipMemory    = 0.02 // how fast the player's own rate of slips is learned, per note
	slipGain      = 60.0 // how much that rate multiplies the rates above
)

// Ghost states: notes that the score does not have.
const (
	extraRate       = 0.02
	secondExtraRate = 0.3
	runExtraRate    = 0.7
	markedExtraRate = 0.6 // under an ornament sign, or before grace notes
	ornamentSeconds = 0.085
	ornamentSpread  = 0.05 // seconds
	brushShare      = 0.15 // of extra notes struck together with a right one
	strayShare      = 0.25 // of extra notes that come at any time
	trillChance     = 0.7  // of a quick extra note returning to the pitch before last
	nearChance      = 0.1  // of an extra note being one pitch near the line
	farChance       = 0.004
	repeatChance    = 0.1  // of an extra note repeating a recent one, as in a tremolo
	appoggiatura    = 0.35 // of a wrong note being followed by the right one
	overdueFloor    = 0.1  // least survival, so that a long trill is not abandoned
)

// Jumps.
const (
	forkRate       = 0.25   // of leaving out a repeat, or taking it again
	pauseJumpRate  = 0.15   // after a silence
	jumpPause      = 1.2    // seconds that make a silence
	runningJump    = 0.0001 // with no silence
	dropoutRate    = 0.003  // of leaving out bars and coming back in time
	backBars       = 8.0    // how far back a player usually goes
	aheadBars      = 5.0
	aheadShare     = 0.35
	anywhereShare  = 0.05
	barLanding     = 25.0 // how much likelier than any note a bar's first is, as a place to restart
	phraseLanding  = 4.0  // a note after a rest
	openingLanding = 100.0
	runGain        = 4.0 // for each further note of a run that fits elsewhere
)

// Decisions.
const (
	advanceOdds = 1.0 // against staying, before a step is reported
	jumpOdds    = 1.5 // against everything near the present place
	rivalFade   = 0.3 // for each note: a far hypothesis must prove itself soon, or a twin passage wins on noise
)

// Following sound.
const (
	soundEarlySpread   = 0.15
	soundLateSpread    = 0.3
	soundJitter        = 0.03   // seconds
	soundSkipRate      = 0.01   // of an event passing unheard
	soundAttackSeconds = 0.1    // for which a note may still be rising
	soundAttackShare   = 0.6    // of the evidence for an attack that it earns meanwhile
	leastHazard        = 0.001  // chance of moving on in any frame
	soundAdvanceOdds   = 1.5    // against staying, before a step is reported
	soundJumpOdds      = 30.0   // against everything near the present place
	soundRivalFade     = 0.02   // for each frame
	soundJumpRate      = 0.003  // scales every chance of a jump: a heard pitch is less sure than a key
	shiftRate          = 0.0002 // of moving to another octave or tuning
	openingHazard      = 0.002  // chance of the first note in any frame
	openingFit         = 0.08   // log likelihood ratio a frame that the first note must beat
)
