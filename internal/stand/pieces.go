package stand

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"net/http"
	"slices"
	"strconv"

	"github.com/accompanist/accompanist/internal/live/stage"
	"github.com/accompanist/accompanist/internal/store/library"
	"github.com/accompanist/accompanist/scores"
	"github.com/accompanist/accompanist/scores/musicxml"
)

// request is a request about a piece that can be read.
type request struct {
	*http.Request
	w       http.ResponseWriter
	piece   *library.Piece
	choices library.Choices
	// notice says why the remembered choices are not the ones in use.
	notice string
}

func (s *Server) onPiece(do func(request) (any, error)) handler {
	return func(w http.ResponseWriter, r *http.Request) (any, error) {
		piece, err := s.library.Find(r.PathValue("piece"))
		if err != nil {
			return nil, err
		} else if piece.Problem != "" {
			return nil, errors.New(piece.Problem)
		}
		q := request{Request: r, w: w, piece: piece}
		if q.choices, err = piece.Choices(s.settings); err != nil {
			q.notice = err.Error()
		}
		return do(q)
	}
}

func (s *Server) listPieces(http.ResponseWriter, *http.Request) (any, error) {
	return s.library.List(), nil
}

func (s *Server) addPiece(w http.ResponseWriter, r *http.Request) (any, error) {
	reader, err := body(w, r, maxScoreBytes)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(reader)
	if err != nil {
		return nil, err
	}
	piece, err := s.library.Add(r.URL.Query().Get("name"), data)
	if err != nil {
		return nil, err
	}
	return struct {
		library.Entry
		Earlier *earlierVersion `json:"earlier,omitempty"`
	}{piece.Entry, earlierOf(piece)}, nil
}

// earlierVersion is a piece of which another seems to be an edit.
type earlierVersion struct {
	Title string `json:"title"`
	Takes int    `json:"takes"`
}

func earlierOf(piece *library.Piece) *earlierVersion {
	if piece.Work == nil {
		return nil
	}
	earlier := piece.Work.EarlierVersion()
	if earlier == nil {
		return nil
	}
	return &earlierVersion{earlier.Title, len(earlier.Takes())}
}

func (s *Server) answerEarlier(q request) (any, error) {
	var asked struct {
		Replace bool `json:"replace"`
	}
	if err := readJSON(q.w, q.Request, &asked); err != nil {
		return nil, err
	}
	defer s.podium.revision.Add(1)
	return done, s.library.Succeed(q.piece, asked.Replace)
}

func (s *Server) removePiece(_ http.ResponseWriter, r *http.Request) (any, error) {
	piece, err := s.library.Find(r.PathValue("piece"))
	if err != nil {
		return nil, err
	}
	return done, s.library.Remove(piece.Entry)
}

type option struct {
	Value string `json:"value"`
	Label string `json:"label"`
}

type barView struct {
	Number  string  `json:"number"`
	Written int     `json:"written"`
	Pass    int     `json:"pass"`
	At      float64 `json:"at"`
	Length  float64 `json:"length"`
}

func (s *Server) describePiece(q request) (any, error) {
	score := q.piece.Score
	var bars []barView
	for _, bar := range score.Bars {
		bars = append(bars, barView{bar.Number, bar.Written, bar.Pass, bar.At, bar.Length})
	}
	parts, solos := partOptions(score)
	return map[string]any{
		"id": q.piece.ID, "title": q.piece.Title, "composer": q.piece.Composer, "engraved": q.piece.Engraved,
		"parts": parts, "solos": solos, "bars": bars, "bpm": math.Round(score.Tempo.BPM(0)), "choices": q.choices, "notice": q.notice,
		"earlier": earlierOf(q.piece),
	}, nil
}

// partOptions lists the parts, and what a player can take: a part, a hand, or everything.
func partOptions(score *scores.Score) (parts, solos []option) {
	for i, part := range score.Parts {
		value := part.Name
		if chosen, _ := score.Choose(value); len(chosen) != 1 {
			value = strconv.Itoa(i + 1)
		}
		parts = append(parts, option{value, part.Name})
	}
	solos = slices.Clone(parts)
	if right, err := score.Choose("right"); err == nil && right[0].Staff > 0 && score.Parts[right[0].Part].Staves != 1 {
		name := score.Parts[right[0].Part].Name
		solos = append(solos, option{"right", fmt.Sprint(name, ", right hand")}, option{"left", fmt.Sprint(name, ", left hand")})
	}
	if len(parts) > 1 {
		solos = append(solos, option{"all", "Everything (just turn my pages)"})
	}
	return parts, solos
}

func (s *Server) saveChoices(q request) (any, error) {
	var edit json.RawMessage
	if err := readJSON(q.w, q.Request, &edit); err != nil {
		return nil, err
	}
	s.choosing.Lock()
	defer s.choosing.Unlock()
	var plan stage.Plan
	choices, err := q.piece.Change(s.settings, func(c *library.Choices) (err error) {
		if q.Method == http.MethodPut {
			c.Settings.Level, c.Settings.Channel = nil, nil // JSON would merge into them
		}
		if err := json.Unmarshal(edit, c); err != nil && edit != nil {
			return fmt.Errorf("the request is not the JSON that was expected: %w", err)
		}
		plan, err = planFor(q.piece, *c, s.podium.placeIn(q.piece))
		return err
	})
	if choices == nil {
		return nil, err
	}
	// A full disk must not stop a setting from taking effect.
	return choices, errors.Join(err, s.podium.change(q.piece, plan))
}

func (s *Server) engraving(q request) (any, error) {
	data, err := q.piece.Data()
	if err != nil {
		return nil, err
	} else if !q.piece.Engraved {
		return nil, errors.New("a MIDI file has no engraving; ask for its roll")
	}
	var parts []scores.Choice
	for _, player := range q.choices.Players {
		if chosen, _ := q.piece.Score.Choose(player.Solo); q.URL.Query().Get("view") == "solo" {
			parts = append(parts, chosen...)
		}
	}
	bars, _ := strconv.Atoi(q.URL.Query().Get("bars")) // 0 is all
	if data, err = musicxml.ForEngraving(data, parts, bars); err != nil {
		return nil, err
	}
	q.w.Header().Set("Content-Type", "text/plain; charset=utf-8") // so that no browser runs it
	_, _ = q.w.Write(data)
	return nil, nil
}

// roll lists each note as position, length, pitch, and 1 for a soloist's.
func (s *Server) roll(q request) (any, error) {
	solos, _ := q.choices.Apply()
	arrangement, err := q.piece.Score.Arrange(solos...)
	if err != nil {
		return nil, err
	}
	notes := [][4]float64{}
	add := func(part scores.Part, solo float64) {
		for _, note := range part.Notes {
			if part.Channel != scores.DrumChannel || solo == 1 {
				notes = append(notes, [4]float64{note.At, note.Length, float64(note.Pitch), solo})
			}
		}
	}
	for _, part := range arrangement.Accompaniment {
		add(part, 0)
	}
	for _, soloist := range arrangement.Soloists {
		add(soloist.Line, 1)
	}
	return notes, nil
}
