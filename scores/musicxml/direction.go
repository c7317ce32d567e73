package musicxml

import (
	"strings"

	"github.com/accompanist/accompanist/internal/form"
	"github.com/accompanist/accompanist/internal/format/text"
	"github.com/accompanist/accompanist/scores"
)

// offsetBy moves the present place by an offset element, which may be nil.
func (r *partReader) offsetBy(offset *element) place {
	return place{r.here.bar, max(0, r.here.offset+offset.number()/r.divisions)}
}

func (r *partReader) readDirection(direction *element) {
	// An offset moves only the print, unless it says otherwise. But the ends of lines are placed by nothing else.
	at, lineAt := r.here, r.here
	switch offset := direction.child("offset"); offset.attr("sound") {
	case "yes":
		at, lineAt = r.offsetBy(offset), r.offsetBy(offset)
	case "":
		lineAt = r.offsetBy(offset)
	}
	var words []string
	for _, kind := range direction.all("direction-type") {
		for _, mark := range kind.children {
			switch mark.name {
			case "words", "symbol":
				words = append(words, mark.text)
			case "metronome":
				r.readMetronome(mark, at)
			case "dynamics":
				r.readDynamics(mark, at)
			case "wedge":
				r.readWedge(mark.attr("type"), lineAt)
			case "pedal":
				r.pedals = append(r.pedals, placed[*element]{lineAt, mark})
			case "rehearsal":
				r.sheet.bars[at.bar].Mark = text.Line(mark.text)
			case "segno":
				r.sheet.signs[at.bar].Segno = true
			case "coda":
				r.sheet.signs[at.bar].CodaSign = true
			}
		}
	}
	if len(words) > 0 {
		r.readWords(words, at)
	}
	if sound := direction.child("sound"); sound != nil {
		r.readSound(sound, at, direction.has("direction-type", "pedal"))
	}
}

func (r *partReader) readSound(sound *element, at place, hasPedalMark bool) {
	if offset := sound.child("offset"); offset != nil {
		at = r.offsetBy(offset)
	}
	if bpm := number(sound.attr("tempo")); bpm > 0 {
		r.sheet.tempi = append(r.sheet.tempi, tempoMark{place: at, kind: exactTempo, value: bpm})
	}
	if swing := sound.child("swing"); swing != nil {
		r.sheet.swings = append(r.sheet.swings, placed[form.Swing]{at, swingOf(swing)})
	}
	if !hasPedalMark {
		r.readPedalSounds(sound, at)
	}
	r.readInstrumentSounds(sound, at)
	r.sheet.signs[at.bar].readSound(sound)
}

func swingOf(swing *element) form.Swing {
	first, second := swing.number("first"), swing.number("second")
	if first <= 0 || second <= 0 || first == second {
		return form.Swing{}
	}
	unit := map[bool]float64{false: 0.5, true: 0.25}[swing.value("swing-type") == "16th"]
	return form.Swing{Unit: unit, First: min(0.8, max(0.2, first/(first+second)))}
}

// readWords takes a direction's pieces of text, which a change of font may have split anywhere.
func (r *partReader) readWords(pieces []string, at place) {
	written, signs := text.Line(strings.Join(pieces, " ")), &r.sheet.signs[at.bar]
	words := strings.ToLower(written)
	for _, piece := range pieces[:min(len(pieces), 8)] {
		if len(pieces) == 1 || !aboutAJump.MatchString(words) {
			signs.readWords(strings.ToLower(piece))
		}
	}
	if at.offset == 0 && (signs.Title == "" || movementNumber.MatchString(written)) && written != words {
		signs.Title = written
	}
	metre := scores.Bar{Beats: r.beats, BeatType: r.beatType}
	if mark, ok := tempoWords(words, metre); ok {
		mark.place = at
		r.sheet.tempi = append(r.sheet.tempi, mark)
	}
	r.readInstrumentWords(words, at)
	r.readPedalWords(words, at)
	switch {
	case hasWord(words, "cresc"):
		r.readWedge("crescendo", at)
	case hasWord(words, "dim", "decresc"):
		r.readWedge("diminuendo", at)
	case hasWord(words, "cadenza", "ad lib"):
		r.sheet.pauses = append(r.sheet.pauses, pause{place: at, length: max(1, metre.Full()-at.offset)})
	case hasWord(words, "colla voce", "colla parte", "col canto", "suivez", "a piacere", "follow voice", "with the voice", "mit der stimme"):
		r.sheet.pauses = append(r.sheet.pauses, pause{at, max(1, metre.Full()-at.offset), true})
	case hasWord(words, "straight", "no swing", "even 8", "even eighth"):
		r.sheet.swings = append(r.sheet.swings, placed[form.Swing]{place: at})
	case saysSwing.MatchString(words):
		r.sheet.swings = append(r.sheet.swings, placed[form.Swing]{at, form.Triplets})
	}
}

// hasWord reports whether a word of the text starts with one of the stems.
func hasWord(words string, stems ...string) bool {
	for _, stem := range stems {
		if strings.HasPrefix(words, stem) || strings.Contains(words, " "+stem) || strings.Contains(words, "("+stem) {
			return true
		}
	}
	return false
}
