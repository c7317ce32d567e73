package smf

import (
	"encoding/binary"
	"math"
	"slices"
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

// Append adds a message at a time in seconds, which must not be before the last. System messages are left out.
func (e *Encoder) Append(track []byte, seconds float64, message [3]byte) []byte {
	const longestDelta = 1<<28 - 1
	if !e.started {
		track, e.started = append(track, "\x00\xFF\x51\x03\x07\xA1\x20"...), true
	}
	if message[0] < 0x80 || message[0] >= 0xF0 {
		return track
	}
	delta := min(max(0, int(math.Round(seconds*ticksPerSecond))-e.tick), longestDelta)
	e.tick += delta
	for shift := 21; shift > 0; shift -= 7 {
		if delta>>shift > 0 {
			track = append(track, byte(delta>>shift)|0x80)
		}
	}
	return append(append(track, byte(delta)&0x7F), message[:1+dataBytes(message[0])]...)
}

// timed is a message at a time in seconds.
type timed[Message any] = struct {
	Time    float64
	Message Message
}

// Encode returns a whole file of messages in order of time.
func Encode[Timed ~timed[Message], Message ~[3]byte](messages []Timed) []byte {
	var encoder Encoder
	track := encoder.Append(nil, 0, [3]byte{}) // even an empty file has its tempo
	for _, each := range messages {
		m := timed[Message](each)
		track = encoder.Append(track, m.Time, m.Message)
	}
	track = append(track, EndOfTrack...)
	return slices.Concat(Header(len(track)), track)
}
