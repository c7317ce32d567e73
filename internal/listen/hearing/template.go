package hearing

import "github.com/accompanist/accompanist/internal/listen/dsp"

// template is Cont's observation model: the Kullback-Leibler divergence of the spectrum from
// ten harmonics of each note, a semitone wide.
type template struct {
	ear    *Ear
	shapes shapes
	cache  cache[klTemplate]
	// logSpectrum is of the spectrum scaled to sum to 1.
	logSpectrum dsp.Bands
	flat        float64 // divergence from a template that expects nothing in particular
}

type klTemplate struct {
	bands   dsp.Bands
	entropy float32
}

func newTemplate(e *Ear, _ Options) method {
	return &template{ear: e, shapes: shapes{harmonics: 10, rolloff: 1, blur: dsp.BinHertz / 2, vibrato: 0.5}}
}

func (t *template) lag() float64 { return 0.05 }

func (t *template) listen() {
	if t.cache.nextFrame(t.ear) {
		t.shapes.built = [128]bool{}
	}
	clean := &t.ear.room.clean
	total := clean.Sum() + 1e-12
	for band, value := range clean {
		t.logSpectrum[band] = dsp.Log(value/total + 1e-4)
	}
	t.flat = -float64(dsp.Log(dsp.BandCount) + t.logSpectrum.Sum()/dsp.BandCount)
}

func (t *template) Sounding(event, shift int) float64 {
	const beta = 0.5
	// A trill is one state, which fits as well as the best of its pitches.
	best := t.divergence(event, shift)
	if step := &t.ear.chart.Steps[event]; len(step.Pitches) == 1 && len(step.Ornament) <= 3 {
		for _, pitch := range step.Ornament {
			best = min(best, t.divergence(event, shift+int(pitch)-int(step.Pitches[0])))
		}
	}
	return beta * (t.flat - best) * t.ear.room.presence
}

func (t *template) divergence(event, shift int) float64 {
	entry, empty := t.cache.entry(event, shift)
	kl := &entry.value
	if empty {
		*kl = klTemplate{}
		t.ear.sounding(event, func(pitch int, _ bool) { t.shapes.mixInto(&kl.bands, t.ear, pitch+shift, 1) })
		scale(&kl.bands, 1/(kl.bands.Sum()+1e-9))
		for _, value := range &kl.bands {
			kl.entropy -= value * dsp.Log(value+1e-12)
		}
	}
	if t.cache.fresh(entry, 0) {
		entry.fits[0] = float64(-kl.entropy - dsp.Dot(kl.bands[:], t.logSpectrum[:]))
	}
	return entry.fits[0]
}

func (t *template) Struck(int, int) float64 { return 0 }
