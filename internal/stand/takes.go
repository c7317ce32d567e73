package stand

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/accompanist/accompanist/internal/drive"
	"github.com/accompanist/accompanist/internal/format/smf"
	"github.com/accompanist/accompanist/internal/format/text"
	"github.com/accompanist/accompanist/internal/store/safefile"
	"github.com/accompanist/accompanist/internal/store/take"
	"github.com/accompanist/accompanist/internal/studio/align"
	"github.com/accompanist/accompanist/internal/studio/recording"
	"github.com/accompanist/accompanist/internal/studio/report"
	"github.com/accompanist/accompanist/internal/studio/splice"
	"github.com/accompanist/accompanist/scores"
)

var errNoTake = errors.New("there is no such take; choose one from the list")

type takeView struct {
	Name   string    `json:"name"`
	Played time.Time `json:"played"`
	Solo   string    `json:"solo"`
}

func listTakes(q request) (any, error) {
	list := []takeView{}
	for _, t := range q.piece.Work.Takes() {
		list = append(list, takeView{filepath.Base(t.Path), t.Played, t.Solo})
	}
	return list, nil
}

// aligned finds a take by comparing names, never by making a path of one.
func (s *Server) aligned(q request, name string) (take.Take, *align.Alignment, error) {
	for _, t := range q.piece.Work.Takes() {
		if filepath.Base(t.Path) == name {
			t.Solo = cmp.Or(t.Solo, q.choices.Players[0].Solo)
			alignment, err := s.studio.align(q.piece, t)
			return t, alignment, err
		}
	}
	return take.Take{}, nil, errNoTake
}

// addTake keeps a recording that was made elsewhere, if it is of this piece.
func (s *Server) addTake(q request) (any, error) {
	reader, err := body(q.w, q.Request, maxRecordingBytes)
	if err != nil {
		return nil, err
	}
	name := text.Line(q.URL.Query().Get("name"))
	t := take.Take{Details: take.Details{Played: time.Now(), Score: q.piece.Path, Solo: q.choices.Players[0].Solo, Settings: q.choices.Settings}}
	// It stays hidden until it is whole and known to be of this piece.
	folder := q.piece.Work.TakesFolder()
	t.Path = filepath.Join(folder, ".upload-"+rand.Text())
	defer os.Remove(t.Path)
	if err = os.MkdirAll(folder, 0o755); err != nil {
		return nil, safefile.Explain(folder, err)
	}
	err = safefile.Write(t.Path, func(file *os.File) error {
		_, err := io.Copy(file, reader)
		return err
	})
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, err
	} else if err == nil {
		_, err = s.studio.align(q.piece, t)
	}
	if err != nil {
		return nil, errors.New(strings.Replace(err.Error(), t.Path, name, 1))
	}
	extension := cmp.Or(strings.ReplaceAll(take.Slug(filepath.Ext(name)), "json", ""), "take")
	if t.Path, err = take.Adopt(t.Path, "."+extension, t.Details); err != nil {
		return nil, err
	}
	return takeView{filepath.Base(t.Path), t.Played, t.Solo}, nil
}

func (s *Server) reportTake(q request) (any, error) {
	_, a, err := s.aligned(q, q.PathValue("take"))
	if err != nil {
		return nil, err
	}
	r := report.New(a)
	_, warning, _ := strings.Cut(a.Warning, ": it ")
	if warning != "" {
		warning = "This recording " + warning + "."
	}
	return map[string]any{"report": r, "summary": r.Summary(), "warning": warning, "bars": a.Bars(), "onsets": a.Onsets, "seconds": a.Seconds}, nil
}

func downloadName(q request, t take.Take, extension string) string {
	return fmt.Sprint(cmp.Or(take.Slug(q.piece.Title), "take"), t.Played.Format("-2006-01-02-1504"), extension)
}

func (s *Server) takeAsWAV(q request) (any, error) {
	t, a, err := s.aligned(q, q.PathValue("take"))
	if err != nil {
		return nil, err
	}
	file, err := s.studio.render(a, func(path string) error {
		return drive.Render(path, s.settings.SoundFont, a.Arrangement, a.Warp(a.Arrangement.Accompaniment, t.Settings.Transpose), t.Path)
	})
	if err != nil {
		return nil, err
	}
	defer file.Close()
	sendContent(q.w, q.Request, file, downloadName(q, t, ".wav"))
	return nil, nil
}

// takeAsMIDI sends a keyboard take with its accompaniment, and for sound the score in the take's time.
func (s *Server) takeAsMIDI(q request) (any, error) {
	t, a, err := s.aligned(q, q.PathValue("take"))
	if err != nil {
		return nil, err
	}
	performance, err := recording.Open(t.Path)
	if err != nil {
		return nil, err
	}
	if performance.Close(); performance.Sound != nil {
		performance = recording.Performance{Messages: a.Warp([]scores.Part{a.Arrangement.Soloists[0].Line}, t.Settings.Transpose)}
	}
	both := drive.Together(a.Arrangement, a.Warp(a.Arrangement.Accompaniment, t.Settings.Transpose), performance)
	sendContent(q.w, q.Request, bytes.NewReader(smf.Encode(both)), downloadName(q, t, ".mid"))
	return nil, nil
}

// splice sends the joined file, or with no picks proposes some.
func (s *Server) splice(q request) (any, error) {
	var asked struct {
		Takes []string      `json:"takes"`
		Picks []splice.Pick `json:"picks"`
	}
	if err := readJSON(q.w, q.Request, &asked); err != nil {
		return nil, err
	}
	named := slices.IndexFunc(asked.Takes, func(name string) bool { return name != "" })
	if named < 0 {
		return nil, errNoTake
	}
	var takes []splice.Take
	for _, name := range asked.Takes {
		name = cmp.Or(name, asked.Takes[named]) // a blank only keeps the numbering
		t, a, err := s.aligned(q, name)
		if err != nil {
			return nil, err
		}
		if len(takes) > 0 && !slices.Equal(a.Arrangement.Soloists[0].Choices, takes[0].Arrangement.Soloists[0].Choices) {
			return nil, errors.New("those takes are of different parts; pick takes of one part")
		}
		takes = append(takes, splice.Take{Path: t.Path, Alignment: a})
	}
	if len(asked.Picks) == 0 {
		return splice.Propose(takes)
	}
	segments, err := splice.Plan(takes, asked.Picks)
	if err != nil {
		return nil, err
	}
	extension, err := splice.Extension(takes, segments)
	if err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp("", "accompanist-")
	if err != nil {
		return nil, safefile.Explain(os.TempDir(), err)
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "splice"+extension)
	if err := splice.Write(path, takes, segments); err != nil {
		return nil, err
	}
	file, err := safefile.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	sendContent(q.w, q.Request, file, cmp.Or(take.Slug(q.piece.Title), "take")+"-splice"+extension)
	return nil, nil
}
