package hearing

// The default hearing's constants, fitted to recordings (see docs/methods.md). Times are in seconds.

// Analysis.
const (
	toneRise    = 0.06 // of the window that hears which notes sound
	toneFall    = 0.02
	attackRise  = 0.04 // of the window that hears notes begin
	attackFall  = 0.012
	hearingLag  = 0.03  // from an onset to the frame that shows it best
	noiseMargin = 1.5   // times the noise floor, below which a band is ignored
	levelDecay  = 0.002 // share of the remembered level that fades each frame
	quietShare  = 0.03  // of that level, at which the soloist is half present
)

// Which notes sound.
const (
	tonePeakiness = 0.8  // share of the local mean that is taken off, leaving the partials
	toneFloor     = 0.25 // share of the sound that a template need not explain
	toneRolloff   = 0.7  // exponent by which partials weaken
	toneBlur      = 10.0 // hertz
	toneVibrato   = 0.25 // semitones
	heldWeight    = 0.6  // of a note held from before, against a new one
	ringWeight    = 0.2  // of the notes just released, which ring in the room or the pedal
	ringSeconds   = 0.5
	unwrittenFit  = 0.6 // how far below 0 a wrong note or an ornament can push a frame
)

// When notes begin.
const (
	attackStrength = 1.0 // flux at which an attack is half certain
	attackAdapt    = 1.0 // times the recent flux that is added to that
	attackFloor    = 0.3 // share of the flux that a template need not explain
	attackRolloff  = 0.6
	attackBlur     = 14.0 // hertz
	attackVibrato  = 0.25 // semitones
	attackKnee     = 0.05 // share of the level above which a band grows logarithmically
	attackSpill    = 0.7  // share of its neighbours that a band must pass, so that vibrato is no attack
)

// Weights of the evidence in one frame, for a single line and for chords. Frames overlap, so
// they are far from independent.
const (
	lineTone    = 0.5
	lineAttack  = 4.0 // of an attack's pitches
	lineBonus   = 2.0 // of any attack
	lineOffset  = 3.0 // against an onset with no attack
	chordTone   = 1.5
	chordAttack = 12.0
	chordBonus  = 5.0
	chordOffset = 4.0
)
