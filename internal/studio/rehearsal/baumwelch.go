package rehearsal

import (
	"math"
	"slices"

	"github.com/accompanist/accompanist/internal/studio/align"
	"github.com/accompanist/accompanist/scores"
)

const (
	usualSlipRate = 0.02
	slipPrior     = 6 // visits' worth of belief in the usual rate
	iterations    = 4
	// reach is how many events either side of the alignment the paths may wander.
	reach = 3
	band  = 2*reach + 1
)

func rate(count, visits float64) float64 {
	return min(0.5, (count+slipPrior*usualSlipRate)/(visits+slipPrior))
}

// countSlips fills in a take's expected counts: by Baum-Welch for keys, and for sound, which
// has no notes to count, from the alignment.
func countSlips(a *align.Alignment, m *Measures) {
	for _, onset := range a.Onsets {
		m.Visits[onset.Event]++
	}
	counts := make([]slips, len(a.Events()))
	if len(a.Keys) == 0 {
		for _, onset := range a.Onsets {
			if counts[onset.Event][wrongNote] += float64(onset.Wrong); onset.Skipped {
				counts[onset.Event][skippedEvent]++
			}
		}
	} else {
		counts = baumWelch(a, m.Visits)
	}
	round := func(count float64) float32 { return float32(math.Round(100*count) / 100) }
	for event, c := range counts {
		m.Wrong[event], m.Skipped[event], m.Extra[event] = round(c[wrongNote]), round(c[skippedEvent]), round(c[extraNote])
	}
}

// slips holds a rate or a count for each kind.
type slips [3]float64

const (
	wrongNote = iota
	skippedEvent
	extraNote
	noSlip
)

// baumWelch re-estimates each event's rates of slips in the normal/ghost-state model.
func baumWelch(a *align.Alignment, visits []float32) []slips {
	counts, rates := make([]slips, len(visits)), make([]slips, len(visits))
	for range iterations {
		for event := range rates {
			for kind := range rates[event] {
				rates[event][kind] = rate(counts[event][kind], float64(visits[event]))
			}
		}
		clear(counts)
		for first, i := 0, 1; i <= len(a.Keys); i++ {
			if i == len(a.Keys) || uint(a.Onsets[a.Keys[i].Onset].Event-a.Onsets[a.Keys[i-1].Onset].Event) > reach {
				trellis{a.Events(), a.Onsets, a.Keys[first:i], rates}.expect(counts)
				first = i
			}
		}
	}
	return counts
}

// trellis is a run of keys with no jump in it, against a band of events around the alignment.
type trellis struct {
	events []scores.Event
	onsets []align.Onset
	keys   []align.Key
	rates  []slips
}

// lowest is the event of cell 0 once a key has been played; before the first key, one less.
func (t trellis) lowest(key int) int {
	if key < 0 {
		return t.lowest(0) - 1
	}
	return t.onsets[t.keys[key].Onset].Event - reach
}

// arcs visits each way of playing a key: from a cell to a cell, with its chance, and the slip that it is at which event.
func (t trellis) arcs(key int, visit func(from, to int, chance float64, slip, event int)) {
	const otherPitch, chordSeconds = 0.05, 0.08
	pitch := uint8(t.keys[key].Pitch)
	together := key > 0 && t.keys[key].Time-t.keys[key-1].Time < chordSeconds
	for from := range band {
		event := t.lowest(key-1) + from
		arc := func(to int, chance float64, slip, at int) {
			if cell := to - t.lowest(key); cell >= 0 && cell < band {
				visit(from, cell, chance, slip, at)
			}
		}
		if event < -1 || event >= len(t.events) {
			continue
		}
		if event >= 0 {
			if here := t.events[event]; len(here.Pitches) > 1 && slices.Contains(here.Pitches, pitch) {
				arc(event, map[bool]float64{true: 1, false: 0.1}[together], noSlip, event)
			}
			arc(event, t.rates[event][extraNote]*otherPitch*4, extraNote, event)
		}
		passing := 1.0
		if together {
			passing = 0.3
		}
		for next := event + 1; next < min(event+1+reach, len(t.events)); next++ {
			if r := t.rates[next]; next > event+1 && slices.Contains(t.events[next].Pitches, pitch) {
				arc(next, passing, skippedEvent, event+1)
			} else if slices.Contains(t.events[next].Pitches, pitch) {
				arc(next, passing*(1-r[wrongNote]), noSlip, next)
			} else {
				arc(next, passing*r[wrongNote]*otherPitch*4, wrongNote, next)
			}
			passing *= t.rates[next][skippedEvent]
		}
	}
}

// expect runs forwards and backwards, and adds the expected number of each slip.
func (t trellis) expect(counts []slips) {
	forward, scales := make([][band]float64, len(t.keys)+1), make([]float64, len(t.keys))
	forward[0][reach] = 1
	for key := range t.keys {
		t.arcs(key, func(from, to int, chance float64, _, _ int) {
			forward[key+1][to] += forward[key][from] * chance
			scales[key] += forward[key][from] * chance
		})
		if scales[key] == 0 {
			return
		}
		for cell := range band {
			forward[key+1][cell] /= scales[key]
		}
	}
	var backward [band]float64
	for cell := range backward {
		backward[cell] = 1
	}
	for key := len(t.keys) - 1; key >= 0; key-- {
		var earlier [band]float64
		t.arcs(key, func(from, to int, chance float64, slip, event int) {
			onward := chance * backward[to] / scales[key]
			if earlier[from] += onward; slip != noSlip {
				counts[event][slip] += forward[key][from] * onward
			}
		})
		backward = earlier
	}
}
