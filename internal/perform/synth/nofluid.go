//go:build (!cgo || !(linux || darwin)) && !js

package synth

import "errors"

func newSampled(int, string) (Synth, error) {
	return nil, errors.New("this build cannot load FluidSynth; use a Linux or macOS build with cgo")
}
