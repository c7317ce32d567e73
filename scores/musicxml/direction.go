package musicxml

import (
	"strings"

	"github.com/accompanist/accompanist/internal/format/text"
	"github.com/accompanist/accompanist/scores"
)

// pedalLag lets the pedal go down just after its chord, as a pianist's does, so that it does not catch the last one.
const pedalLag = 0.06

func (r *partReader) readDirection(direction *element) {
	at := r.here
	at.offset = max(0, at.offset+direction.number("offset")/r.divisions)
	metronome := 0.0
	for _, kind := range direction.all("direction-type") {
		for _, mark := range kind.children {
			switch mark.name {
			case "words":
				r.readWords(strings.ToLower(mark.text), at)
			case "metronome":
				metronome = metronomeBPM(mark)
			case "dynamics":
				r.readDynamics(mark, at)
			case "wedge":
				r.readWedge(mark.attr("type"), at)
			case "pedal":
				r.readPedal(mark.attr("type"), at)
			case "rehearsal":
				r.sheet.bars[at.bar].Mark = text.Line(mark.text)
			case "segno":
				r.sheet.signs[at.bar].Segno = true
			case "coda":
				r.sheet.signs[at.bar].CodaSign = true
			}
		}
	}
	r.readSound(direction.child("sound"), at, metronome)
}

func (r *partReader) readSound(sound *element, at place, bpm float64) {
	if tempo := number(sound.attr("tempo")); tempo > 0 {
		bpm = tempo
	}
	if bpm > 0 {
		r.sheet.tempi = append(r.sheet.tempi, tempoMark{place: at, kind: exactTempo, value: bpm})
	}
	r.sheet.signs[at.bar].readSound(sound)
}

func (r *partReader) readWords(words string, at place) {
	r.sheet.signs[at.bar].readWords(words)
	if mark, ok := tempoWords(words, scores.Bar{Beats: r.beats, BeatType: r.beatType}); ok {
		mark.place = at
		r.sheet.tempi = append(r.sheet.tempi, mark)
	}
	switch {
	case hasWord(words, "cresc"):
		r.readWedge("crescendo", at)
	case hasWord(words, "dim", "decresc"):
		r.readWedge("diminuendo", at)
	case hasWord(words, "cadenza", "ad lib"):
		r.sheet.pauses = append(r.sheet.pauses, pause{at, max(1, 4*float64(r.beats)/float64(r.beatType)-at.offset)})
	}
}

func (r *partReader) readPedal(kind string, at place) {
	if kind == "stop" || kind == "change" || kind == "start" {
		r.controls = append(r.controls, placedControl{at, scores.Message{scores.Controller, scores.SustainPedal, 0}})
	}
	if kind == "start" || kind == "change" || kind == "resume" {
		at.offset += pedalLag
		r.controls = append(r.controls, placedControl{at, scores.Message{scores.Controller, scores.SustainPedal, 127}})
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
