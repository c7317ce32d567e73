// Package shorthand turns music typed as short text into MusicXML. The bundled
// pieces and the tests' material are entered in it.
//
// A staff is bars separated by "|". A note is a pitch and a length, as in "F#4/8." (a
// dotted quaver); the length carries over when left out. "r" is a rest and "+" joins a
// chord. A bar may start with "(:" and end with ":)" to repeat. "!p" is a dynamic
// and "^" after a note a fermata.
package shorthand

import (
	"fmt"
	"html"
	"strconv"
	"strings"
)

const divisions = 48

// Piece is a whole score.
type Piece struct {
	Title, Composer string
	Fifths          int
	Beats, BeatType int
	Tempo           int // quarters a minute
	Parts           []Part
}

// Part is one instrument. A second staff has a bass clef.
type Part struct {
	Name    string
	Program int // General MIDI, from 1
	Staves  []string
}

// MusicXML writes the piece out.
func (p Piece) MusicXML() []byte {
	var b strings.Builder
	fmt.Fprintf(&b, `<?xml version="1.0" encoding="UTF-8"?><score-partwise version="4.0"><movement-title>%s</movement-title>`, html.EscapeString(p.Title))
	fmt.Fprintf(&b, `<identification><creator type="composer">%s</creator></identification><part-list>`, html.EscapeString(p.Composer))
	for i, part := range p.Parts {
		fmt.Fprintf(&b, `<score-part id="P%d"><part-name>%s</part-name><midi-instrument id="I%[1]d"><midi-program>%[3]d</midi-program></midi-instrument></score-part>`,
			i+1, html.EscapeString(part.Name), max(1, part.Program))
	}
	b.WriteString("</part-list>")
	for i, part := range p.Parts {
		fmt.Fprintf(&b, `<part id="P%d">`, i+1)
		p.writePart(&b, part, i == 0)
		b.WriteString("</part>")
	}
	b.WriteString("</score-partwise>")
	return []byte(b.String())
}

func (p Piece) writePart(b *strings.Builder, part Part, top bool) {
	var staves []*staff
	for i, music := range part.Staves {
		staves = append(staves, &staff{number: i + 1, bars: strings.Split(music, "|"), value: "4", piece: p})
	}
	first := 1
	for i, bar := range staves[0].bars {
		var body strings.Builder
		length := 0
		for _, s := range staves {
			if length > 0 {
				fmt.Fprintf(&body, "<backup><duration>%d</duration></backup>", length)
			}
			length = s.writeBar(&body, s.bars[i])
		}
		if i == 0 && length < 4*divisions*p.Beats/p.BeatType {
			first = 0
		}
		fmt.Fprintf(b, `<measure number="%d">`, first+i)
		if i == 0 {
			p.writeOpening(b, len(staves), top)
		}
		if strings.Contains(bar, "(:") {
			b.WriteString(`<barline location="left"><repeat direction="forward"/></barline>`)
		}
		b.WriteString(body.String())
		if strings.Contains(bar, ":)") {
			b.WriteString(`<barline><bar-style>light-heavy</bar-style><repeat direction="backward"/></barline>`)
		} else if i == len(staves[0].bars)-1 {
			b.WriteString(`<barline><bar-style>light-heavy</bar-style></barline>`)
		}
		b.WriteString("</measure>")
	}
}

func (p Piece) writeOpening(b *strings.Builder, staves int, top bool) {
	fmt.Fprintf(b, `<attributes><divisions>%d</divisions><key><fifths>%d</fifths></key><time><beats>%d</beats><beat-type>%d</beat-type></time><staves>%d</staves>`,
		divisions, p.Fifths, p.Beats, p.BeatType, staves)
	b.WriteString(`<clef number="1"><sign>G</sign><line>2</line></clef>`)
	if staves > 1 {
		b.WriteString(`<clef number="2"><sign>F</sign><line>4</line></clef>`)
	}
	b.WriteString("</attributes>")
	if top {
		fmt.Fprintf(b, `<direction placement="above"><direction-type><metronome><beat-unit>quarter</beat-unit><per-minute>%d</per-minute></metronome></direction-type></direction>`, p.Tempo)
	}
}

// length returns a note value such as "8." in divisions.
func length(value string) int {
	denominator, _ := strconv.Atoi(strings.TrimSuffix(value, "."))
	if strings.HasSuffix(value, ".") {
		return 6 * divisions / denominator
	}
	return 4 * divisions / denominator
}
