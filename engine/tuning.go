package engine

// How the accompanist waits and weighs, fitted to recorded performances (see docs/methods.md).
// Times are in seconds. A share is of the interval that leads to the awaited note.

// With a keyboard.
const (
	melodyLead     = 0.016 // by which a melody comes before its accompaniment
	leadShare      = 0.03  // more: the notes after a long melody note start broadly, then move on
	breadth        = 0.95  // scales the time of the notes between the soloist's
	patience       = 0.17  // before a shared note is played without the soloist
	patienceShare  = 0.24
	patienceDoubt  = 3.2   // times the recent error of predictions
	heldPatience   = 1.4   // share more, while the soloist still holds a key
	passedPatience = 0.6   // share that is left after a note has been let go by
	passAfter      = 0.2   // share more, before the notes after it are played too
	passCatchUp    = 0.23  // of the wait that is then made up
	slipImpatience = 14.0  // divides patience, times the share of recent slips
	doubtSeconds   = 0.069 // after a wrong note, for the right one to follow
	graceSeconds   = 0.3   // after a written grace note, for the main note to follow
	slipCertainty  = 33.0  // divides that, times the share of recent slips
	rewindSeconds  = 1.5   // that the accompaniment may be ahead before it goes back
	loudnessFast   = 0.54  // weight of the latest note in the phrasing
	loudnessSlow   = 0.06  // the same in the general level
	phrasingShare  = 0.87  // of the phrasing, against the general level
)

// With a microphone.
const (
	hedge         = 0.023 // after a shared note is due, before it is played unheard
	hedgeShare    = 0.04
	hedgeDoubt    = 0.16   // times the recent error of predictions
	hedgeBelow    = 0.43   // confidence in the last note
	breathSeconds = 0.43   // of silence that still counts as holding a note
	micPatience   = 1.9    // more, while the soloist is still heard
	micLead       = 0.0099 // by which the notes between are held back, as melodyLead is at a keyboard
)
