// Package stand is the music stand: a page, and the HTTP and WebSocket API that it is a view over.
// docs/api.md lists the routes.
package stand

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"net"
	"net/http"
	"strconv"
	"sync"
	"time"

	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/internal/live/device"
	"github.com/accompanist/accompanist/internal/store"
	"github.com/accompanist/accompanist/internal/store/library"
)

// DefaultAddress is on this computer only.
const DefaultAddress = "127.0.0.1:7440"

// Limits on what is uploaded.
const (
	maxScoreBytes     = 32 << 20
	maxRecordingBytes = 1 << 30
	maxJSONBytes      = 1 << 20
)

// Server serves the stand.
type Server struct {
	listener net.Listener
	// token is empty on a loopback address.
	token    string
	settings config.Settings
	system   device.System
	library  library.Library
	// choosing makes changes of choices take effect in the order in which they are saved.
	choosing sync.Mutex
	podium   podium
	studio   studio
	wording
}

// Listen takes the address, so that URL is known before Serve.
func Listen(address string, home store.Store, settings config.Settings, system device.System) (*Server, error) {
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("the stand cannot listen on %s (%w); close the accompanist that is running, or choose another address with --listen", address, err)
	}
	s := &Server{listener: listener, settings: settings, system: system, wording: newWording(home.Root)}
	s.podium.system, s.library.Store = system, home
	if !s.address().IP.IsLoopback() {
		s.token = rand.Text()
	}
	return s, nil
}

func (s *Server) address() *net.TCPAddr { return s.listener.Addr().(*net.TCPAddr) }

func (s *Server) urlAt(ip net.IP) string {
	url := "http://" + net.JoinHostPort(ip.String(), strconv.Itoa(s.address().Port)) + "/"
	if s.token != "" {
		url += "?token=" + s.token
	}
	return url
}

// URL opens the stand on this computer.
func (s *Server) URL() string {
	if s.address().IP.IsUnspecified() {
		return s.urlAt(net.IPv4(127, 0, 0, 1))
	}
	return s.urlAt(s.address().IP)
}

// SharedURL opens it on another device; it is empty when none can reach it.
func (s *Server) SharedURL() string {
	if s.token == "" {
		return ""
	}
	addresses, _ := net.InterfaceAddrs() // without them, the local address is all there is
	for _, address := range addresses {
		if network, ok := address.(*net.IPNet); ok && s.address().IP.IsUnspecified() && network.IP.To4() != nil && network.IP.IsGlobalUnicast() {
			return s.urlAt(network.IP)
		}
	}
	return s.URL()
}

// Serve runs until the context ends, and then stops the music.
func (s *Server) Serve(ctx context.Context) error {
	defer s.studio.close()
	defer s.podium.close()
	server := &http.Server{Handler: s.guard(s.routes()), ReadHeaderTimeout: 10 * time.Second, BaseContext: func(net.Listener) context.Context { return ctx }}
	defer context.AfterFunc(ctx, func() { server.Close() })()
	if err := server.Serve(s.listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /", pageFiles())
	mux.HandleFunc("GET /api/live", s.watch)
	for pattern, handler := range map[string]handler{
		"GET /api/devices":  func(http.ResponseWriter, *http.Request) (any, error) { return device.List(s.system), nil },
		"GET /api/pieces":   s.listPieces,
		"POST /api/pieces":  s.addPiece,
		"POST /api/command": s.command,

		"GET /api/pieces/{piece}":            s.onPiece(s.describePiece),
		"PATCH /api/pieces/{piece}":          s.onPiece(s.retitlePiece),
		"DELETE /api/pieces/{piece}/choices": s.onPiece(s.resetChoices),
		"DELETE /api/pieces/{piece}":         s.removePiece,
		"PUT /api/pieces/{piece}/choices":    s.onPiece(s.saveChoices),
		"PATCH /api/pieces/{piece}/choices":  s.onPiece(s.saveChoices),
		"POST /api/pieces/{piece}/earlier":   s.onPiece(s.answerEarlier),
		"GET /api/pieces/{piece}/score":      s.onPiece(s.engraving),
		"GET /api/pieces/{piece}/roll":       s.onPiece(s.roll),
		"POST /api/pieces/{piece}/play":      s.onPiece(s.play),

		"GET /api/pieces/{piece}/takes":                 s.onPiece(listTakes),
		"POST /api/pieces/{piece}/takes":                s.onPiece(s.addTake),
		"PATCH /api/pieces/{piece}/takes/{take}":        s.onPiece(labelTake),
		"DELETE /api/pieces/{piece}/takes/{take}":       s.onPiece(deleteTake),
		"POST /api/pieces/{piece}/takes/{take}/restore": s.onPiece(restoreTake),
		"GET /api/pieces/{piece}/takes/{take}/original": s.onPiece(takeAsRecorded),
		"GET /api/pieces/{piece}/takes/{take}/report":   s.onPiece(s.reportTake),
		"GET /api/pieces/{piece}/takes/{take}/wav":      s.onPiece(s.takeAsWAV),
		"GET /api/pieces/{piece}/takes/{take}/midi":     s.onPiece(s.takeAsMIDI),
		"POST /api/pieces/{piece}/splice":               s.onPiece(s.splice),
	} {
		mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) { s.handle(handler, w, r) })
	}
	return mux
}

// handler returns a value to send as JSON, or nil if it has answered by itself.
type handler func(http.ResponseWriter, *http.Request) (any, error)

var done = struct{}{}

func (s *Server) handle(h handler, w http.ResponseWriter, r *http.Request) {
	value, err := h(w, r)
	if tooLarge, ok := errors.AsType[*http.MaxBytesError](err); ok {
		refuse(w, http.StatusRequestEntityTooLarge, fmt.Sprintf("that is larger than the limit of %d MB; choose a smaller file", tooLarge.Limit>>20))
	} else if errors.Is(err, library.ErrUnknown) || errors.Is(err, errNoTake) {
		refuse(w, http.StatusNotFound, err.Error())
	} else if err != nil {
		refuse(w, http.StatusUnprocessableEntity, s.plain(err.Error()))
	} else if value != nil {
		answer(w, http.StatusOK, value)
	}
}

func answer(w http.ResponseWriter, status int, value any) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(value) // the page may have gone
}

func refuse(w http.ResponseWriter, status int, reason string) {
	answer(w, status, map[string]string{"error": reason})
}

// body refuses at once what declares itself too large.
func body(w http.ResponseWriter, r *http.Request, limit int64) (io.Reader, error) {
	if r.ContentLength > limit {
		return nil, &http.MaxBytesError{Limit: limit}
	}
	return http.MaxBytesReader(w, r.Body, limit), nil
}

func readJSON(w http.ResponseWriter, r *http.Request, into any) error {
	reader, err := body(w, r, maxJSONBytes)
	if err == nil {
		err = json.NewDecoder(reader).Decode(into)
	}
	if err != nil && !errors.Is(err, io.EOF) {
		return fmt.Errorf("the request is not the JSON that was expected: %w", err)
	}
	return nil
}

func sendContent(w http.ResponseWriter, r *http.Request, content io.ReadSeeker, name string) {
	w.Header().Set("Content-Disposition", mime.FormatMediaType("attachment", map[string]string{"filename": name}))
	http.ServeContent(w, r, name, time.Time{}, content)
}
