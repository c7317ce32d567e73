package stand

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/accompanist/accompanist/internal/format/audiofile"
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
	// folder holds the renders. It is apart from the mutex, so that closing need not wait for a job.
	folder atomic.Pointer[string]
}

type alignedTake struct {
	piece *library.Piece
	file  fs.FileInfo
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
		if known.piece == piece && os.SameFile(known.file, info) && known.file.Size() == info.Size() && known.file.ModTime().Equal(info.ModTime()) {
			return known.Alignment, nil
		}
	}
	arrangement, err := piece.Score.Arrange(piece.Work.Rename(piece.Score, t.Solo))
	if err != nil {
		return nil, err
	}
	a, err := align.File(arrangement, t.Path, align.Options{Transpose: t.Settings.Transpose})
	if err == nil {
		s.alignments = append(s.alignments[max(0, len(s.alignments)+1-keptAlignments):], alignedTake{piece, info, a})
	}
	return a, err
}

// render opens the file that write makes of an alignment.
func (s *studio) render(of *align.Alignment, write func(path string) error) (*os.File, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if i := slices.IndexFunc(s.renders, func(r render) bool { return r.of == of }); i >= 0 {
		return safefile.Open(s.renders[i].path)
	}
	if s.folder.Load() == nil {
		folder, err := os.MkdirTemp("", "accompanist-")
		if err != nil {
			return nil, safefile.Explain(os.TempDir(), err)
		}
		s.folder.Store(&folder)
	}
	if len(s.renders) == keptRenders {
		_ = os.Remove(s.renders[0].path) // close removes whatever is left
		s.renders = s.renders[1:]
	}
	path := filepath.Join(*s.folder.Load(), fmt.Sprintf("%p.wav", of))
	if err := write(path); errors.Is(err, audiofile.ErrTooLong) {
		return nil, fmt.Errorf("the take cannot be made into sound: %w", audiofile.ErrTooLong)
	} else if err != nil {
		return nil, err
	}
	s.renders = append(s.renders, render{of, path})
	return safefile.Open(path)
}

func (s *studio) close() {
	if folder := s.folder.Load(); folder != nil {
		_ = os.RemoveAll(*folder) // the system clears its temporary folder in the end
	}
}
