package smf

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/accompanist/accompanist/scores"
)

// ticksPerSecond gives a tenth of a millisecond: 5000 ticks a quarter at 120 a minute.
const ticksPerSecond = 10_000

// HeaderSize is the length of Header, after which a track's events start.
const HeaderSize = 22

// EndOfTrack closes a track.
const EndOfTrack = "\x00\xFF\x2F\x00"

// Header starts a type 0 file whose track has this many bytes.
func Header(trackBytes int) []byte {
	header := binary.BigEndian.AppendUint16([]byte("MThd\x00\x00\x00\x06\x00\x00\x00\x01"), ticksPerSecond/2)
	return binary.BigEndian.AppendUint32(append(header, "MTrk"...), uint32(trackBytes))
}

// Encoder writes a track a piece at a time, so that a take can grow on disk while it is played.
type Encoder struct {
	tick    int
	started bool
}

// Append adds messages, which must come in order of time.
func (e *Encoder) Append(track []byte, messages ...scores.Timed) []byte {
	const longestDelta = 1<<28 - 1
	if !e.started {
		track, e.started = append(track, "\x00\xFF\x51\x03\x07\xA1\x20"...), true
	}
	for _, m := range messages {
		if m.Message[0] < 0x80 || m.Message[0] >= 0xF0 {
			continue
		}
		delta := min(max(0, int(math.Round(m.Time*ticksPerSecond))-e.tick), longestDelta)
		e.tick += delta
		for shift := 21; shift > 0; shift -= 7 {
			if delta>>shift > 0 {
				track = append(track, byte(delta>>shift)|0x80)
			}
		}
		track = append(append(track, byte(delta)&0x7F), m.Message[:m.Message.Size()]...)
	}
	return track
}

// Encode returns a whole file of messages in order of time.
func Encode(messages []scores.Timed) []byte {
	track := append(new(Encoder).Append(nil, messages...), EndOfTrack...)
	return slices.Concat(Header(len(track)), track)
}
