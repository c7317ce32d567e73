package synth

import (
	"math"
	"math/cmplx"

	"github.com/accompanist/accompanist/internal/listen/dsp"
	"github.com/accompanist/accompanist/scores"
)

const (
	pianoVoices   = 48
	pianoPartials = 8
	attackSeconds = 0.003
	damperSeconds = 0.06
)

// piano is additive: each partial of a stiff string is a decaying phasor.
type piano struct {
	rate   float64
	voices [pianoVoices]pianoVoice
	pedal  [16]bool
	// parameter is the registered one that each channel has selected, and tuning its semitones.
	parameter [16][2]byte
	tuning    [16]float64
}

type pianoVoice struct {
	channel, pitch   byte
	sounding, keyUp  bool
	partials         int
	phasors, steps   [pianoPartials]complex128
	envelope, attack float64
}

func newPiano(rate int) *piano { return &piano{rate: float64(rate)} }

func (p *piano) String() string { return "the built-in piano" }
func (p *piano) Close()         {}

func (p *piano) Send(m scores.Message) {
	const allNotesOff, selectCoarse, selectFine, dataEntry = 123, 101, 100, 6
	switch channel := m.Channel(); {
	case m.Sets(selectCoarse):
		p.parameter[channel][0] = m[2]
	case m.Sets(selectFine):
		p.parameter[channel][1] = m[2]
	case m.Sets(dataEntry) && p.parameter[channel] == [2]byte{0, 1}: // fine tuning
		p.tuning[channel] = float64(m[2])/64 - 1
	}
	if m.Sets(scores.SustainPedal) {
		p.pedal[m.Channel()] = m[2] >= 64
	}
	quietest := &p.voices[0]
	for i := range p.voices {
		v := &p.voices[i]
		if int(v.channel) == m.Channel() && (m.Ends() && v.pitch == m[1] || m.Sets(allNotesOff)) {
			v.keyUp = true
		}
		if v.level() < quietest.level() {
			quietest = v
		}
	}
	if m.Starts() {
		p.strike(quietest, m)
	}
}

func (v *pianoVoice) level() float64 {
	if !v.sounding {
		return 0
	}
	return v.envelope * cmplx.Abs(v.phasors[0])
}

func (p *piano) strike(v *pianoVoice, m scores.Message) {
	*v = pianoVoice{channel: byte(m.Channel()), pitch: m[1], sounding: true, envelope: 1}
	force, hertz := float64(m[2])/127, dsp.Hertz(float64(m[1])+p.tuning[m.Channel()])
	seconds, stiffness := 2.2*math.Exp2((48-float64(m[1]))/24), 2e-4
	if m.Channel() == scores.DrumChannel {
		seconds, stiffness = 0.02, 0.3
	}
	for n := 1.0; n <= pianoPartials; n++ {
		if frequency := n * hertz * math.Sqrt(1+stiffness*(n*n-1)); frequency < 0.45*p.rate {
			// A harder blow is brighter, and higher partials die sooner.
			v.phasors[v.partials] = complex(0.2*force*force*math.Pow(n, force-2), 0)
			v.steps[v.partials] = cmplx.Rect(math.Exp(-(1+0.3*(n-1))/(seconds*p.rate)), 2*math.Pi*frequency/p.rate)
			v.partials++
		}
	}
}

func (p *piano) Render(samples []float32) {
	clear(samples)
	damping := math.Exp(-1 / (damperSeconds * p.rate))
	for i := range p.voices {
		v := &p.voices[i]
		if v.sounding = v.level() > 1e-5; !v.sounding {
			continue
		}
		damped, right := v.keyUp && !p.pedal[v.channel], 0.3+0.4*float64(v.pitch)/127
		for frame := 0; frame < len(samples); frame += 2 {
			sum := 0.0
			for k := range v.partials {
				v.phasors[k] *= v.steps[k]
				sum += imag(v.phasors[k])
			}
			if v.attack = min(1, v.attack+1/(attackSeconds*p.rate)); damped {
				v.envelope *= damping
			}
			sum *= v.envelope * v.attack
			samples[frame] += float32(sum * (1 - right))
			samples[frame+1] += float32(sum * right)
		}
	}
}
