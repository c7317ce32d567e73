package store

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/accompanist/accompanist/scores"
)

// A fingerprint leaves out whatever another export might change: names, the order of the parts,
// lengths, dynamics, tempi, grace notes, and silence at the start.

// gridPerQuarter holds every usual note value, and hides the rounding of a file's ticks.
const gridPerQuarter = 24

// stroke is a pitch at a position on the grid.
type stroke struct{ at, pitch int }

func strokesOf(notes []scores.Note) (strokes []stroke) {
	first := math.Inf(1)
	for _, note := range notes {
		first = min(first, note.At)
	}
	for _, note := range notes {
		if note.Grace == 0 {
			// The nudge keeps a note that lies half way between two lines of the grid on one side.
			strokes = append(strokes, stroke{int((note.At-first)*gridPerQuarter + 0.4), int(note.Pitch)})
		}
	}
	slices.SortFunc(strokes, func(a, b stroke) int { return cmp.Or(a.at-b.at, a.pitch-b.pitch) })
	return slices.Compact(strokes)
}

func notesPrint(notes []scores.Note) string {
	var data []byte
	for _, s := range strokesOf(notes) {
		data = append(binary.BigEndian.AppendUint32(data, uint32(s.at)), byte(s.pitch))
	}
	return fmt.Sprintf("%.6x", sha256.Sum256(data))
}

func allNotes(score *scores.Score) (notes []scores.Note) {
	for _, part := range score.Parts {
		if !part.Generated {
			notes = append(notes, part.Notes...)
		}
	}
	return notes
}

func musicPrint(score *scores.Score) string { return notesPrint(allNotes(score)) }

// PartPrint is the fingerprint that a profile holds of the part that it was learned from.
func PartPrint(soloist scores.Soloist) string {
	hash := sha256.New()
	for _, event := range soloist.Events {
		fmt.Fprintf(hash, "%.3f%v", event.At, event.Pitches)
	}
	return fmt.Sprintf("%.8x", hash.Sum(nil))
}

const (
	sketchSize = 64
	// leastLikeness is the share of figures that two versions of a piece have in common.
	leastLikeness = 0.35
)

// sketchOf hashes each figure of three chords, and keeps the smallest hashes: a fair sample that two scores can be compared by.
func sketchOf(score *scores.Score) (sketch []uint32) {
	var chords [3]string
	strokes := strokesOf(allNotes(score))
	for i, s := range strokes {
		chords[2] += string(rune(s.pitch))
		if i+1 == len(strokes) || strokes[i+1].at != s.at {
			sum := sha256.Sum256([]byte(strings.Join(chords[:], "|")))
			sketch = append(sketch, binary.BigEndian.Uint32(sum[:]))
			chords = [3]string{chords[1], chords[2]}
		}
	}
	slices.Sort(sketch)
	sketch = slices.Compact(sketch)
	return sketch[:min(len(sketch), sketchSize)]
}

// likeness estimates the share of two scores' figures that both have.
func likeness(a, b []uint32) float64 {
	union := slices.Compact(slices.Sorted(slices.Values(slices.Concat(a, b))))
	union = union[:min(len(union), sketchSize)]
	shared := 0.0
	for _, hash := range union {
		if slices.Contains(a, hash) && slices.Contains(b, hash) {
			shared++
		}
	}
	return shared / float64(max(1, len(union)))
}
