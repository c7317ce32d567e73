package rehearsal

// How far earlier takes are believed, fitted to recorded pianists (see docs/methods.md).
const (
	shapePrior    = 0.9   // takes' worth of belief in the written rhythm
	usualSpread   = 0.073 // between takes, of the logarithm of an interval
	typicalSpread = 0.03  // the median of that, for takes that are believed as shapePrior says
	spreadPrior   = 2.4   // takes' worth of belief in that
	lingerFrom    = 0.99  // times the usual length, from which an interval is a lingering
	lingerShare   = 0.51  // of that time, which is put at its end
)
