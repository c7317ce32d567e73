package abc

// context is what is in force at a note. Each note carries its own, so that parts can be put in any order.
type context struct {
	// key has the semitones by which each of the steps C to B is altered.
	key             [7]int
	fifths          int
	beats, beatType int
	clef            string
	// octaves is how far the notes are from their letters, and transpose the semitones by which they then sound away.
	octaves, transpose int
	tempo              tempo
}

// tempo is so many beats a minute, each of so many quarters. Either they or the words may be left out.
type tempo struct {
	words           string
	beat, perMinute float64
}

// full is the quarters in a bar; 0 in free time.
func (c context) full() float64 { return 4 * float64(c.beats) / float64(max(1, c.beatType)) }

type pitch struct {
	step, octave, alter int
	// shown is set if it has an accidental of its own.
	shown             bool
	tieStart, tieStop bool
}

// marks are what stands before a note or a bar line.
type marks struct {
	decorations, symbols, words []string
}

// note is a note, a chord or, with no pitches, a rest.
type note struct {
	context
	marks
	pitches []pitch
	// written is in quarters. In a tuplet, so many actual notes take the time of so many normal ones.
	written                 float64
	actual, normal          int
	tupletStart, tupletStop bool
	grace, slashed, hidden  bool
	// joined is set if no space comes before it, so that it shares a beam.
	joined                bool
	slurStarts, slurStops int
	// lyrics has an entry for each verse.
	lyrics []syllable
}

func (n *note) length() float64 {
	switch {
	case n.grace:
		return 0
	case n.actual > 0:
		return n.written * float64(n.normal) / float64(n.actual)
	}
	return n.written
}

type syllable struct {
	text string
	// continues is set if its word goes on, and continued if that began earlier.
	continues, continued bool
}

// barline is one, with any ending that begins after it.
type barline struct {
	marks
	// ends is how often the passage before is played, if that is repeated.
	ends          int
	starts        bool
	double, final bool
	ending        string
}

// item is one of these: a note, a bar line, the start of a part, or a return to the bar's start for a further line.
type item struct {
	note    *note
	bar     *barline
	part    string
	overlay bool
}

// voice is one line of music.
type voice struct {
	id, name string
	// program is General MIDI's, from 1; 0 if none is given.
	program int
	drums   bool
	items   []item

	// The rest is the state of reading it.
	context
	unit float64
	// accidentals holds this bar's, by step and octave.
	accidentals map[[2]int]int
	pending     marks
	last        *note
	// broken multiplies the next note's length, and tuplet counts the notes that are left of one.
	broken                 float64
	tuplet, actual, normal int
	tupletStart            bool
	slurs, barlines        int
	// sung is the item from which the latest words are laid, unsung the first after them, and verse how many lines of them there are.
	sung, unsung, verse int
	// wordsAt is the item that the next syllable goes to, and inWord is set after a hyphen.
	wordsAt int
	inWord  bool
}
