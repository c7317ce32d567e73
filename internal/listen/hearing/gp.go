package hearing

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/accompanist/accompanist/internal/listen/dsp"
)

// Cowley's hyperparameters, and the size of a frame here.
const (
	gpHarmonics    = 9
	gpEnvelopeT    = 0.465
	gpEnvelopeV    = 2.37
	gpSamples      = 400  // 33 ms
	gpNoise        = 0.05 // variance, for a frame scaled to variance 1
	gpHum          = 0.01 // variance of each mains frequency
	gpMostNotes    = 6
	gpMostPartials = gpMostNotes*gpHarmonics + 2
	// gpWeight scales a frame's likelihood to the others': its samples are far from independent.
	gpWeight = 2.4 * 2 * gpNoise / gpSamples
)

var mainsHertz = [2]float64{50, 60}

// gp is Cowley's Gaussian-process likelihood of the raw samples under a spectral-mixture kernel.
//
// At her length scale the kernel is a sum of cosines, so the covariance is noise plus U·Uᵀ, where U
// holds a cosine and a sine for each partial. Woodbury's identity then needs only the frame's
// projections on those, which chords share. With time centred on the frame, cosines and sines
// are orthogonal, and the small system splits in two.
type gp struct {
	ear     *Ear
	sustain bool
	frame   [gpSamples]float32
	notes   [128]gpNote
	hum     gpNote
	cache   cache[gpModel]
	pitches []int
}

// gpNote holds the waves of one note's partials, and the current frame's projections on them.
type gpNote struct {
	partials    int
	omega       [gpHarmonics]float64 // radians a sample
	variance    [gpHarmonics]float64
	waves       [2][gpHarmonics][gpSamples]float32
	projections [2][gpHarmonics]float64
	era, frame  int
}

// gpModel is a chord's two Cholesky factors, packed, and the log determinant that they give.
type gpModel struct {
	notes          [gpMostNotes + 1]*gpNote
	count, size    int
	factors        [2][gpMostPartials * gpMostPartials]float64
	logDeterminant float64
}

func newGP(e *Ear, options Options) method {
	g := &gp{ear: e, sustain: options.Sustain, pitches: make([]int, 0, 128)}
	for _, hertz := range mainsHertz {
		g.hum.addPartial(hertz, gpHum)
	}
	return g
}

func (g *gp) lag() float64 { return 0.035 }

// inharmonicity is a piano string's stiffness, which grows towards the treble. Only a part with chords is given any.
func (g *gp) inharmonicity(pitch int) float64 {
	if !g.ear.chart.Chordal {
		return 0
	}
	return 3e-4 * math.Exp(0.07*float64(max(pitch, 45)-60))
}

func (n *gpNote) addPartial(hertz, variance float64) {
	k := n.partials
	n.omega[k], n.variance[k], n.partials = 2*math.Pi*hertz/dsp.Rate, variance, k+1
	for i := range gpSamples {
		sine, cosine := math.Sincos(n.omega[k] * (float64(i) - (gpSamples-1)/2.0))
		n.waves[0][k][i], n.waves[1][k][i] = float32(cosine), float32(sine)
	}
}

func (g *gp) note(pitch int) *gpNote {
	n := &g.notes[pitch]
	if n.era != g.cache.era {
		n.era, n.partials, n.frame = g.cache.era, 0, 0
		for m := 1.0; m <= gpHarmonics; m++ {
			if hertz := m * g.ear.hertz(pitch) * math.Sqrt(1+g.inharmonicity(pitch)*m*m); hertz < dsp.Rate*0.47 {
				n.addPartial(hertz, 1/(1+gpEnvelopeT*math.Pow(m, gpEnvelopeV)))
			}
		}
	}
	return n
}

func (g *gp) listen() {
	g.cache.nextFrame(g.ear)
	samples := g.ear.framer.Samples[dsp.Size-gpSamples:]
	gain := float32(1 / math.Sqrt(float64(dsp.Dot(samples, samples))/gpSamples+1e-18))
	for i, sample := range samples {
		g.frame[i] = sample * gain
	}
}

