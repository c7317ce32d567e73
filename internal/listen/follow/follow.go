// Package follow finds a soloist's place in the score from what was just heard.
package follow

// Frame is how well a moment of sound fits the score, as log likelihood ratios. shift is
// the semitones by which the player is above the written pitch.
type Frame interface {
	// Sounding weighs whether the event's notes are in the air.
	Sounding(event, shift int) float64
	// Struck weighs whether they begin just now.
	Struck(event, shift int) float64
}

// NoPitch is Evidence.Pitch when no note began.
const NoPitch = -1

// Evidence is one key press, or one frame of sound.
type Evidence struct {
	// Time is when it happened, with the lag of hearing taken off.
	Time float64
	// Pitch is a note that has just begun, or NoPitch.
	Pitch int
	// Frame is nil for a key press.
	Frame Frame
	// Presence runs from 0 for silence to 1 for a soloist who is plainly playing.
	Presence float64
	// Tonal is set while a steady musical pitch is heard, which talk and coughs are not.
	Tonal bool
}

// Position is where a follower has the soloist.
type Position struct {
	// Event is the last one reached; before the first note, the one before the start.
	Event int
	// Onset is when the event began.
	Onset      float64
	Confidence float64
	// Jumped is set on arriving by a restart, a skip or a repeat sign.
	Jumped bool
	// Doubtful is set when a note came at the event's time that may be an ornament before one of its own.
	Doubtful bool
	// Shift is the semitones by which the player is above the written pitch.
	Shift int
	// Slips is the recent share of notes that were wrong or left out, and Omissions of those left out.
	Slips, Omissions float64
}

// Follower is fed evidence in order of time. Both methods are real-time safe.
type Follower interface {
	// Reset expects the event next, at a stretch of the written tempo.
	Reset(next int, stretch float64)
	Hear(Evidence) Position
}

// Followers lists the followers by name.
var Followers = map[string]func(*Chart) Follower{
	"ghost":   func(c *Chart) Follower { return NewGhost(c, liveBeam) },
	"hybrid":  newHybrid,
	"dtw":     newDTW,
	"rating":  newRating,
	"viterbi": newViterbi,
}
