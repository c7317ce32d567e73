// Package fitted holds every number that was fitted to recordings, as data. Only the fitter, in
// internal/testkit/fit, ever changes one. A number that was chosen for a reason is a constant beside its use.
//
// Times are in seconds. A field's tags give its bounds, "least" and "most", and the value at which
// its term is "off", by which the fitter tells whether it earns its place.
package fitted

// Groups lists the parameter structs by name.
var Groups = map[string]any{
	"Keys":      &Keys,
	"Stumbles":  &Stumbles,
	"Jumps":     &Jumps,
	"Sound":     &Sound,
	"Line":      &Line,
	"Tempo":     &Tempo,
	"Waiting":   &Waiting,
	"Hedging":   &Hedging,
	"Playing":   &Playing,
	"Learning":  &Learning,
	"Aligning":  &Aligning,
	"Analysis":  &Analysis,
	"Chords":    &Chords,
	"Templates": &Templates,
	"Echo":      &Echo,
}
