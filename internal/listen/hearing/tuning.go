package hearing

// The default hearing's constants, fitted to recordings (see docs/methods.md). Times are in seconds.

// Analysis.
const (
	toneRise    = 0.075 // of the window that hears which notes sound
	toneFall    = 0.015
	attackRise  = 0.05 // of the window that hears notes begin
	attackFall  = 0.011
	hearingLag  = 0.038  // from an onset to the frame that shows it best
	noiseMargin = 1.1    // times the noise floor, below which a band is ignored
	levelDecay  = 0.0021 // share of the remembered level that fades each frame
	quietShare  = 0.033  // of that level, at which the soloist is half present
)

// Loudness.
const (
	phraseRise         = 0.05 // weight of a frame that is louder than the last few notes
	phraseFall         = 0.01 // and of one that is softer
	velocityPerDecibel = 2.7  // about the usual level
)

// Which notes sound.
const (
	tonePeakiness = 0.78 // share of the local mean that is taken off, leaving the partials
	toneFloor     = 0.23 // share of the sound that a template need not explain
	toneRolloff   = 0.76 // exponent by which partials weaken
	toneBlur      = 8.2  // hertz
	toneVibrato   = 0.21 // semitones
	heldWeight    = 0.54 // of a note held from before, against a new one
	ringWeight    = 0.13 // of the notes just released, which ring in the room or the pedal
	ringSeconds   = 0.51
	unwrittenFit  = 0.73 // how far below 0 a wrong note or an ornament can push a frame
)

// Vibrato.
const (
	depthMemory = 0.03 // weight of a strong partial in each frame
	leastSwing  = 0.1  // semitones from its centre, at which a partial can be seen to be in step with another
	stepSlack   = 0.2  // share of that by which they may differ
	depthGain   = 1.2  // the width of the templates, against the player's own spread of pitch
)

// When notes begin.
const (
	attackStrength = 1.2  // flux at which an attack is half certain
	attackAdapt    = 1.1  // times the recent flux that is added to that
	attackFloor    = 0.54 // share of the flux that a template need not explain
	attackRolloff  = 0.73
	attackBlur     = 7.1   // hertz
	attackVibrato  = 0.28  // semitones
	attackKnee     = 0.043 // share of the level above which a band grows logarithmically
	attackSpill    = 0.5   // share of its neighbours that a band must pass, so that vibrato is no attack
	againGain      = 0.92  // makes up for the stricter measure of a repeated note
	againOffset    = 0.28  // against a repeated note, which nothing but its attack can prove
)

// Weights of the evidence in one frame, for a single line and for chords. Frames overlap, so
// they are far from independent.
const (
	lineTone    = 0.42
	lineAttack  = 4.3 // of an attack's pitches
	lineBonus   = 2.3 // of any attack
	lineOffset  = 1.5 // against an onset with no attack
	chordTone   = 2.1
	chordAttack = 10.0
	chordBonus  = 6.9
	chordOffset = 2.8
)

// The accompaniment, as the microphone hears it.
const (
	echoMargin          = 1.5   // allows for a partial being louder than expected
	echoClear           = 3.0   // times that, above which a band is surely the soloist's
	swingClear          = 0.55  // the same for a partial that swings
	clearLeak           = 0.02  // share of the other partials' power that those bands must pass
	clearFloor          = 0.25  // the same for the noise floor
	vibrantClear        = 4.5   // added to echoClear for a player who has a vibrato
	vibrantLeak         = 0.04  // the same for clearLeak
	vibrantFrames       = 40.0  // of vibrato that show it
	companyFade         = 0.013 // share of the belief in a soloist that fades each frame
	companyGone         = 0.2   // belief below which they are gone
	companyEnough       = 0.48  // more, from which they are wholly present
	echoLeak            = 0.029 // share of its power that may pass for the soloist's
	echoThump           = 0.04  // of a note's attack, across all bands
	echoWidth           = 1.6   // bands
	echoRing            = 0.2   // time constant of a released note, at the shortest
	echoLearning        = 0.036 // share of an error that is corrected in each frame
	fadeLearning        = 0.009 // the same for how fast released notes fade
	echoPartialLearning = 0.016 // the same for one partial of one pitch
	echoCaution         = 0.42  // of that, when it expected too much
	sharedLesson        = 0.49  // of that again, in a band that the soloist shares
	farTooMuch          = 0.1   // share of the expected power below which there is no need for echoCaution
	echoOpening         = 0.25  // its level against the soloist's, until it has been heard
)
