package scheduler

// How the accompaniment catches up, fitted to recorded performances (see docs/methods.md).
const (
	catchUpSeconds = 0.24  // a note that the soloist has overtaken by less is still played
	leastPace      = 0.7   // share of its interval that a note keeps from the one before
	sharedDelay    = 0.035 // seconds that a shared note may wait for one that is catching up
	underSoloist   = 0.76  // the accompaniment's velocity against the soloist's
)
