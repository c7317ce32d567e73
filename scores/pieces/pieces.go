// Package pieces holds the bundled public-domain pieces.
package pieces

import (
	"maps"
	"slices"

	"github.com/accompanist/accompanist/internal/format/shorthand"
)

// Names lists the bundled pieces.
func Names() []string { return slices.Sorted(maps.Keys(bundled)) }

// MusicXML returns a bundled piece, or nil if there is none of that name.
func MusicXML(name string) []byte {
	if piece, ok := bundled[name]; ok {
		return piece.MusicXML()
	}
	return nil
}

var bundled = map[string]shorthand.Piece{
	"minuet": {
		Title: "Minuet in G", Composer: "Christian Petzold", Fifths: 1, Beats: 3, BeatType: 4, Tempo: 116,
		Parts: []shorthand.Part{{Name: "Piano", Program: 1, Staves: []string{
			`(: !mf D5/4 G4/8 A4 B4 C5 | D5/4 G4 G4 | E5 C5/8 D5 E5 F#5 | G5/4 G4 G4 |
			C5 D5/8 C5 B4 A4 | B4/4 C5/8 B4 A4 G4 | F#4/4 G4/8 A4 B4 G4 | A4/2. |
			D5/4 G4/8 A4 B4 C5 | D5/4 G4 G4 | E5 C5/8 D5 E5 F#5 | G5/4 G4 G4 |
			C5 D5/8 C5 B4 A4 | B4/4 C5/8 B4 A4 G4 | A4/4 B4/8 A4 G4 F#4 | G4/2. :) |
			!f B5/4 G5/8 A5 B5 G5 | A5/4 D5/8 E5 F#5 D5 | G5/4 E5/8 F#5 G5 D5 | C#5/4 B4/8 C#5 A4/4 |
			A4/8 B4 C#5 D5 E5 F#5 | G5/4 F#5 E5 | F#5 A4 C#5 | D5/2. |
			!mp D5/4 G4/8 F#4 G4/4 | E5 G4/8 F#4 G4/4 | D5 C5 B4 | A4/8 G4 F#4 G4 A4/4 |
			!mf D4/8 E4 F#4 G4 A4 B4 | C5/4 B4 A4 | B4/8 D5 G4/4 F#4 | B3+D4+G4/2.`,
			`G3+B3+D4/2 A3/4 | B3/2. | C4 | B3 | A3 | G3 | D4/4 B3 G3 | D4 D3/8 C4 B3 A3 |
			B3/2 A3/4 | G3 B3 G3 | C4/2. | B3/4 C4/8 B3 A3 G3 | A3/2 F#3/4 | G3/2 B3/4 | C4 D4 D3 | G3/2 G2/4 |
			G3/2. | F#3 | E3/4 G3 E3 | A3/2 A2/4 | A3/2. | B3/4 D4 C#4 | D4 F#3 A3 | D4 D3 C4 |
			B3 D4 B3 | C4 E4 C4 | B3 A3 G3 | D4/2 r/4 | D3/2 F#3/4 | E3 G3 F#3 | G3 B2 D3 | G3 D3 G2`,
		}}},
	},
	"ode-to-joy": {
		Title: "Ode to Joy", Composer: "Ludwig van Beethoven", Fifths: 2, Beats: 4, BeatType: 4, Tempo: 108,
		Parts: []shorthand.Part{
			{Name: "Melody", Program: 41, Staves: []string{
				`r/1 | r | !mf F#5/4 F#5 G5 A5 | A5 G5 F#5 E5 | D5 D5 E5 F#5 | F#5/4. E5/8 E5/2 |
				F#5/4 F#5 G5 A5 | A5 G5 F#5 E5 | D5 D5 E5 F#5 | E5/4. D5/8 D5/2 |
				E5/4 E5 F#5 D5 | E5 F#5/8 G5 F#5/4 D5 | E5 F#5/8 G5 F#5/4 E5 | D5 E5 A4/2 |
				!f F#5/4 F#5 G5 A5 | A5 G5 F#5 E5 | D5 D5 E5 F#5 | E5/4. D5/8 D5/2 | r/1`,
			}},
			{Name: "Piano", Program: 1, Staves: []string{
				`!mp D4+F#4/4 D4+F#4 E4+G4 F#4+A4 | C#4+E4/4. D4/8 D4+F#4/2 | r/4 D4+F#4 r D4+A4 | r C#4+E4 r C#4+G4 |
				r D4+F#4 r D4+F#4 | r D4+F#4 C#4+E4 C#4+A4 | r D4+F#4 r D4+A4 | r D4+G4 r D4+G4 |
				r D4+F#4 r D4+F#4 | C#4+G4/2 D4+F#4/4 A4 | r C#4+E4 r D4+F#4 | r C#4+G4 r D4+F#4 |
				r C#4+G4 r C#4+F#4 | D4+F#4 D4+G#4 C#4+A4 E4+G4 | !mf r D4+F#4 r D4+A4 | r D4+G4 r D4+G4 |
				r D4+F#4 r D4+F#4 | C#4+G4/2 D4+F#4/4 C#4+G4 | D4+F#4+A4/1`,
				`D3/2 A2 | A2 D3 | D3 D3 | A2 A2 | B2 A2 | A2 A2 | D3 C3 | B2 G2 | A2 A2 | A2 D3 |
				A2 D3 | A2 D3 | A2 A#2 | B2/4 E3 A2/2 | D3 C3 | B2 G2 | A2 A2 | A2 D3/4 A2 | D2+D3/1`,
			}},
		},
	},
	"greensleeves": {
		Title: "Greensleeves", Composer: "English traditional", Beats: 6, BeatType: 8, Tempo: 78,
		Parts: []shorthand.Part{
			{Name: "Melody", Program: 74, Staves: []string{
				`!mp A4/8 | C5/4 D5/8 E5/8. F5/16 E5/8 | D5/4 B4/8 G4/8. A4/16 B4/8 | C5/4 A4/8 A4/8. G#4/16 A4/8 | B4/4 G#4/8 E4/4 A4/8 |
				C5/4 D5/8 E5/8. F5/16 E5/8 | D5/4 B4/8 G4/8. A4/16 B4/8 | C5/8. B4/16 A4/8 G#4/8. F#4/16 G#4/8 | A4/2. |
				!mf G5/4. G5/8. F#5/16 E5/8 | D5/4 B4/8 G4/8. A4/16 B4/8 | C5/4 A4/8 A4/8. G#4/16 A4/8 | B4/4 G#4/8 E4/4. |
				G5/4. G5/8. F#5/16 E5/8 | D5/4 B4/8 G4/8. A4/16 B4/8 | !mp C5/8. B4/16 A4/8 G#4/8. F#4/16 G#4/8 | A4/2.^`,
			}},
			{Name: "Harp", Program: 47, Staves: []string{
				`!p r/8 | r A3 C4 r C4 E4 | r B3 D4 r B3 D4 | r A3 C4 r C4 F4 | r B3 E4 r G#3 B3 |
				r A3 C4 r C4 E4 | r B3 D4 r B3 D4 | r A3 C4 r B3 D4 | r A3 C4 E4 C4 A3 |
				!mp r C4 E4 r C4 E4 | r B3 D4 r B3 D4 | r A3 C4 r C4 F4 | r B3 E4 r G#3 B3 |
				r C4 E4 r C4 E4 | r B3 D4 r B3 D4 | !p r A3 C4 r B3 D4 | A3+C4+E4/2.^`,
				`r/8 | A2/4. A2 | G2 G2 | F2 F3 | E3 E2 | A2 A2 | G2 G2 | F2 E2 | A2/2. |
				C3/4. C3 | G2 G2 | F2 F3 | E3 E2 | C3 C3 | G2 G2 | F2 E2 | A2/2.^`,
			}},
		},
	},
}
