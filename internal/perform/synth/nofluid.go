//go:build !cgo || !(linux || darwin)

package synth

import "errors"

func newFluid(int, string) (Synth, error) {
	return nil, errors.New("this build cannot load FluidSynth; use a Linux or macOS build with cgo")
}
