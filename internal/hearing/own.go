package hearing

import (
	"math"
	"slices"

	"github.com/accompanist/accompanist/internal/dsp"
	"github.com/accompanist/accompanist/scores"
)

const (
	ownNotes    = 48
	echoSamples = 15
	// echoMargin allows for a partial being louder than the template says.
	echoMargin = 1.6
	// echoLeak is the share of the accompaniment's power that may pass for the soloist's.
	echoLeak        = 0.01
	echoRingSeconds = 0.25 // time constant of a room
	echoSlack       = 0.12 // seconds by which the round trip may be longer than is set
)

type ownNote struct {
	channel, pitch byte
	amplitude      float64
	start, end     float64 // end is 0 while it sounds
	keyUp, sampled bool
}

// ownSound predicts what the microphone hears of the accompaniment, which is known note by
// note. How loud it arrives is measured on partials that the soloist does not share.
type ownSound struct {
	notes  []ownNote
	pedal  [16]bool
	delay  float64
	shapes [128]dsp.Bands
	ratios [echoSamples]float64
	count  int
	gain   float64
	// bands is the expected spectrum.
	bands dsp.Bands
}

func (o *ownSound) init() {
	o.notes = make([]ownNote, 0, ownNotes)
	for pitch := range o.shapes {
		for harmonic := 1.0; harmonic <= 16; harmonic++ {
			o.shapes[pitch].AddPartial(harmonic*dsp.Hertz(float64(pitch)), min(1, 2/harmonic), 14, 0.25)
		}
	}
}

func (o *ownSound) take(now float64, m scores.Message) {
	if m.Sets(scores.SustainPedal) {
		o.pedal[m.Channel()] = m[2] >= 64
	}
	for i := range o.notes {
		n := &o.notes[i]
		if int(n.channel) == m.Channel() && n.end == 0 {
			if n.keyUp = n.keyUp || m.Ends() && n.pitch == m[1]; n.keyUp && !o.pedal[n.channel] {
				n.end = now + o.delay
			}
		}
	}
	if m.Starts() {
		if len(o.notes) == ownNotes {
			o.notes = slices.Delete(o.notes, 0, 1)
		}
		loudness := float64(m[2]) / 127
		o.notes = append(o.notes, ownNote{channel: byte(m.Channel()), pitch: m[1], amplitude: loudness * loudness, start: now + o.delay})
	}
}

func (o *ownSound) expect(e *Ear, time float64) {
	const attackNoise = 0.08
	o.bands = dsp.Bands{}
	o.notes = slices.DeleteFunc(o.notes, func(n ownNote) bool { return n.end > 0 && time > n.end+echoSlack+6*echoRingSeconds })
	var thump float32
	for i := range o.notes {
		n := &o.notes[i]
		age := time - n.start
		if age < 0 {
			continue
		}
		if !n.sampled && age > echoSlack && n.channel != scores.DrumChannel {
			o.sample(e, n)
		}
		height := float32(echoMargin * o.gain * n.amplitude)
		if n.end > 0 {
			height *= float32(math.Exp(-max(0, time-n.end-echoSlack) / echoRingSeconds))
		}
		if age < echoSlack {
			thump += attackNoise * height
		}
		for band, shape := range &o.shapes[n.pitch] {
			o.bands[band] += height * height * shape * shape
		}
	}
	for band, power := range &o.bands {
		o.bands[band] = float32(math.Sqrt(float64(power + thump*thump)))
	}
}

// sample measures a note on its lowest partials, where the soloist has none.
func (o *ownSound) sample(e *Ear, n *ownNote) {
	n.sampled = true
	heard := -1.0
	for harmonic := 1.0; harmonic <= 3; harmonic++ {
		hertz := harmonic * dsp.Hertz(float64(n.pitch))
		if band := int(dsp.Band(hertz) + 0.5); band >= 0 && band < dsp.BandCount && !soloistMaySound(e, hertz) {
			heard = max(heard, float64(e.frame.Tone[band]-e.room.noise[band]), 0)
		}
	}
	if heard < 0 {
		return
	}
	o.ratios[o.count%echoSamples] = heard / n.amplitude
	o.count++
	sorted := o.ratios
	known := sorted[:min(o.count, echoSamples)]
	slices.Sort(known)
	o.gain = known[(len(known)-1)/2]
}

func soloistMaySound(e *Ear, hertz float64) (may bool) {
	for event := max(0, e.position.Event-1); event <= min(e.position.Event+1, len(e.chart.Steps)-1); event++ {
		e.sounding(event, func(pitch int, _ bool) {
			fundamental := e.hertz(pitch + e.position.Shift)
			may = may || math.Abs(hertz-fundamental*max(1, math.Round(hertz/fundamental))) < 35
		})
	}
	return may
}
