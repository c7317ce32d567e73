// Package musicxml reads MusicXML, partwise or timewise, plain or compressed, as a score.
package musicxml

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/accompanist/accompanist/internal/form"

	"github.com/accompanist/accompanist/internal/format/text"
	"github.com/accompanist/accompanist/scores"
)

const (
	maxParts = 256
	slack    = 1e-4 // quarters; rounding in tuplets
)

// place is a position on the page, before the bars' lengths are known.
type place struct {
	bar    int
	offset float64
}

// sheet is what all the parts share.
type sheet struct {
	bars   []scores.Bar
	signs  []signs
	parts  []*partReader
	tempi  []tempoMark
	pauses []pause
}

type pause struct {
	place
	length float64
}

// Read returns the score with its repeats written out.
func Read(data []byte) (*scores.Score, error) {
	root, err := open(data)
	if err != nil {
		return nil, err
	}
	s, err := readSheet(root)
	if err != nil {
		return nil, err
	}
	score := &scores.Score{Title: titleOf(root), Composer: composerOf(root), Bars: s.bars}
	for _, reader := range s.parts {
		if part := reader.finish(); len(part.Notes) > 0 {
			score.Parts = append(score.Parts, part)
		}
	}
	if len(score.Parts) == 0 {
		return nil, scores.ErrNoNotes
	}
	for _, p := range s.pauses {
		score.Pauses = append(score.Pauses, scores.Span{At: s.at(p.place), Length: p.length})
	}
	slices.SortFunc(score.Pauses, func(a, b scores.Span) int { return cmp.Compare(a.At, b.At) })
	score.Tempo = s.tempoMap(score.Pauses)
	written := form.Written{Page: score}
	for _, bar := range s.signs {
		written.Signs = append(written.Signs, bar.Signs)
	}
	return written.Unfold()
}

func readSheet(root *element) (*sheet, error) {
	s := &sheet{}
	parts := root.all("part")
	if len(parts) > maxParts {
		return nil, fmt.Errorf("it has more than the limit of %d parts; export only those you need", maxParts)
	}
	for i, part := range parts {
		measures := part.all("measure")
		if len(measures) > scores.MaxBars {
			return nil, fmt.Errorf("it has more than the limit of %d bars; split it into movements", scores.MaxBars)
		}
		reader := newPartReader(s, i, listing(root, part.attr("id")))
		for bar, measure := range measures {
			if bar == len(s.bars) {
				number := cmp.Or(text.Line(measure.attr("number")), strconv.Itoa(bar+1))
				s.bars = append(s.bars, scores.Bar{Number: number, Written: bar})
				s.signs = append(s.signs, signs{})
			}
			reader.readMeasure(bar, measure)
		}
		s.parts = append(s.parts, reader)
	}
	s.layOutBars()
	return s, nil
}

func listing(root *element, id string) *element {
	for _, entry := range root.child("part-list").all("score-part") {
		if entry.attr("id") == id {
			return entry
		}
	}
	return nil
}

func (s *sheet) layOutBars() {
	at := 0.0
	for i := range s.bars {
		bar := &s.bars[i]
		if bar.Length < slack {
			bar.Length = bar.Full()
		}
		bar.At, at = at, at+bar.Length
		missing := bar.Full() - bar.Length
		// A pickup, or the second half of a bar that a repeat sign splits.
		if missing > slack && (i == 0 && len(s.bars) > 1 || i > 0 && s.bars[i-1].Lead == 0 && s.bars[i-1].Length <= missing+slack) {
			bar.Lead = missing
			if _, err := strconv.Atoi(bar.Number); err != nil && i > 0 {
				bar.Number = s.bars[i-1].Number
			}
		}
		if missing < -bar.Full()/2 && s.signs[i].metred {
			s.pauses = append(s.pauses, pause{place{i, 0}, bar.Length}) // an overfull bar is a cadenza
		}
	}
}

func (s *sheet) at(p place) float64 { return s.bars[p.bar].At + p.offset }

// Programs fill in these where a person has given no title.
var placeholder = regexp.MustCompile(`(?i)^(untitled( score)?|(work |movement )?title|music21 fragment|.*\.(xml|mxl|musicxml|mscz|midi?|krn))$`)

// titleOf gives the work with the movement, since "Allegro" names nothing.
func titleOf(root *element) string {
	work, movement := text.Line(root.value("work", "work-title")), text.Line(root.value("movement-title"))
	switch {
	case work == "" || movement == "":
		return cmp.Or(movement, work, text.Line(credit(root, "title")))
	case placeholder.MatchString(work), strings.Contains(strings.ToLower(movement), strings.ToLower(strings.Trim(work, `"“”„«» `))):
		return movement
	case placeholder.MatchString(movement), strings.Contains(strings.ToLower(work), strings.ToLower(movement)):
		return work
	}
	return work + ": " + movement
}

func composerOf(root *element) string {
	for _, creator := range root.child("identification").all("creator") {
		if creator.attr("type") == "composer" {
			return text.Line(creator.text)
		}
	}
	return text.Line(credit(root, "composer"))
}

func credit(root *element, kind string) string {
	for _, credit := range root.all("credit") {
		if credit.value("credit-type") == kind {
			return credit.value("credit-words")
		}
	}
	return ""
}
