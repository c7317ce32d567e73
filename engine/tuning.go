package engine

// How the accompanist waits and weighs, fitted to recorded performances (see docs/methods.md).
// Times are in seconds. A share is of the interval that leads to the awaited note.

// With a keyboard.
const (
	melodyLead         = 0.034 // by which a melody comes before its accompaniment
	leadShare          = 0.011 // more: the notes after a long melody note start broadly, then move on
	urgency            = 0.089 // share by which the notes between then move on
	freeFrom           = 0.015 // error of predictions from which a player is free
	freeRange          = 0.042 // more, at which they are wholly so
	missingMemory      = 0.12  // weight of the latest note in that error
	patience           = 0.47  // before a shared note is played without the soloist
	patienceShare      = 0.7
	patienceDoubt      = 2.2    // times the recent error of predictions
	heldPatience       = 3.9    // share more, while the soloist still holds a key
	passedPatience     = 0.34   // share that is left after a note has been let go by
	passAfter          = 0.28   // share more, before the notes after it are played too
	passCatchUp        = 0.8    // of the wait that is then made up
	slipImpatience     = 21.0   // divides patience, times the share of recent slips
	omissionImpatience = 24.0   // the same for notes left out
	chordImpatience    = 0.35   // share of that which is left for a chord: one is seldom left out whole
	liftReach          = 0.13   // share by which a key may be lifted early, and still count as lifted on time
	liftSlack          = 0.037  // more
	liftImpatience     = 1.7    // added to the factor on impatience, when no key has followed it
	leastPatience      = 0.0063 // that is left however many the slips
	leastDoubt         = 1.2    // more, times the recent error of predictions
	doubtSeconds       = 0.049  // after a wrong note, for the right one to follow
	graceSeconds       = 0.22   // after a written grace note, for the main note to follow
	slipCertainty      = 11.0   // divides that, times the share of recent slips
	rewindSeconds      = 1.8    // that the accompaniment may be ahead before it goes back
	loudnessFast       = 0.81   // weight of the latest note in the phrasing
	loudnessSlow       = 0.062  // the same in the general level
	phrasingShare      = 0.77   // of the phrasing, against the general level
)

// With a microphone.
const (
	hedge         = 0.028 // after a shared note is due, before it is played unheard
	hedgeShare    = 0.031
	hedgeDoubt    = 0.23 // times the recent error of predictions
	hedgeBelow    = 0.35 // confidence in the last note
	breathSeconds = 0.57 // of silence that still counts as holding a note
	micPatience   = 2.3  // more, while the soloist is still heard
)
