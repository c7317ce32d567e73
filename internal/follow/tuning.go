package follow

// The ghost follower's constants, fitted to recorded performances (see docs/methods.md).
// A rate is a chance for each note; a spread is of the logarithm of an interval.

// Timing.
const (
	softening         = 0.015 // seconds added to every interval, so that the shortest are not judged finely
	doubtWeight       = 0.39  // of the tempo's own variance, in a prediction's
	steadinessDoubt   = 0.29  // keeps a steady player's spreads from narrowing all the way
	hurryPenalty      = 0.089 // thins the early tail: players linger far more often than they rush
	keyEarlySpread    = 0.14
	keyLateSpread     = 0.15
	keyJitter         = 0.016 // seconds
	pauseRate         = 0.011 // of a wait that the tempo does not explain
	chordSeconds      = 0.054 // between the notes of a plain chord
	rollSeconds       = 0.25  // between the notes of a rolled one
	rollShare         = 0.49
	graceFreedom      = 5.0   // of the time before a grace note that is written in time
	afterGraceFreedom = 6.0   // and of the time after it
	slowRollShare     = 0.014 // of a chord spread out at leisure
)

// Slips at a keyboard.
const (
	wrongRate      = 0.0077
	skipRate       = 0.011
	furtherSkip    = 0.051 // for each further event skipped
	graceSkipRate  = 0.1   // of a grace note coming late or never
	lateGraceRate  = 0.1   // of such a note coming after its chord has begun
	swapRate       = 0.1   // of two notes that are all but together changing places
	swapSeconds    = 0.05  // between them, over which that fades
	thinRate       = 0.055 // of leaving a note out of a chord
	lateRate       = 0.17  // of a left-out note coming after the next chord has begun
	neighbourSlip  = 0.12  // chance of one pitch within a tone of the right one
	octaveSlip     = 0.12
	farSlip        = 0.0032
	runWrongChance = 0.004 // of any one wrong pitch, straight after another
	slipMemory     = 0.029 // how fast the player's own rate of slips is learned, per note
	slipPrior      = 20.0  // notes without a slip that are assumed before the first
	omissionMemory = 0.02  // the same for notes left out
	omissionGain   = 20.0  // how much their rate adds to the factor on skipRate
	slipGain       = 67.0  // how much that rate multiplies the rates above
)

// Ghost states: notes that the score does not have.
const (
	extraRate       = 0.039
	secondExtraRate = 0.2
	runExtraRate    = 0.19
	markedExtraRate = 0.17 // under an ornament sign, or before grace notes
	ornamentSeconds = 0.055
	ornamentSpread  = 0.033 // seconds
	brushShare      = 0.36  // of extra notes struck together with a right one
	strayShare      = 0.36  // of extra notes that come at any time
	trillChance     = 0.82  // of a quick extra note returning to the pitch before last
	nearChance      = 0.059 // of an extra note being one pitch near the line
	farChance       = 0.0046
	repeatChance    = 0.027 // of an extra note repeating a recent one, as in a tremolo
	repeatMemory    = 0.054 // how fast a habit of striking notes again is learned
	repeatGain      = 3.2   // of that habit, as a rate
	appoggiatura    = 0.18  // of a wrong note being followed by the right one
	overdueFloor    = 0.12  // least survival, so that a long trill is not abandoned
)

// Jumps.
const (
	forkRate       = 0.36   // of leaving out a repeat, or taking it again
	pauseJumpRate  = 0.03   // after a silence
	jumpPause      = 1.4    // seconds that make a silence
	writtenStop    = 0.037  // share of that chance that a written silence leaves
	runningJump    = 1e-05  // with no silence
	dropoutRate    = 0.0006 // of leaving out bars and coming back in time
	dropoutGain    = 600.0  // how much the player's rate of slips multiplies that
	dropoutFreedom = 0.25   // of the time at which they come back
	dropoutLanding = 47.0   // how much likelier a bar line is for it than any note
	restartGain    = 5.0    // on all chances of a jump, once the player has gone back
	endStopGain    = 100.0  // how much likelier a stop is at the end of the piece than at any note
	backBars       = 8.0    // how far back a player usually goes
	aheadBars      = 6.5
	aheadShare     = 0.33
	anywhereShare  = 0.031
	openingShare   = 0.02  // of starting again from the top
	closeLanding   = 0.3   // share of the chance that is left for the present bar and the next
	barLanding     = 47.0  // how much likelier than any note a bar's first is, as a place to restart
	markLanding    = 140.0 // a rehearsal mark
	phraseLanding  = 7.3   // a note after a rest
	openingLanding = 170.0
	returnLanding  = 100.0 // a place where this player has restarted before
	runGain        = 1.9   // for each further note of a run that fits elsewhere
)

// Decisions.
const (
	advanceOdds     = 1.1  // against staying, before a step is reported
	jumpOdds        = 0.92 // against everything near the present place
	runningJumpOdds = 5.0  // the same with no silence
	jumpCaution     = 30.0 // how much the rate of slips multiplies both
	rivalFade       = 0.13 // for each note
	rivalFloor      = 0.04 // weight at which that fading stops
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
	soundJumpOdds      = 24.0    // against everything near the present place
	soundRivalFade     = 0.029   // for each frame
	soundJumpRate      = 0.0056  // scales every chance of a jump: a heard pitch is less sure than a key
	shiftRate          = 0.00025 // of moving to another octave or tuning
	fittingMemory      = 0.02    // weight of a frame in the share that fitted
	lostFitting        = 0.6     // share below which confidence falls
	openingHazard      = 0.0024  // chance of the first note in any frame
	openingFit         = 0.074   // log likelihood ratio a frame that the first note must beat
)
