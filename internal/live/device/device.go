// Package device is the MIDI ports, microphones and speakers: the only code that uses cgo.
package device

import (
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/accompanist/accompanist/scores"
)

// Names that are not ports.
const (
	// Virtual makes a port that other programs connect to.
	Virtual = "virtual"
	// Speakers is the built-in synth, as an output.
	Speakers = "speakers"
	// Default is the system's microphone.
	Default = "default"
)

// System is the computer's devices. Callbacks run on a driver's thread and must not block.
type System interface {
	Inputs() ([]string, error)
	Outputs() ([]string, error)
	// Microphones lists the system's default first.
	Microphones() ([]string, error)
	OpenInput(name string, receive func(scores.Message)) (io.Closer, error)
	OpenOutput(name string) (Output, error)
	// OpenMicrophone delivers at least so many channels, interleaved, once the stream is started.
	OpenMicrophone(name string, channels int, receive func(samples []float32, lost bool)) (Stream, error)
	// OpenSpeakers asks for interleaved stereo, once the stream is started.
	OpenSpeakers(fill func(samples []float32)) (Stream, error)
}

// Output takes MIDI messages from one goroutine at a time.
type Output interface {
	Send(scores.Message)
	io.Closer
}

// Stream is an open audio device.
type Stream interface {
	Rate() int
	Channels() int
	Start() error
	io.Closer
}

// portNumbers are what ALSA and Windows append, which change when a device is plugged in again.
var portNumbers = regexp.MustCompile(`( \d+:\d+| \(hw:\d+,\d+\))$`)

// Stem is the part of a name that stays the same.
func Stem(name string) string { return portNumbers.ReplaceAllString(name, "") }

// Instruments leaves out the ports that are nobody's keyboard.
func Instruments(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return strings.Contains(name, "Midi Through") || strings.HasPrefix(name, clientName+":") || strings.HasPrefix(name, clientName+"-")
	})
}

const clientName = "accompanist"

// Choose finds the one name that contains what is wanted. kind says what they are, for errors.
func Choose(kind string, names []string, wanted string) (string, error) {
	if slices.Contains(names, wanted) {
		return wanted, nil
	}
	matches := slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return !strings.Contains(strings.ToLower(name), strings.ToLower(Stem(wanted)))
	})
	switch {
	case len(matches) == 1:
		return matches[0], nil
	case len(matches) > 1 && wanted == "":
		return "", fmt.Errorf("there is more than one %s; choose from %s", kind, quoted(matches))
	case len(matches) > 1:
		return "", fmt.Errorf("%q fits more than one %s; choose from %s", wanted, kind, quoted(matches))
	case len(names) == 0:
		return "", fmt.Errorf("no %s was found; plug one in and switch it on", kind)
	}
	return "", fmt.Errorf("there is no %s called %q; choose from %s", kind, wanted, quoted(names))
}

func quoted(names []string) string { return `"` + strings.Join(names, `", "`) + `"` }

// Silence releases every note and pedal on every channel, for a synth whose state is unknown.
func Silence(out Output) {
	const allSoundOff, allNotesOff = 120, 123
	for channel := range byte(16) {
		for _, controller := range []byte{scores.SustainPedal, scores.SostenutoPedal, scores.SoftPedal, allNotesOff, allSoundOff} {
			out.Send(scores.Message{scores.Controller | channel, controller, 0})
		}
	}
}

// Listing is every device, with the reasons why any kind could not be listed.
type Listing struct {
	Inputs      []string `json:"inputs"`
	Outputs     []string `json:"outputs"`
	Microphones []string `json:"microphones"`
	Problems    []string `json:"problems"`
}

// List asks a system for everything that it has.
func List(system System) Listing {
	l := Listing{Problems: []string{}}
	ask := func(list func() ([]string, error)) []string {
		names, err := list()
		if err != nil && !slices.Contains(l.Problems, err.Error()) {
			l.Problems = append(l.Problems, err.Error())
		}
		return append([]string{}, names...)
	}
	l.Inputs, l.Outputs, l.Microphones = ask(system.Inputs), ask(system.Outputs), ask(system.Microphones)
	return l
}
