package align

// The fine pass's constants, fitted to recordings (see docs/methods.md). Times are in seconds.
const (
	searchSeconds = 0.06  // spread of the search about the first estimate
	riseKnee      = 0.1   // share of a partial's peak below which its rise counts for little
	lineLag       = 0.035 // from an onset to the steepest rise, for a single line
	chordLag      = 0.022 // the same for chords
)
