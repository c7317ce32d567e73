package musicxml

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/accompanist/accompanist/internal/format/text"
	"github.com/accompanist/accompanist/scores"
)

// partReader walks through one part's measures.
type partReader struct {
	sheet *sheet
	part  scores.Part
	// drums holds the MIDI key of each unpitched instrument.
	drums map[string]int

	here            place
	chordStart      float64
	divisions       float64
	beats, beatType int
	metred          bool
	fifths          int
	transpose       int

	notes    []writtenNote
	controls []placedControl
	dynamics []dynamicMark
}

type placedControl struct {
	place
	message scores.Message
}

func newPartReader(s *sheet, index int, listing *element) *partReader {
	r := &partReader{sheet: s, divisions: 1, beats: 4, beatType: 4, drums: map[string]int{}}
	r.part.Name = cmp.Or(text.Line(listing.value("part-name")), text.Line(listing.value("score-instrument", "instrument-name")), fmt.Sprint("Part ", index+1))
	r.part.Staves = 1
	if r.part.Channel = index % 15; r.part.Channel >= scores.DrumChannel {
		r.part.Channel++
	}
	instrument := listing.child("midi-instrument")
	if instrument.number("midi-channel") == scores.DrumChannel+1 {
		r.part.Channel = scores.DrumChannel
	}
	if program := instrument.number("midi-program"); program >= 1 && program <= 128 {
		r.controls = append(r.controls, placedControl{message: scores.Message{scores.ProgramChange, byte(program - 1)}})
	}
	for _, instrument := range listing.all("midi-instrument") {
		r.drums[instrument.attr("id")] = int(instrument.number("midi-unpitched")) - 1
	}
	return r
}

func (r *partReader) readMeasure(index int, measure *element) {
	r.here, r.chordStart = place{bar: index}, 0
	bar := &r.sheet.bars[index]
	for _, child := range measure.children {
		switch child.name {
		case "attributes":
			r.readAttributes(child)
		case "note":
			r.readNote(child)
		case "backup":
			r.here.offset = max(0, r.here.offset-r.duration(child))
		case "forward":
			r.here.offset += r.duration(child)
		case "direction":
			r.readDirection(child)
		case "sound":
			r.readSound(child, r.here, 0)
		case "barline":
			r.sheet.signs[index].readBarline(child)
		}
		bar.Length = max(bar.Length, r.here.offset)
	}
	if bar.Beats == 0 {
		bar.Beats, bar.BeatType, r.sheet.signs[index].metred = r.beats, r.beatType, r.metred
	}
}

func (r *partReader) duration(e *element) float64 { return max(0, e.number("duration")) / r.divisions }

func (r *partReader) readAttributes(attributes *element) {
	if divisions := attributes.number("divisions"); divisions > 0 {
		r.divisions = divisions
	}
	if attributes.has("key", "fifths") {
		r.fifths = int(attributes.number("key", "fifths"))
	}
	r.part.Staves = min(16, max(r.part.Staves, int(attributes.number("staves"))))
	if transpose := attributes.child("transpose"); transpose != nil {
		r.transpose = int(transpose.number("chromatic") + 12*transpose.number("octave-change"))
	}
	// A signature such as 3+2/8 + 1/4 counts in its smallest unit.
	counts, units := attributes.child("time").all("beats"), attributes.child("time").all("beat-type")
	length, smallest := 0.0, 0.0
	for i := range min(len(counts), len(units)) {
		unit := max(1, number(units[i].text))
		for term := range strings.SplitSeq(counts[i].text, "+") {
			length += number(term) / unit
		}
		smallest = max(smallest, unit)
	}
	if beats := math.Round(length * smallest); beats >= 1 && beats <= 256 && smallest <= 256 {
		r.beats, r.beatType, r.metred = int(beats), int(smallest), true
	}
}

// finish turns what was written into sounding notes, once the bars are laid out.
func (r *partReader) finish() scores.Part {
	for i := range r.notes {
		r.notes[i].At = r.sheet.at(r.notes[i].place)
	}
	countGraces(r.notes)
	joinPairs(r.notes)
	slices.SortStableFunc(r.notes, func(a, b writtenNote) int { return cmp.Compare(a.At, b.At) })
	levels := r.loudnessCurve()
	notes := joinTies(withoutSpelledOrnaments(r.notes), r.sheet)
	for _, note := range notes {
		velocity := cmp.Or(note.ownLevel, levels.at(note.At)) + note.accent + levels.accentAt(note.At)
		note.Velocity = uint8(min(127, max(1, velocity)))
		r.part.Notes = append(r.part.Notes, note.Note)
	}
	if len(notes) == 0 {
		return r.part
	}
	for _, control := range r.controls {
		r.part.Controls = append(r.part.Controls, scores.Control{At: r.sheet.at(control.place), Message: control.message})
	}
	slices.SortStableFunc(r.part.Controls, func(a, b scores.Control) int { return cmp.Compare(a.At, b.At) })
	return r.part
}
