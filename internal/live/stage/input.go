package stage

import (
	"fmt"
	"io"
	"math"
	"slices"
	"sync/atomic"

	"github.com/accompanist/accompanist/internal/live/device"
	"github.com/accompanist/accompanist/internal/live/realtime"
	"github.com/accompanist/accompanist/internal/player"
	"github.com/accompanist/accompanist/internal/store/take"
	"github.com/accompanist/accompanist/scores"
)

// input is one player: a device, or one channel of it.
type input struct {
	index   int
	channel int // from 1; 0 for all
	port    *port
	ring    *realtime.Ring // for a microphone
	meter   meter

	recorder *take.Recorder
	details  take.Details
}

// port is a keyboard or a microphone, which several players may share.
type port struct {
	name       string
	microphone bool
	players    []*input
	// open is nil while the device is lost.
	open io.Closer
	rate int
	// blocks counts a microphone's callbacks, and overruns those in which sound was lost.
	blocks, overruns atomic.Int64
	// seen and stalls are the tender's: the count at its last look, and its looks since that moved.
	seen   int64
	stalls int
}

// addInput gives the next player a device, named as in the settings.
func (s *Stage) addInput(wanted string, microphone bool) error {
	wanted, channel := player.SplitChannel(wanted)
	name, err := s.findInput(wanted, microphone)
	if err != nil {
		return err
	}
	in := &input{index: len(s.inputs), channel: channel, port: &port{name: name, microphone: microphone}}
	if i := slices.IndexFunc(s.inputs, func(other *input) bool { return other.port.name == name && other.port.microphone == microphone }); i >= 0 {
		in.port = s.inputs[i].port
	}
	in.port.players = append(in.port.players, in)
	s.inputs = append(s.inputs, in)
	return nil
}

func (s *Stage) findInput(wanted string, microphone bool) (string, error) {
	if microphone {
		names, err := s.system.Microphones()
		if err != nil {
			return "", err
		}
		if (wanted == "" || wanted == device.Default) && len(names) > 0 {
			return names[0], nil
		}
		return device.Choose("microphone", names, wanted)
	}
	names, err := s.system.Inputs()
	if err != nil || wanted == device.Virtual {
		return wanted, err
	}
	if wanted == "" {
		names = device.Instruments(names)
	}
	return device.Choose("MIDI input", names, wanted)
}

func (s *Stage) openPort(p *port) (err error) {
	if p.microphone {
		return s.openMicrophone(p)
	}
	p.open, err = s.system.OpenInput(p.name, func(m scores.Message) {
		for _, in := range p.players {
			if in.channel == 0 || in.channel == m.Channel()+1 {
				s.source.key(in.index, m)
			}
		}
	})
	return err
}

func (s *Stage) openMicrophone(p *port) error {
	channels := 1
	for _, in := range p.players {
		channels = max(channels, in.channel)
	}
	stream, err := s.system.OpenMicrophone(p.name, channels, func(samples []float32, lost bool) {
		for _, in := range p.players {
			first, end := 0, min(2, channels)
			if in.channel > 0 {
				first, end = in.channel-1, in.channel
			}
			lost = s.source.now() > 0 && !in.ring.Write(samples, channels, first, end) || lost
		}
		if p.blocks.Add(1); lost {
			p.overruns.Add(1)
		}
		s.source.alarm.Ring()
	})
	if err != nil {
		return err
	}
	if channels = stream.Channels(); p.rate == 0 {
		p.rate = stream.Rate()
		for _, in := range p.players {
			in.ring = realtime.NewRing(2 * p.rate)
			s.source.sounds = append(s.source.sounds, in)
			s.session.Engine.UseMicrophone(in.index, p.rate)
		}
	}
	if stream.Rate() != p.rate {
		err = fmt.Errorf("its sample rate has changed to %d", stream.Rate())
	} else {
		err = stream.Start()
	}
	if err != nil {
		stream.Close()
		return fmt.Errorf("the microphone %q would not start (%w); check its permission, and start again", p.name, err)
	}
	p.open = stream
	return nil
}

// meter is written by the loop and read by anyone.
type meter struct {
	// peak is the level, from 0 to 1 as float bits, of the latest block or note, and count how many there have been.
	peak  atomic.Uint64
	count atomic.Int64
	// silent counts samples since the last that was not zero; clipped counts those at full scale.
	silent, clipped atomic.Int64
	held            float64
}

func (m *meter) strike(velocity byte) {
	m.peak.Store(math.Float64bits(float64(velocity) / 127))
	m.count.Add(1)
}

func (m *meter) measure(samples []float32) {
	const rangeDecibels, fallSamples = 60, 8000
	peak := 0.0
	for _, sample := range samples {
		size := math.Abs(float64(sample))
		if peak = max(peak, size); size > 0.995 {
			m.clipped.Add(1)
		}
	}
	if m.silent.Add(int64(len(samples))); peak > 1e-6 {
		m.silent.Store(0)
	}
	m.held = max(peak, m.held*math.Exp(-float64(len(samples))/fallSamples))
	m.peak.Store(math.Float64bits(min(1, max(0, 1+20*math.Log10(m.held+1e-9)/rangeDecibels))))
}