// dirichlet is the sum of cos(omega·t) over the centred frame.
func dirichlet(omega float64) float64 {
	if below := math.Sin(omega / 2); math.Abs(below) > 1e-9 {
		return math.Sin(omega*gpSamples/2) / below
	}
	return gpSamples
}

// build factors noise·Λ⁻¹ + UᵀU, for the cosines and for the sines.
func (g *gp) build(model *gpModel, pitches []int) {
	var omega, variance [gpMostPartials]float64
	model.notes[0], model.count, model.size, model.logDeterminant = &g.hum, 1, 0, 0
	for _, pitch := range pitches {
		model.notes[model.count], model.count = g.note(pitch), model.count+1
	}
	for i, n := range model.notes[:model.count] {
		for k := range n.partials {
			omega[model.size], variance[model.size] = n.omega[k], n.variance[k]
			if i > 0 {
				variance[model.size] /= float64(len(pitches))
			}
			model.size++
		}
	}
	size := model.size
	for i := range size {
		for j := i; j < size; j++ {
			difference, sum := dirichlet(omega[i]-omega[j])/2, dirichlet(omega[i]+omega[j])/2
			model.factors[0][i*size+j], model.factors[1][i*size+j] = difference+sum, difference-sum
		}
	}
	for half := range model.factors {
		data := model.factors[half][:size*size]
		for i := range size {
			data[i*size+i] += gpNoise / variance[i]
		}
		lapack64.Potrf(blas64.Symmetric{Uplo: blas.Upper, N: size, Stride: size, Data: data})
		for i := range size {
			model.logDeterminant += math.Log(data[i*size+i] * data[i*size+i] * variance[i] / gpNoise)
		}
	}
}

// logRatio is the frame's log marginal likelihood under a model, less that under noise alone.
func (g *gp) logRatio(model *gpModel) float64 {
	explained := 0.0
	for half := range model.factors {
		var solved [gpMostPartials]float64
		at := 0
		for _, n := range model.notes[:model.count] {
			g.project(n)
			at += copy(solved[at:], n.projections[half][:n.partials])
		}
		factor, size := &model.factors[half], model.size
		for i := range size {
			x := solved[i] / factor[i*size+i]
			explained += x * x
			for j, f := range factor[i*size+i+1 : (i+1)*size] {
				solved[i+1+j] -= x * f
			}
		}
	}
	return (explained/gpNoise - model.logDeterminant) / 2
}

func (g *gp) project(n *gpNote) {
	if n.frame == g.cache.frame {
		return
	}
	n.frame = g.cache.frame
	for half := range n.waves {
		for k := range n.partials {
			n.projections[half][k] = float64(dsp.Dot(n.waves[half][k][:], g.frame[:]))
		}
	}
}

func (g *gp) Sounding(event, shift int) float64 {
	// typical is the share of a frame's variance that an unrelated chord explains.
	const typical = 0.35
	entry, empty := g.cache.entry(event, shift)
	if empty {
		g.pitches = g.pitches[:0]
		add := func(pitch int, _ bool) {
			pitch += shift
			if pitch >= 0 && pitch < 128 && len(g.pitches) < gpMostNotes && !slices.Contains(g.pitches, pitch) {
				g.pitches = append(g.pitches, pitch)
			}
		}
		if g.ear.sounding(event, add); g.sustain && event > 0 {
			g.ear.sounding(event-1, add)
		}
		g.build(&entry.value, g.pitches)
	}
	if g.cache.fresh(entry, 0) {
		entry.fits[0] = gpWeight * (g.logRatio(&entry.value) - typical*gpSamples/(2*gpNoise)) * g.ear.room.presence
	}
	return entry.fits[0]
}

func (g *gp) Struck(int, int) float64 { return 0 }
