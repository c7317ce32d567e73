//go:build !cgo

package device

import (
	"errors"

	"github.com/accompanist/accompanist/scores"
)

var errNoDrivers = errors.New("this build works on files only; live play needs a build with cgo: install a C++ compiler and PortAudio (and ALSA's headers on Linux), then build again with CGO_ENABLED=1")

// Real returns a system that explains why it has no devices.
func Real() System { return absent{} }

type absent struct{}

func (absent) Inputs() ([]string, error)           { return nil, errNoDrivers }
func (absent) Outputs() ([]string, error)          { return nil, errNoDrivers }
func (absent) Microphones() ([]string, error)      { return nil, errNoDrivers }
func (absent) OpenOutput(string) (Output, error)   { return nil, errNoDrivers }
func (absent) OpenSpeakers(string) (Output, error) { return nil, errNoDrivers }
func (absent) OpenInput(string, func(scores.Message)) (Connection, error) {
	return nil, errNoDrivers
}
func (absent) OpenMicrophone(string, int) (Microphone, error) {
	return nil, errNoDrivers
}

// ServeIfHelper does nothing: this build starts no helpers.
func ServeIfHelper() {}
