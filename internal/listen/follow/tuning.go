package follow

// The ghost follower's constants, fitted to recorded performances (see docs/methods.md).
// A rate is a chance for each note; a spread is of the logarithm of an interval.

// Timing.
const (
	softening         = 0.022 // seconds added to every interval, so that the shortest are not judged finely
	doubtWeight       = 0.26  // of the tempo's own variance, in a prediction's
	steadinessDoubt   = 0.29  // keeps a steady player's spreads from narrowing all the way
	hurryPenalty      = 0.03  // thins the early tail: players linger far more often than they rush
	keyEarlySpread    = 0.12
	keyLateSpread     = 0.12
	keyJitter         = 0.018  // seconds
	pauseRate         = 0.0049 // of a wait that the tempo does not explain
	chordSeconds      = 0.06   // between the notes of a plain chord
	rollSeconds       = 0.36   // between the notes of a rolled one
	rollShare         = 0.47
	graceFreedom      = 8.6  // of the time before a grace note that is written in time
	afterGraceFreedom = 10.0 // and of the time after it
	slowRollShare     = 0.02 // of a chord spread out at leisure
)

// Slips at a keyboard.
const (
	wrongRate      = 0.0087
	skipRate       = 0.0094
	furtherSkip    = 0.06  // for each further event skipped
	graceSkipRate  = 0.17  // of a grace note coming late or never
	lateGraceRate  = 0.087 // of such a note coming after its chord has begun
	swapRate       = 0.097 // of two notes that are all but together changing places
	swapSeconds    = 0.066 // between them, over which that fades
	thinRate       = 0.068 // of leaving a note out of a chord
	lateRate       = 0.074 // of a left-out note coming after the next chord has begun
	neighbourSlip  = 0.19  // chance of one pitch within a tone of the right one
	octaveSlip     = 0.1
	farSlip        = 0.0015
	runWrongChance = 0.00046 // of any one wrong pitch, straight after another
	slipMemory     = 0.023   // how fast the player's own rate of slips is learned, per note
	slipGain       = 48.0    // how much that rate multiplies the rates above
	slipPrior      = 16.0    // notes without a slip that are assumed before the first
	omissionMemory = 0.021   // as slipMemory, for notes left out
	omissionGain   = 14.0    // how much their rate adds to the factor on skipRate
)

// Ghost states: notes that the score does not have.
const (
	extraRate       = 0.03
	secondExtraRate = 0.095
	runExtraRate    = 0.24
	markedExtraRate = 0.23 // under an ornament sign, or before grace notes
	ornamentSeconds = 0.049
	ornamentSpread  = 0.033 // seconds
	brushShare      = 0.32  // of extra notes struck together with a right one
	strayShare      = 0.17  // of extra notes that come at any time
	trillChance     = 0.9   // of a quick extra note returning to the pitch before last
	nearChance      = 0.13  // of an extra note being one pitch near the line
	farChance       = 0.0055
	repeatChance    = 0.04  // of an extra note repeating a recent one, as in a tremolo
	repeatMemory    = 0.047 // how fast a habit of striking notes again is learned
	repeatGain      = 2.6   // of that habit, as a rate
	appoggiatura    = 0.29  // of a wrong note being followed by the right one
	overdueFloor    = 0.098 // least survival, so that a long trill is not abandoned
)

// Jumps.
const (
	forkRate        = 0.14    // of leaving out a repeat, or taking it again
	pauseJumpRate   = 0.042   // after a silence
	jumpPause       = 1.4     // seconds that make a silence
	writtenStop     = 0.035   // share of that chance that a written silence leaves
	runningJump     = 1.6e-05 // with no silence
	dropoutRate     = 0.00079 // of leaving out bars and coming back in time
	dropoutGain     = 840.0   // how much the player's rate of slips multiplies that
	dropoutFreedom  = 0.24    // of the time at which they come back
	dropoutLanding  = 88.0    // weight as a landing from which a place is as likely for that as a bar line
	dropoutSeconds  = 0.3     // that a note must be overdue by, for that
	dropoutAnywhere = 0.0096  // share of the chance that is left away from a bar line
	dropoutWrong    = 0.41    // share that is left for coming back on a wrong note
	restartGain     = 5.9     // on all chances of a jump, once the player has gone back
	endStopGain     = 150.0   // how much likelier a stop is at the end of the piece than at any note
	backBars        = 7.1     // how far back a player usually goes
	aheadBars       = 9.4
	aheadShare      = 0.41
	anywhereShare   = 0.03
	openingShare    = 0.017 // of starting again from the top
	closeLanding    = 0.24  // share of the chance that is left for the present bar and the next
	barLanding      = 100.0 // how much likelier than any note a bar's first is, as a place to restart
	markLanding     = 300.0 // a rehearsal mark
	phraseLanding   = 3.2   // a note after a rest
	openingLanding  = 400.0
	returnLanding   = 94.0 // a place where this player has restarted before
	runGain         = 1.2  // for each further note of a run that fits elsewhere
)

// Decisions.
const (
	advanceOdds     = 0.93 // against staying, before a step is reported
	jumpOdds        = 0.8  // against everything near the present place
	runningJumpOdds = 5.7  // the same with no silence
	jumpCaution     = 49.0 // how much the rate of slips multiplies both
	rivalFade       = 0.13 // for each note
	rivalFloor      = 0.05 // weight at which that fading stops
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
	soundJumpOdds      = 15.0    // against everything near the present place
	soundRivalFade     = 0.029   // for each frame
	soundJumpRate      = 0.06    // scales every chance of a jump: a heard pitch is less sure than a key
	soundRunGain       = 2.0     // for each further note of a run that fits elsewhere
	lostGain           = 8.0     // logarithm of the factor on jumps, when no sound fits the present place
	shiftRate          = 0.00025 // of moving to another octave or tuning
	fittingMemory      = 0.03    // weight of a frame in the share that fitted
	lostFitting        = 0.6     // share below which confidence falls
	openingHazard      = 0.0024  // chance of the first note in any frame
	glideDoubt         = 0.2     // share of the evidence for it that is set aside until a pitch is held
	openingFit         = 0.074   // log likelihood ratio a frame that the first note must beat
)
