//go:build cgo && (linux || darwin)

package synth

import (
	"errors"
	"path/filepath"
	"sync"

	"github.com/ebitengine/purego"

	"github.com/accompanist/accompanist/scores"
)

// FluidSynth is loaded at run time, which keeps it optional.
var fluidLibrary = sync.OnceValue(func() *fluidCalls {
	for _, name := range []string{"libfluidsynth.so.3", "libfluidsynth.so.2", "libfluidsynth.dylib", "/opt/homebrew/lib/libfluidsynth.dylib", "/usr/local/lib/libfluidsynth.dylib"} {
		if library, err := purego.Dlopen(name, purego.RTLD_NOW); err == nil {
			return bindFluid(library)
		}
	}
	return nil
})

type fluidCalls struct {
	newSettings                 func() uintptr
	setNumber                   func(settings uintptr, name string, value float64) int32
	newSynth                    func(settings uintptr) uintptr
	load                        func(synth uintptr, path string, reset int32) int32
	setLog                      func(level int32, function, data uintptr) uintptr
	deleteSynth, deleteSettings func(uintptr)
	noteOn, controller          func(synth uintptr, channel, number, value int32) int32
	noteOff, program, bend      func(synth uintptr, channel, value int32) int32
	write                       func(synth uintptr, frames int32, left *float32, leftAt, leftStep int32, right *float32, rightAt, rightStep int32) int32
}

func bindFluid(library uintptr) *fluidCalls {
	c := &fluidCalls{}
	for name, function := range map[string]any{
		"new_fluid_settings": &c.newSettings, "fluid_settings_setnum": &c.setNumber, "new_fluid_synth": &c.newSynth,
		"fluid_synth_sfload": &c.load, "fluid_set_log_function": &c.setLog, "delete_fluid_synth": &c.deleteSynth,
		"delete_fluid_settings": &c.deleteSettings, "fluid_synth_noteon": &c.noteOn, "fluid_synth_cc": &c.controller,
		"fluid_synth_noteoff": &c.noteOff, "fluid_synth_program_change": &c.program, "fluid_synth_pitch_bend": &c.bend,
		"fluid_synth_write_float": &c.write,
	} {
		purego.RegisterLibFunc(function, library, name)
	}
	for level := range int32(5) {
		c.setLog(level, 0, 0)
	}
	return c
}

type fluid struct {
	*fluidCalls
	settings, synth uintptr
	name            string
}

func newFluid(rate int, soundFont string) (Synth, error) {
	const gain, highestRate = 0.6, 96000
	calls := fluidLibrary()
	if calls == nil {
		return nil, errors.New("FluidSynth is not installed; install it")
	}
	if rate > highestRate || rate < 8000 {
		return nil, errors.New("FluidSynth cannot play at this sample rate; use one up to 96 kHz")
	}
	f := &fluid{fluidCalls: calls, settings: calls.newSettings(), name: filepath.Base(soundFont)}
	f.setNumber(f.settings, "synth.sample-rate", float64(rate))
	f.setNumber(f.settings, "synth.gain", gain)
	if f.synth = f.newSynth(f.settings); f.synth == 0 || f.load(f.synth, soundFont, 1) < 0 {
		f.Close()
		return nil, errors.New("it is missing or is not a SoundFont; name an .sf2 file")
	}
	return f, nil
}

func (f *fluid) String() string { return "FluidSynth with " + f.name }

func (f *fluid) Send(m scores.Message) {
	channel, first, second := int32(m.Channel()), int32(m[1]), int32(m[2])
	switch {
	case m.Starts():
		f.noteOn(f.synth, channel, first, second)
	case m.Ends():
		f.noteOff(f.synth, channel, first)
	case m.Kind() == scores.Controller:
		f.controller(f.synth, channel, first, second)
	case m.Kind() == scores.ProgramChange:
		f.program(f.synth, channel, first)
	case m.Kind() == scores.PitchBend:
		f.bend(f.synth, channel, second<<7|first)
	}
}

func (f *fluid) Render(samples []float32) {
	if len(samples) > 0 {
		f.write(f.synth, int32(len(samples)/2), &samples[0], 0, 2, &samples[0], 1, 2)
	}
}

func (f *fluid) Close() {
	f.deleteSynth(f.synth)
	f.deleteSettings(f.settings)
}
