//go:build cgo

package device

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"time"

	// rtmididrv's own ports cannot be named, listen before they are ready and leak a client
	// at each listing, so its binding of RtMidi is used directly.
	"gitlab.com/gomidi/midi/v2/drivers/rtmididrv/imported/rtmidi"

	"github.com/accompanist/accompanist/internal/format/text"
	"github.com/accompanist/accompanist/internal/live/realtime"
	"github.com/accompanist/accompanist/scores"
)

// RtMidi's own error strings can be garbage, so none is passed on.
var errNoMIDI = errors.New("MIDI is not available on this computer; on Linux run `sudo modprobe snd-seq` and join the audio group")

// Real returns the computer's devices.
func Real() System { return &system{} }

type system struct {
	mutex sync.Mutex
	// These two only list ports, and live as long as the program.
	inputs  rtmidi.MIDIIn
	outputs rtmidi.MIDIOut
}

func newInput(client string) (in rtmidi.MIDIIn, err error) {
	quietly(func() { in, err = rtmidi.NewMIDIIn(rtmidi.APIUnspecified, client, 100) })
	if err != nil {
		return nil, errNoMIDI
	}
	return in, nil
}

func newOutput(client string) (out rtmidi.MIDIOut, err error) {
	quietly(func() { out, err = rtmidi.NewMIDIOut(rtmidi.APIUnspecified, client) })
	if err != nil {
		return nil, errNoMIDI
	}
	return out, nil
}

func portNames(client rtmidi.MIDI) (names []string) {
	count, _ := client.PortCount() // 0 on an error
	for i := range count {
		name, _ := client.PortName(i) // empty for a port that has just gone
		names = append(names, text.Name([]byte(name)))
	}
	return names
}

func (s *system) Inputs() (names []string, err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.inputs == nil {
		if s.inputs, err = newInput(clientName + "-list"); err != nil {
			return nil, err
		}
	}
	return portNames(s.inputs), nil
}

func (s *system) Outputs() (names []string, err error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.outputs == nil {
		if s.outputs, err = newOutput(clientName + "-list"); err != nil {
			return nil, err
		}
	}
	return portNames(s.outputs), nil
}

func connect(client rtmidi.MIDI, name, own string) (err error) {
	quietly(func() {
		if name == Virtual {
			err = client.OpenVirtualPort(own)
		} else if i := slices.Index(portNames(client), name); i >= 0 {
			err = client.OpenPort(i, own)
		} else {
			err = io.EOF
		}
	})
	if err != nil {
		return fmt.Errorf("the MIDI port %q would not open; check its cable, and close other programs that use it", name)
	}
	return nil
}

type closerFunc func()

func (f closerFunc) Close() error {
	f()
	return nil
}

func (s *system) OpenInput(name string, receive func(scores.Message)) (io.Closer, error) {
	in, err := newInput(clientName + "-in")
	if err != nil {
		return nil, err
	}
	var hurry sync.Once
	err = errors.Join(in.IgnoreTypes(true, true, true), in.SetCallback(func(_ rtmidi.MIDIIn, data []byte, _ float64) {
		hurry.Do(func() { realtime.Hurry() })
		var message scores.Message
		if len(data) > 0 && len(data) <= len(message) {
			copy(message[:], data)
			receive(scores.Message{message[0], message[1] & 127, message[2] & 127})
		}
	}))
	if err != nil {
		err = errNoMIDI
	} else {
		err = connect(in, name, "in")
	}
	if err != nil {
		in.Destroy()
		return nil, err
	}
	// The binding's Close forgets the callback first, and crashes on a note that arrives just then.
	return closerFunc(in.Destroy), nil
}

type output struct {
	port   rtmidi.MIDIOut
	buffer scores.Message
}

func (s *system) OpenOutput(name string) (Output, error) {
	port, err := newOutput(clientName + "-out")
	if err != nil {
		return nil, err
	}
	if err := connect(port, name, "out"); err != nil {
		port.Destroy()
		return nil, err
	}
	return &output{port: port}, nil
}

func (o *output) Send(message scores.Message) {
	o.buffer = message
	_ = o.port.SendMessage(o.buffer[:message.Size()]) // a lost port is noticed by listing
}

func (o *output) Close() error {
	time.Sleep(drainTime)
	o.port.Destroy()
	return nil
}

// drainTime lets a driver deliver the last note-offs before their port goes.
const drainTime = 50 * time.Millisecond
