package engine

// How the accompanist waits and weighs, fitted to recorded performances (see docs/methods.md).
// Times are in seconds. A share is of the interval that leads to the awaited note.

// With a keyboard.
const (
	melodyLead     = 0.02  // by which a melody comes before its accompaniment
	leadShare      = 0.04  // more: the notes after a long melody note start broadly, then move on
	urgency        = 0.06  // share by which the notes between then move on
	freeFrom       = 0.015 // error of predictions from which a player is free
	freeRange      = 0.04  // more, at which they are wholly so
	missingMemory  = 0.12  // weight of the latest note in that error
	patience       = 0.55  // before a shared note is played without the soloist
	patienceShare  = 0.32
	patienceDoubt  = 2.1   // times the recent error of predictions
	heldPatience   = 1.4   // share more, while the soloist still holds a key
	passedPatience = 0.67  // share that is left after a note has been let go by
	passAfter      = 0.24  // share more, before the notes after it are played too
	passCatchUp    = 0.08  // of the wait that is then made up
	slipImpatience = 22.0  // divides patience, times the share of recent slips
	doubtSeconds   = 0.04  // after a wrong note, for the right one to follow
	graceSeconds   = 0.26  // after a written grace note, for the main note to follow
	slipCertainty  = 23.0  // divides that, times the share of recent slips
	rewindSeconds  = 1.4   // that the accompaniment may be ahead before it goes back
	loudnessFast   = 0.88  // weight of the latest note in the phrasing
	loudnessSlow   = 0.045 // the same in the general level
	phrasingShare  = 0.86  // of the phrasing, against the general level
)

// With a microphone.
const (
	hedge         = 0.023 // after a shared note is due, before it is played unheard
	hedgeShare    = 0.04
	hedgeDoubt    = 0.16 // times the recent error of predictions
	hedgeBelow    = 0.43 // confidence in the last note
	breathSeconds = 0.42 // of silence that still counts as holding a note
	micPatience   = 1.9  // more, while the soloist is still heard
)
