package take

import (
	"errors"
	"fmt"
	"os"

	"github.com/accompanist/accompanist/internal/format/audiofile"
	"github.com/accompanist/accompanist/internal/format/smf"
	"github.com/accompanist/accompanist/internal/live/realtime"
	"github.com/accompanist/accompanist/internal/store/safefile"
	"github.com/accompanist/accompanist/scores"
)

// mostUnwritten bounds what is kept in memory while the disk is full: six minutes of sound.
const mostUnwritten = 32 << 20

// Recorder writes one player's take as it is played. After each Flush the file on disk is
// whole, so a crash loses only what came since. Message and Samples are for the loop and never
// block; Flush and Close are for one other goroutine.
type Recorder struct {
	folder  string
	details Details
	// create is Create, except in tests of a failing disk.
	create func(folder, extension string, details Details) (*os.File, error)
	file   *os.File

	messages chan scores.Timed
	encoder  smf.Encoder
	sound    *realtime.Ring
	format   audiofile.Format
	block    []float32

	unwritten []byte
	written   int64
	hasMusic  bool
}

// NewRecorder records MIDI, or sound if rate is above 0. The file is made once there is something in it.
func NewRecorder(folder string, details Details, rate int) *Recorder {
	r := &Recorder{folder: folder, details: details, create: Create}
	if rate > 0 {
		r.sound, r.block = realtime.NewRing(10*rate), make([]float32, 4096)
		r.format = audiofile.Format{Rate: rate, Channels: 1, Bits: 16}
	} else {
		r.messages = make(chan scores.Timed, 1<<14)
	}
	return r
}

// Message records a message. Under a flood, controllers are dropped before notes.
func (r *Recorder) Message(m scores.Timed) {
	if len(r.messages) > cap(r.messages)/2 && !m.Message.Starts() && !m.Message.Ends() {
		return
	}
	select {
	case r.messages <- m:
	default:
	}
}

// Samples records sound.
func (r *Recorder) Samples(samples []float32) { r.sound.Write(samples, 1, 0, 1) }

func (r *Recorder) gather() {
	for len(r.messages) > 0 {
		if m := <-r.messages; len(r.unwritten) < mostUnwritten {
			r.unwritten, r.hasMusic = r.encoder.Append(r.unwritten, m), r.hasMusic || m.Message.Starts()
		}
	}
	for r.sound != nil {
		block := r.sound.Read(r.block)
		if len(block) == 0 {
			return
		}
		for _, sample := range block[:min(len(block), (mostUnwritten-len(r.unwritten))/2)] {
			r.unwritten, r.hasMusic = r.format.Append(r.unwritten, float64(sample)), true
		}
	}
}

// Flush writes what has been played. What cannot be written is kept for the next try.
func (r *Recorder) Flush() (err error) {
	if r.gather(); !r.hasMusic || len(r.unwritten) == 0 {
		return nil
	}
	size := r.written + int64(len(r.unwritten))
	extension, header, ending := ".mid", smf.Header(int(size)+len(smf.EndOfTrack)), smf.EndOfTrack
	if r.sound != nil {
		extension, header, ending = ".wav", r.format.Header(size), ""
	}
	if r.file == nil {
		if r.file, err = r.create(r.folder, extension, r.details); err != nil {
			return err
		}
	}
	// The header goes last: until then it describes the file as it was.
	if _, err = r.file.WriteAt(append(r.unwritten, ending...), int64(len(header))+r.written); err == nil {
		_, err = r.file.WriteAt(header, 0)
	}
	if err != nil {
		_, _ = r.file.WriteAt([]byte(ending), int64(len(header))+r.written) // mends the end, in space it had
		return safefile.Explain(r.file.Name(), err)
	}
	r.written, r.unwritten = size, r.unwritten[:0]
	return nil
}

// Close finishes the take and returns its path, or "" if nothing was played. If its folder has
// failed, what is left goes to the temporary folder, and the error says where.
func (r *Recorder) Close() (path string, err error) {
	err = r.Flush()
	if r.file != nil {
		path, err = r.file.Name(), errors.Join(err, r.file.Close())
	}
	if err == nil || len(r.unwritten) == 0 {
		return path, err
	}
	r.folder, r.create, r.file, r.written = os.TempDir(), Create, nil, 0
	if r.Flush() == nil && r.file.Close() == nil {
		err = fmt.Errorf("%w; the rest of the take is in %s", err, r.file.Name())
	}
	return path, err
}
