package scores

import (
	"cmp"
	"slices"
)

// Message is a MIDI message of up to three bytes.
type Message [3]byte

// Kinds of Message, as Kind returns them.
const (
	NoteOff       = 0x80
	NoteOn        = 0x90
	Controller    = 0xB0
	ProgramChange = 0xC0
	Pressure      = 0xD0
	PitchBend     = 0xE0
)

// Controller numbers of the pedals.
const (
	SustainPedal   = 64
	SostenutoPedal = 66
	SoftPedal      = 67
)

// Kind is the status byte without its channel.
func (m Message) Kind() byte { return m[0] & 0xF0 }

// Channel counts from 0.
func (m Message) Channel() int { return int(m[0] & 0x0F) }

// On returns the message moved to another channel.
func (m Message) On(channel int) Message { return Message{m.Kind() | byte(channel), m[1], m[2]} }

// Starts reports whether the message starts a note.
func (m Message) Starts() bool { return m.Kind() == NoteOn && m[2] > 0 }

// Ends reports whether the message ends a note, in either of the ways that keyboards do.
func (m Message) Ends() bool { return m.Kind() == NoteOff || m.Kind() == NoteOn && m[2] == 0 }

// Sets reports whether the message sets this controller.
func (m Message) Sets(controller byte) bool { return m.Kind() == Controller && m[1] == controller }

// Size is the number of bytes that the message takes on the wire.
func (m Message) Size() int {
	switch {
	case m[0] >= 0xF4:
		return 1
	case m.Kind() == ProgramChange || m.Kind() == Pressure:
		return 2
	}
	return 3
}

// Timed is a message at a time in seconds.
type Timed struct {
	Time    float64
	Message Message
}

// SortByTime orders messages by time, and keeps the order of those at the same time.
func SortByTime(messages []Timed) {
	slices.SortStableFunc(messages, func(a, b Timed) int { return cmp.Compare(a.Time, b.Time) })
}
