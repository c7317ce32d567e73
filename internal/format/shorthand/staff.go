package shorthand

import (
	"fmt"
	"strings"
)

type staff struct {
	piece  Piece
	number int
	bars   []string
	value  string // of the last note
}

type chord struct {
	pitches, value, dynamic string
	at                      int
	fermata                 bool
}

var noteTypes = map[string]string{"1": "whole", "2": "half", "4": "quarter", "8": "eighth", "16": "16th", "32": "32nd"}

// writeBar returns the bar's length in divisions.
func (s *staff) writeBar(b *strings.Builder, bar string) int {
	var chords []chord
	at, dynamic := 0, ""
	for _, word := range strings.Fields(strings.NewReplacer("(:", "", ":)", "").Replace(bar)) {
		if mark, ok := strings.CutPrefix(word, "!"); ok {
			dynamic = mark
			continue
		}
		word, fermata := strings.CutSuffix(word, "^")
		pitches, value, given := strings.Cut(word, "/")
		if given {
			s.value = value
		}
		chords = append(chords, chord{pitches, s.value, dynamic, at, fermata})
		at, dynamic = at+length(s.value), ""
	}
	altered := map[string]int{}
	for i, c := range chords {
		if c.dynamic != "" {
			fmt.Fprintf(b, `<direction placement="below"><direction-type><dynamics><%s/></dynamics></direction-type><staff>%d</staff></direction>`, c.dynamic, s.number)
		}
		for j, pitch := range strings.Split(c.pitches, "+") {
			s.writeNote(b, c, pitch, j > 0, s.beam(chords, i), altered)
		}
	}
	return at
}

// beam joins short notes within a beat.
func (s *staff) beam(chords []chord, i int) string {
	beat := divisions
	if s.piece.BeatType == 8 {
		beat = 3 * divisions / 2
	}
	joins := func(j int) bool {
		return j >= 0 && j < len(chords) && chords[j].pitches != "r" && length(chords[j].value) < divisions && chords[j].at/beat == chords[i].at/beat
	}
	if !joins(i) {
		return ""
	}
	return map[[2]bool]string{{false, true}: "begin", {true, true}: "continue", {true, false}: "end"}[[2]bool{joins(i - 1), joins(i + 1)}]
}

func (s *staff) writeNote(b *strings.Builder, c chord, pitch string, inChord bool, beam string, altered map[string]int) {
	b.WriteString("<note>")
	if inChord {
		b.WriteString("<chord/>")
	}
	accidental := ""
	if pitch == "r" {
		b.WriteString("<rest/>")
	} else {
		step, octave := pitch[:1], pitch[len(pitch)-1:]
		alter := strings.Count(pitch, "#") - strings.Count(pitch, "b")
		fmt.Fprintf(b, "<pitch><step>%s</step><alter>%d</alter><octave>%s</octave></pitch>", step, alter, octave)
		expected, seen := altered[step+octave]
		if order := strings.Index("FCGDAEB", step); !seen && order < s.piece.Fifths {
			expected = 1
		} else if !seen && 6-order < -s.piece.Fifths {
			expected = -1
		}
		if altered[step+octave] = alter; alter != expected {
			accidental = "<accidental>" + []string{"flat", "natural", "sharp"}[alter+1] + "</accidental>"
		}
	}
	fmt.Fprintf(b, "<duration>%d</duration><voice>%d</voice><type>%s</type>", length(c.value), s.number, noteTypes[strings.TrimSuffix(c.value, ".")])
	if strings.HasSuffix(c.value, ".") {
		b.WriteString("<dot/>")
	}
	fmt.Fprintf(b, "%s<staff>%d</staff>", accidental, s.number)
	if beam != "" && !inChord {
		fmt.Fprintf(b, `<beam number="1">%s</beam>`, beam)
	}
	if c.fermata && !inChord {
		b.WriteString("<notations><fermata/></notations>")
	}
	b.WriteString("</note>")
}
