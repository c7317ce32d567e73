package stand

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/coder/websocket"

	"github.com/accompanist/accompanist/internal/live/stage"
	"github.com/accompanist/accompanist/scores"
	"github.com/accompanist/accompanist/session"
)

const (
	// How often a page is told, if anything has changed: while playing, and otherwise.
	tellEvery, idleEvery = 12 * time.Millisecond, 60 * time.Millisecond
	// stalledAfter is how long a page may leave a message unread before it is dropped.
	stalledAfter = 5 * time.Second
)

func (s *Server) play(q request) (any, error) {
	var asked struct {
		From  string `json:"from"`
		Check bool   `json:"check"`
	}
	if err := readJSON(q.w, q.Request, &asked); err != nil {
		return nil, err
	}
	q.choices.Settings.From = asked.From
	var near scores.Place
	if bar, err := q.piece.Score.FindBar(asked.From); err == nil { // planFor tells of a bar that there is not
		near = q.piece.Score.PlaceAt(q.piece.Score.Bars[bar].At)
	}
	plan, err := planFor(q.piece, q.choices, near)
	if err != nil {
		return nil, err
	}
	return done, s.podium.start(q.piece, plan, asked.Check)
}

func (s *Server) command(w http.ResponseWriter, r *http.Request) (any, error) {
	var asked struct {
		Do  string `json:"do"`
		Bar string `json:"bar"`
	}
	if err := readJSON(w, r, &asked); err != nil {
		return nil, err
	}
	playing := s.podium.current.Load()
	switch {
	case asked.Do == "stop":
		s.podium.stop()
	case playing == nil:
		return nil, errors.New("nothing is being played; press Play first")
	case asked.Do == "toggle":
		playing.Do((*session.Session).Toggle)
	case asked.Do == "back":
		playing.Do((*session.Session).Back)
	case asked.Do == "goto":
		score := playing.Plan.Arrangement.Score
		index, err := score.NearestBar(asked.Bar, playing.Snapshot().Quarter)
		if err != nil {
			return nil, err
		}
		playing.Do(func(s *session.Session, now float64) { s.GoTo(now, score.PlaceAt(score.Bars[index].At)) })
	default:
		return nil, fmt.Errorf("%q is not a command; choose from toggle, back, goto, stop", asked.Do)
	}
	return done, nil
}

// news is what the WebSocket sends.
type news struct {
	// Piece is empty, and Now nil, while nothing is being played.
	Piece    string          `json:"piece"`
	Checking bool            `json:"checking"`
	Route    string          `json:"route"`
	Now      *stage.Snapshot `json:"now"`
	Revision int64           `json:"revision"`
	Ended    *ending         `json:"ended"`
}

// watch sends the latest state only, so a slow page misses some and holds up nobody.
func (s *Server) watch(w http.ResponseWriter, r *http.Request) {
	socket, err := websocket.Accept(w, r, nil)
	if err != nil {
		return
	}
	defer func() { _ = socket.CloseNow() }()
	ctx := socket.CloseRead(r.Context())
	for sent := []byte(nil); ; {
		state, pause := news{Revision: s.podium.revision.Load(), Ended: s.podium.ended.Load()}, idleEvery
		if playing := s.podium.current.Load(); playing != nil {
			state.Piece, state.Checking, state.Route, state.Now, pause = playing.piece.ID, playing.checking, playing.Route, new(playing.Snapshot()), tellEvery
		}
		if message, err := json.Marshal(state); err == nil && !bytes.Equal(message, sent) {
			patience, cancel := context.WithTimeout(ctx, stalledAfter)
			err = socket.Write(patience, websocket.MessageText, message)
			if cancel(); err != nil {
				return
			}
			sent = message
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(pause):
		}
	}
}
