// Package library is the pieces that the music stand offers, and the choices remembered for each.
package library

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/internal/format/smf"
	"github.com/accompanist/accompanist/internal/format/text"
	"github.com/accompanist/accompanist/internal/store/safefile"
	"github.com/accompanist/accompanist/internal/store/take"
	"github.com/accompanist/accompanist/scores"
	"github.com/accompanist/accompanist/scores/load"
	"github.com/accompanist/accompanist/scores/musicxml"
	"github.com/accompanist/accompanist/scores/pieces"
)

// ErrUnknown is for an id that no piece has.
var ErrUnknown = errors.New("there is no such piece; choose one from the library")

// Piece is one entry. An id is only ever compared, never made into a path.
type Piece struct {
	ID       string `json:"id"`
	Title    string `json:"title"`
	Composer string `json:"composer"`
	Bundled  bool   `json:"bundled"`
	// Engraved is set for MusicXML.
	Engraved bool `json:"engraved"`
	// Problem says why the file cannot be read.
	Problem string `json:"problem,omitempty"`

	// Path is the file, or the name of a bundled piece.
	Path  string        `json:"-"`
	Score *scores.Score `json:"-"`

	changed time.Time
}

// Library is safe for concurrent use. The zero value is ready.
type Library struct {
	mutex sync.Mutex
	known map[string]*Piece // by path
}

func folder() string { return filepath.Join(config.Home(), "library") }

// paths lists the player's files, then the bundled pieces. Links are not followed.
func paths() (paths []string) {
	entries, _ := os.ReadDir(folder()) // no folder, no files
	for _, entry := range entries {
		if entry.Type().IsRegular() && !strings.HasPrefix(entry.Name(), ".") {
			paths = append(paths, filepath.Join(folder(), entry.Name()))
		}
	}
	return append(paths, pieces.Names()...)
}

// List returns every piece: the player's own first, each kind by title.
func (l *Library) List() (list []*Piece) {
	for _, path := range paths() {
		list = append(list, l.piece(path))
	}
	own := len(list) - len(pieces.Names())
	slices.SortFunc(list[:own], func(a, b *Piece) int { return cmp.Compare(a.Title, b.Title) })
	return list
}

// Find returns the piece with an id.
func (l *Library) Find(id string) (*Piece, error) {
	for _, path := range paths() {
		if take.Key(path) == id {
			return l.piece(path), nil
		}
	}
	return nil, ErrUnknown
}

// piece reads a file again only if it has changed.
func (l *Library) piece(path string) *Piece {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	p := &Piece{ID: take.Key(path), Path: path, Title: text.Line(filepath.Base(path)), Bundled: pieces.MusicXML(path) != nil}
	if info, err := os.Stat(path); err == nil {
		p.changed = info.ModTime()
	}
	if known := l.known[path]; known != nil && known.changed.Equal(p.changed) {
		return known
	}
	data, err := p.Data()
	if err == nil {
		p.Score, err = load.Bytes(filepath.Base(path), data)
	}
	if err != nil {
		p.Problem = err.Error()
	} else {
		p.Title, p.Composer, p.Engraved = p.Score.Title, p.Score.Composer, !smf.Is(data)
	}
	if l.known == nil {
		l.known = map[string]*Piece{}
	}
	l.known[path] = p
	return p
}

// Data is the piece's file.
func (p *Piece) Data() ([]byte, error) {
	if p.Bundled {
		return pieces.MusicXML(p.Path), nil
	}
	return safefile.Read(p.Path, musicxml.MaxBytes)
}

// Add keeps a copy of a score, if it can be read. It never replaces another of the same name.
func (l *Library) Add(name string, data []byte) (*Piece, error) {
	name = text.Line(name[strings.LastIndexAny(name, `/\`)+1:])
	if _, err := load.Bytes(name, data); err != nil {
		return nil, err
	}
	extension := ".musicxml"
	if smf.Is(data) {
		extension = ".mid"
	} else if bytes.HasPrefix(data, []byte("PK")) {
		extension = ".mxl"
	}
	stem := cmp.Or(fileStem(strings.TrimSuffix(name, filepath.Ext(name))), "Score")
	if err := os.MkdirAll(folder(), 0o755); err != nil {
		return nil, safefile.Explain(folder(), err)
	}
	for n, suffix := 2, ""; ; n, suffix = n+1, fmt.Sprint(" ", n) {
		path := filepath.Join(folder(), stem+suffix+extension)
		if _, err := os.Lstat(path); err != nil {
			if err := safefile.WriteBytes(path, data); err != nil {
				return nil, err
			}
		} else if old, _ := safefile.Read(path, musicxml.MaxBytes); !bytes.Equal(old, data) {
			continue
		}
		return l.piece(path), nil
	}
}

// fileStem keeps what every system allows in a name.
func fileStem(name string) string {
	const longest = 50
	runes := []rune(strings.Map(func(r rune) rune {
		if strings.ContainsRune(`<>:"/\|?*`, r) {
			return ' '
		}
		return r
	}, name))
	return strings.Trim(string(runes[:min(len(runes), longest)]), ". ")
}

// Remove moves a piece's file to the folder "removed". Its takes stay, and come back with it.
func (l *Library) Remove(p *Piece) error {
	if p.Bundled {
		return errors.New("a bundled piece cannot be removed")
	}
	removed := filepath.Join(config.Home(), "removed", time.Now().Format("2006-01-02-150405.000"))
	err := os.MkdirAll(removed, 0o755)
	if err == nil {
		err = os.Rename(p.Path, filepath.Join(removed, filepath.Base(p.Path)))
	}
	if err != nil {
		return safefile.Explain(p.Path, err)
	}
	return nil
}
