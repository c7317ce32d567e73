//go:build cgo

package device

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/gordonklaus/portaudio"
)

// audioMutex guards PortAudio, which is not safe for concurrent use. It looks for devices
// only when it starts, so it is stopped whenever no stream is open.
var audioMutex sync.Mutex

func withAudio(do func() error) (err error) {
	audioMutex.Lock()
	defer audioMutex.Unlock()
	quietly(func() {
		if err = portaudio.Initialize(); err != nil {
			err = fmt.Errorf("sound is not available on this computer (%w); check its sound settings", err)
			return
		}
		if err = do(); err != nil {
			_ = portaudio.Terminate() // the first error matters more
		}
	})
	return err
}

func microphones() []*portaudio.DeviceInfo {
	all, _ := portaudio.Devices() // none on an error
	all = slices.DeleteFunc(slices.Clone(all), func(d *portaudio.DeviceInfo) bool { return d.MaxInputChannels == 0 })
	if usual, err := portaudio.DefaultInputDevice(); err == nil {
		if i := slices.Index(all, usual); i > 0 {
			all[0], all[i] = all[i], all[0]
		}
	}
	return all
}

func (s *system) Microphones() (names []string, err error) {
	err = withAudio(func() error {
		for _, device := range microphones() {
			names = append(names, device.Name)
		}
		return portaudio.Terminate()
	})
	return names, err
}

type stream struct {
	*portaudio.Stream
	rate, channels int
}

func (s *stream) Rate() int     { return s.rate }
func (s *stream) Channels() int { return s.channels }

func (s *stream) Start() (err error) {
	audioMutex.Lock()
	defer audioMutex.Unlock()
	quietly(func() { err = s.Stream.Start() })
	return err
}

func (s *stream) Close() (err error) {
	audioMutex.Lock()
	defer audioMutex.Unlock()
	quietly(func() { err = errors.Join(s.Stream.Close(), portaudio.Terminate()) })
	return err
}

func (s *system) OpenMicrophone(name string, channels int, receive func([]float32, bool)) (Stream, error) {
	opened := &stream{}
	return opened, withAudio(func() (err error) {
		all := microphones()
		i := slices.IndexFunc(all, func(d *portaudio.DeviceInfo) bool { return d.Name == name })
		if i < 0 {
			return fmt.Errorf("the microphone %q has gone; plug it in again", name)
		}
		if channels > all[i].MaxInputChannels {
			return fmt.Errorf("the microphone %q has no channel %d; choose from 1 to %d", name, channels, all[i].MaxInputChannels)
		}
		// At any rate but its own, a device may refuse.
		parameters := portaudio.LowLatencyParameters(all[i], nil)
		parameters.Input.Channels = max(channels, min(2, all[i].MaxInputChannels))
		opened.rate, opened.channels = int(parameters.SampleRate), parameters.Input.Channels
		opened.Stream, err = portaudio.OpenStream(parameters, func(in []float32, _ portaudio.StreamCallbackTimeInfo, flags portaudio.StreamCallbackFlags) {
			receive(in, flags&portaudio.InputOverflow != 0)
		})
		if err != nil {
			return fmt.Errorf("the microphone %q would not open (%w); give this program permission to use it, and close others that do", name, err)
		}
		return nil
	})
}

func (s *system) OpenSpeakers(fill func([]float32)) (Stream, error) {
	opened := &stream{channels: 2}
	return opened, withAudio(func() error {
		speakers, err := portaudio.DefaultOutputDevice()
		if err != nil || speakers == nil {
			return errors.New("no speakers were found; connect some, or choose a MIDI output")
		}
		parameters := portaudio.LowLatencyParameters(nil, speakers)
		parameters.Output.Channels, opened.rate = 2, int(parameters.SampleRate)
		if opened.Stream, err = portaudio.OpenStream(parameters, fill); err != nil {
			return fmt.Errorf("the speakers would not open (%w); close other programs that use them", err)
		}
		return nil
	})
}
