//go:build !cgo

package device

import (
	"errors"
	"io"

	"github.com/accompanist/accompanist/scores"
)

var errNoDrivers = errors.New("this build works on files only; live play needs a build with cgo: install a C++ compiler and PortAudio (and ALSA's headers on Linux), then build again with CGO_ENABLED=1")

// Real returns a system that explains why it has no devices.
func Real() System { return absent{} }

type absent struct{}

func (absent) Inputs() ([]string, error)                    { return nil, errNoDrivers }
func (absent) Outputs() ([]string, error)                   { return nil, errNoDrivers }
func (absent) Microphones() ([]string, error)               { return nil, errNoDrivers }
func (absent) OpenOutput(string) (Output, error)            { return nil, errNoDrivers }
func (absent) OpenSpeakers(func([]float32)) (Stream, error) { return nil, errNoDrivers }
func (absent) OpenInput(string, func(scores.Message)) (io.Closer, error) {
	return nil, errNoDrivers
}
func (absent) OpenMicrophone(string, int, func([]float32, bool)) (Stream, error) {
	return nil, errNoDrivers
}
