package stage

import (
	"fmt"
	"strings"
	"time"

	"github.com/accompanist/accompanist/internal/live/device"
	"github.com/accompanist/accompanist/internal/perform/synth"
	"github.com/accompanist/accompanist/scores"
)

// output is where the accompaniment goes. Once the loop runs, only it touches open.
type output struct {
	name string
	// open is nil while the device is lost.
	open device.Output
}

func (o *output) Send(m scores.Message) {
	if o.open != nil {
		o.open.Send(m)
	}
}

// monitor sounds a player's own notes, for a keyboard that has no sounds.
func (o *output) monitor(m scores.Message) {
	if o.name == device.Speakers {
		o.Send(m)
	}
}

// findOutput prefers, when none is asked for, the keyboard that is being played.
func findOutput(system device.System, wanted, keyboard string) (string, error) {
	if wanted == device.Speakers || wanted == "" && keyboard == "" {
		return device.Speakers, nil
	}
	names, err := system.Outputs()
	if err != nil || wanted == device.Virtual {
		return wanted, err
	}
	if wanted != "" {
		name, err := device.Choose("MIDI output", names, wanted)
		if err != nil {
			err = fmt.Errorf("%w, or use %s or %s", err, device.Speakers, device.Virtual)
		}
		return name, err
	}
	maker, _, _ := strings.Cut(strings.TrimRight(keyboard, " 0123456789"), ":")
	for _, name := range device.Instruments(names) {
		if strings.HasPrefix(name, maker) {
			return name, nil
		}
	}
	return device.Speakers, nil
}

// OpenOutput opens a MIDI port by its full name, or the speakers.
func OpenOutput(system device.System, name, soundFont string) (device.Output, error) {
	if name != device.Speakers {
		return system.OpenOutput(name)
	}
	s := &speakers{messages: make(chan scores.Message, 4096)}
	var err error
	if s.stream, err = system.OpenSpeakers(s.fill); err != nil {
		return nil, err
	}
	if s.synth, err = synth.New(s.stream.Rate(), soundFont); err != nil {
		s.stream.Close()
		return nil, err
	}
	if err := s.stream.Start(); err != nil {
		s.Close()
		return nil, fmt.Errorf("the speakers would not start (%w); close other programs that use them", err)
	}
	return s, nil
}

// speakers is a synth that the audio callback owns.
type speakers struct {
	stream   device.Stream
	synth    synth.Synth
	messages chan scores.Message
}

func (s *speakers) fill(samples []float32) {
	for len(s.messages) > 0 {
		s.synth.Send(<-s.messages)
	}
	s.synth.Render(samples)
}

// Send keeps the last of the queue for what ends a sound.
func (s *speakers) Send(m scores.Message) {
	if ends := m.Ends() || m.Kind() == scores.Controller && m[2] == 0; !ends && len(s.messages) > cap(s.messages)/2 {
		return
	}
	select {
	case s.messages <- m:
	default:
	}
}

func (s *speakers) Close() error {
	const fade = 150 * time.Millisecond // for released notes to die away without a click
	time.Sleep(fade)
	defer s.synth.Close()
	return s.stream.Close()
}
