package rehearsal

// How far earlier takes are believed, fitted to recorded pianists (see docs/methods.md).
const (
	shapePrior  = 0.59  // takes' worth of belief in the written rhythm
	usualSpread = 0.073 // between takes, of the logarithm of an interval
	spreadPrior = 2.4   // takes' worth of belief in that
	lingerFrom  = 0.99  // times the usual length, from which an interval is a lingering
	lingerShare = 0.51  // of that time, which is put at its end
)
