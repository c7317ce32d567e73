package stand

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"github.com/accompanist/accompanist/internal/store/library"
	"github.com/accompanist/accompanist/internal/store/safefile"
	"github.com/accompanist/accompanist/internal/store/take"
	"github.com/accompanist/accompanist/internal/studio/align"
)

const (
	keptAlignments = 64
	keptRenders    = 8
)

// studio does the slow work on takes, one job at a time, and keeps the latest results.
type studio struct {
	mutex      sync.Mutex
	alignments []alignedTake
	renders    []render
	folder     string
}

type alignedTake struct {
	piece *library.Piece
	path  string
	size  int64
	*align.Alignment
}

type render struct {
	of   *align.Alignment
	path string
}

func (s *studio) align(piece *library.Piece, t take.Take) (*align.Alignment, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	info, err := os.Stat(t.Path)
	if err != nil {
		return nil, safefile.Explain(t.Path, err)
	}
	for _, known := range s.alignments {
		if known.piece == piece && known.path == t.Path && known.size == info.Size() {
			return known.Alignment, nil
		}
	}
	arrangement, err := piece.Score.Arrange(t.Solo)
	if err != nil {
		return nil, err
	}
	a, err := align.File(arrangement, t.Path, align.Options{Transpose: t.Settings.Transpose})
	if err == nil {
		s.alignments = append(s.alignments[max(0, len(s.alignments)+1-keptAlignments):], alignedTake{piece, t.Path, info.Size(), a})
	}
	return a, err
}

// render returns the file that write makes of an alignment.
func (s *studio) render(of *align.Alignment, write func(path string) error) (path string, err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if i := slices.IndexFunc(s.renders, func(r render) bool { return r.of == of }); i >= 0 {
		return s.renders[i].path, nil
	}
	if s.folder == "" {
		if s.folder, err = os.MkdirTemp("", "accompanist-"); err != nil {
			return "", safefile.Explain(os.TempDir(), err)
		}
	}
	if len(s.renders) == keptRenders {
		_ = os.Remove(s.renders[0].path) // close removes whatever is left
		s.renders = s.renders[1:]
	}
	path = filepath.Join(s.folder, fmt.Sprintf("%p.wav", of))
	if err = write(path); err == nil {
		s.renders = append(s.renders, render{of, path})
	}
	return path, err
}

func (s *studio) close() {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	_ = os.RemoveAll(s.folder) // the system clears its temporary folder in the end
}
