package musicxml

import (
	"math"
	"slices"

	"github.com/accompanist/accompanist/scores"
)

// countGraces numbers each run of grace notes backwards from its main note. Notes are in file order.
func countGraces(notes []writtenNote) {
	for i := len(notes) - 2; i >= 0; i-- {
		if next := notes[i+1]; notes[i].Grace > 0 && next.Grace > 0 && next.place == notes[i].place && next.voice == notes[i].voice {
			if notes[i].Grace = next.Grace; !next.inChord {
				notes[i].Grace = min(next.Grace, 63) + 1
			}
		}
	}
}

// joinPairs gives glissandi and two-note tremolos the next note of their voice. Notes are in file order.
func joinPairs(notes []writtenNote) {
	const reach = 256
	for i := range notes {
		note := &notes[i]
		if !note.slides && !note.tremoloStart {
			continue
		}
		for j := i + 1; j < min(len(notes), i+reach); j++ {
			next := &notes[j]
			if next.voice != note.voice || next.At <= note.At || next.absorbed {
				continue
			}
			if note.slides {
				note.Ornament, note.Upper = scores.Glissando, next.Pitch
			} else if next.tremoloStop {
				note.Upper, note.Length, next.absorbed = next.Pitch, note.Length+next.Length, true
			}
			break
		}
	}
}

// withoutSpelledOrnaments drops invisible notes that only spell out a printed note's
// ornament, and marks that note as ornamented. Notes are in order of time.
func withoutSpelledOrnaments(notes []writtenNote) []writtenNote {
	const reach, neighbour = 96, 2
	var printed []int
	for i := range notes {
		if !notes[i].hidden && notes[i].Grace == 0 {
			printed = append(printed, i)
		}
	}
	for i := range notes {
		spelled := &notes[i]
		if !spelled.hidden || spelled.Length > 0.34 {
			continue
		}
		after, _ := slices.BinarySearch(printed, i)
		for _, j := range printed[max(0, after-reach):min(len(printed), after+reach)] {
			main := &notes[j]
			distance := math.Abs(float64(main.Pitch) - float64(spelled.Pitch))
			if main.At <= spelled.At+slack && spelled.At < main.End()-slack && distance <= neighbour && main.Length > spelled.Length+slack {
				spelled.absorbed = true
				if main.Ornament == scores.Plain && distance > 0 {
					main.Ornament = scores.Trill
				}
			}
		}
	}
	return slices.DeleteFunc(notes, func(n writtenNote) bool { return n.absorbed })
}

// joinTies makes one note of each chain of tied notes. Notes are in order of time.
func joinTies(notes []writtenNote, s *sheet) []writtenNote {
	const longestGap = 2 // quarters; the notes of a broken chord are tied across the rest of it
	var open [128][]int
	var joined []writtenNote
	for _, note := range notes {
		waiting := slices.DeleteFunc(open[note.Pitch], func(i int) bool { return joined[i].End() < note.At-longestGap })
		k := slices.IndexFunc(waiting, func(i int) bool { return math.Abs(joined[i].End()-note.At) < 0.02 })
		if k < 0 && note.tieStop {
			k = len(waiting) - 1
		}
		index := len(joined)
		if k >= 0 && note.Grace == 0 && (note.tieStop || note.voice == joined[waiting[k]].voice) {
			index = waiting[k]
			joined[index].Length = max(joined[index].Length, note.End()-joined[index].At)
			waiting = slices.Delete(waiting, k, k+1)
		} else if heldIntoEnding := note.tieStop && note.offset == 0 && len(s.signs[note.bar].Endings) > 0; !heldIntoEnding {
			joined = append(joined, note)
		}
		if note.tieStart && note.Grace == 0 && index < len(joined) && len(waiting) < 8 {
			waiting = append(waiting, index)
		}
		open[note.Pitch] = waiting
	}
	return joined
}
