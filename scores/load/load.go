// Package load reads a score from a file of any supported format, or from the bundled pieces.
package load

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/accompanist/accompanist/internal/format/smf"
	"github.com/accompanist/accompanist/internal/format/text"
	"github.com/accompanist/accompanist/internal/store/safefile"
	"github.com/accompanist/accompanist/scores"
	"github.com/accompanist/accompanist/scores/midi"
	"github.com/accompanist/accompanist/scores/musicxml"
	"github.com/accompanist/accompanist/scores/pieces"
)

// Score reads a MIDI or MusicXML file, or the bundled piece of that name where there is no such file.
func Score(path string) (*scores.Score, error) {
	data, err := safefile.Read(path, musicxml.MaxBytes)
	if err != nil {
		if data = pieces.MusicXML(strings.ToLower(path)); data == nil && errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("%w, or choose a bundled piece: %s", err, strings.Join(pieces.Names(), ", "))
		} else if data == nil {
			return nil, err
		}
	}
	return Bytes(path, data)
}

// Bytes reads a score from a file's contents, whatever its extension. The name is for errors and as a last title.
func Bytes(name string, data []byte) (*scores.Score, error) {
	score, err := parse(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if score.Title == "" {
		score.Title = text.Line(strings.TrimSuffix(filepath.Base(name), filepath.Ext(name)))
	}
	return score, nil
}

func parse(data []byte) (*scores.Score, error) {
	opening := bytes.TrimSpace(text.Decode(data[:min(len(data), 512)]))
	switch {
	case smf.Is(data) && len(data) > smf.MaxBytes:
		return nil, fmt.Errorf("it is larger than the limit of %d MB for MIDI; split it into movements", smf.MaxBytes>>20)
	case smf.Is(data) || len(data) == 0:
		return midi.Read(data)
	case bytes.HasPrefix(data, []byte("PK")) || len(opening) > 0 && opening[0] == '<':
		return musicxml.Read(data)
	}
	return nil, errors.New("it is not a MIDI or MusicXML file; export it from your notation program as .mid, .musicxml or .mxl")
}
