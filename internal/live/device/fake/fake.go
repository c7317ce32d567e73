// Package fake is a computer with a keyboard and a microphone, for tests.
package fake

import (
	"errors"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/accompanist/accompanist/internal/live/device"
	"github.com/accompanist/accompanist/scores"
)

// Rate is that of the microphone.
const Rate = 16000

// System implements device.System. The zero value has nothing plugged in.
type System struct {
	// Echo makes the keyboard send back what it receives. OnSend, if set, sees each message sent.
	Echo   bool
	OnSend func(scores.Message)

	mutex              sync.Mutex
	ports, microphones []string
	receive            func(scores.Message)
	hear               func([]float32, bool)
	sent               []scores.Timed
	start              time.Time
}

// New has one keyboard and one microphone.
func New() *System {
	return &System{ports: []string{"Midi Through:Port-0 14:0", "Clavinova:Clavinova MIDI 1 20:0"}, microphones: []string{"USB Microphone"}, start: time.Now()}
}

// Plug sets which ports and microphones there are.
func (s *System) Plug(ports, microphones []string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.ports, s.microphones = ports, microphones
}

func (s *System) list(names *[]string) ([]string, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.Clone(*names), nil
}

// Inputs implements device.System.
func (s *System) Inputs() ([]string, error) { return s.list(&s.ports) }

// Outputs implements device.System.
func (s *System) Outputs() ([]string, error) { return s.list(&s.ports) }

// Microphones implements device.System.
func (s *System) Microphones() ([]string, error) { return s.list(&s.microphones) }

// port is any open device.
type port struct {
	system *System
	closed func()
}

func (p port) Close() error {
	p.system.mutex.Lock()
	defer p.system.mutex.Unlock()
	p.closed()
	return nil
}

func (p port) Rate() int     { return Rate }
func (p port) Channels() int { return 1 }
func (p port) Start() error  { return nil }

func (p port) Send(m scores.Message) {
	s := p.system
	if s.OnSend != nil {
		s.OnSend(m)
	}
	s.mutex.Lock()
	s.sent = append(s.sent, scores.Timed{Time: time.Since(s.start).Seconds(), Message: m})
	s.mutex.Unlock()
	if s.Echo {
		s.Press(m.On(0))
	}
}

// OpenInput implements device.System.
func (s *System) OpenInput(_ string, receive func(scores.Message)) (io.Closer, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.receive = receive
	return port{s, func() { s.receive = nil }}, nil
}

// OpenOutput implements device.System.
func (s *System) OpenOutput(string) (device.Output, error) { return port{s, func() {}}, nil }

// OpenMicrophone implements device.System.
func (s *System) OpenMicrophone(_ string, _ int, hear func([]float32, bool)) (device.Stream, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.hear = hear
	return port{s, func() { s.hear = nil }}, nil
}

// OpenSpeakers fails, as on a computer that has none.
func (s *System) OpenSpeakers(func([]float32)) (device.Stream, error) {
	return nil, errors.New("no speakers were found")
}

// Listening reports whether a keyboard or the microphone is open.
func (s *System) Listening() bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return s.receive != nil || s.hear != nil
}

// Press sends a message from the keyboard.
func (s *System) Press(m scores.Message) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.receive != nil {
		s.receive(m)
	}
}

// Perform sends messages at their times, the first at once.
func (s *System) Perform(messages []scores.Timed) {
	start := time.Now()
	for _, m := range messages {
		time.Sleep(time.Until(start.Add(time.Duration((m.Time - messages[0].Time) * float64(time.Second)))))
		s.Press(m.Message)
	}
}

// Sound delivers a block from the microphone; lost says that the driver dropped some before it.
func (s *System) Sound(samples []float32, lost bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.hear != nil {
		s.hear(samples, lost)
	}
}

// Sent returns everything that has been sent to an output.
func (s *System) Sent() []scores.Timed {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.Clone(s.sent)
}
