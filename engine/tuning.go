package engine

// How the accompanist waits and weighs, fitted to recorded performances (see docs/methods.md).
// Times are in seconds. A share is of the interval that leads to the awaited note.

// With a keyboard.
const (
	melodyLead     = 0.012 // by which a melody comes before its accompaniment
	breadth        = 1.01  // stretches the notes between the soloist's: early is worse than late
	patience       = 0.35  // before a shared note is played without the soloist
	patienceShare  = 0.5
	heldPatience   = 0.5  // more, while the soloist still holds a key
	slipImpatience = 20.0 // divides patience, times the share of recent slips
	playOnAfter    = 0.15 // more again, before the soloist is taken to have dropped out
	playOnCatchUp  = 0.5  // share of the wait that is made up on playing on
	doubtSeconds   = 0.09 // after a wrong note, for the right one to follow
	slipCertainty  = 40.0 // divides that, times the share of recent slips
	rewindSeconds  = 1.0  // that the accompaniment may be ahead before it goes back
	loudnessFast   = 0.35 // weight of the latest note in the phrasing
	loudnessSlow   = 0.06 // the same in the general level
	phrasingShare  = 0.65 // of the phrasing, against the general level
)

// With a microphone.
const (
	hedge         = 0.02 // after a shared note is due, before it is played unheard
	hedgeShare    = 0.03
	hedgeDoubt    = 0.2  // times the recent error of predictions
	hedgeBelow    = 0.7  // confidence in the last note
	breathSeconds = 0.5  // of silence that still counts as holding a note
	micPatience   = 1.2  // more, while the soloist is still heard
	micLead       = 0.01 // by which the notes between are held back, as melodyLead is at a keyboard
)
