package musicxml_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	. "github.com/accompanist/accompanist/internal/fixture"
	"github.com/accompanist/accompanist/scores"
	"github.com/accompanist/accompanist/scores/musicxml"
)

// difference is how many notes only this reader has, how many only Verovio has, and why.
type difference struct {
	ours, theirs int
	reason       string
}

var explained = map[string]difference{}

func noteKey(bar int, offset, pitch float64) string { return fmt.Sprintf("%d:%.2f:%.0f", bar, offset+1e-4, pitch) }

func writtenNotes(score *scores.Score) map[string]bool {
	notes := map[string]bool{}
	for _, part := range score.Parts {
		for _, note := range part.Notes {
			if bar := score.Bars[score.BarAt(note.At)]; note.Grace == 0 {
				notes[noteKey(bar.Written, note.At-bar.At, float64(note.Pitch))] = true
			}
		}
	}
	return notes
}

func TestAgreesWithVerovio(t *testing.T) {
	paths := slices.Concat(Shared(t, "formats/musicxml/*.*"), Shared(t, "formats/songs/*"), Shared(t, "corpus/*/*.musicxml"))
	if _, err := exec.LookPath("node"); err != nil || testing.Short() {
		t.Skip("it needs node, and some time")
	}
	bundle := Must(filepath.Glob("../../internal/stand/web/vendor/verovio-*.js.gz"))[0]
	var found [][][3]float64
	OK(t, json.Unmarshal(Must(exec.Command("node", append([]string{"testdata/verovio.js", bundle}, paths...)...).Output()), &found))
	total := 0
	for i, path := range paths {
		ours, theirs := map[string]bool{}, map[string]bool{}
		if score, err := musicxml.Read(Must(os.ReadFile(path))); err == nil {
			ours = writtenNotes(score)
		}
		total += len(ours)
		for _, note := range found[i] {
			theirs[noteKey(int(note[0]), note[1], note[2])] = true
		}
		for key := range ours {
			if theirs[key] {
				delete(ours, key)
				delete(theirs, key)
			}
		}
		if want := explained[filepath.Base(path)]; len(ours) != want.ours || len(theirs) != want.theirs {
			first := func(notes map[string]bool) []string { return slices.Sorted(maps.Keys(notes))[:min(7, len(notes))] }
			t.Errorf("%s: %d only here %v, %d only in Verovio %v; known: %v", filepath.Base(path), len(ours), first(ours), len(theirs), first(theirs), want)
		}
	}
	t.Log(len(paths), "files,", total, "notes")
}
