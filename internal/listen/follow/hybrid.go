package follow

import (
	"math"

	"github.com/accompanist/accompanist/internal/listen/tempo"
)

const (
	hybridWidth   = 24
	hybridEntries = 4
)

// hybrid is Cont's decoder. A timed event is a semi-Markov state, whose best few entry times
// are kept and weighed by a survival function; an event of free length is a Markov state. An
// oscillator, coupled to the decoded onsets, sets the expected durations.
type hybrid struct {
	lattice
	entries [hybridWidth][hybridEntries]cell
	tempo   tempo.State
	tapped  int // the last event given to the oscillator
}

func newHybrid(chart *Chart) Follower {
	h := &hybrid{lattice: newLattice(chart, hybridWidth)}
	h.Reset(0, 1)
	return h
}

func (h *hybrid) Reset(next int, stretch float64) {
	h.reset(next)
	h.forget(0)
	h.entries[0][0].score, h.tempo, h.tapped = 0, tempo.Start(0, stretch), -1
}

func (h *hybrid) forget(from int) {
	for i := from; i < hybridWidth; i++ {
		for k := range h.entries[i] {
			h.entries[i][k] = cell{score: impossible}
		}
	}
}

// logSurvival falls gently up to the expected duration, which the paper makes an upper
// bound; here it falls steeply there instead, so that a player may linger.
func (h *hybrid) logSurvival(event int, elapsed float64) float64 {
	share := max(0, elapsed) / (h.lasts(event) * h.tempo.Stretch)
	if event < 0 || h.chart.Steps[event].Free {
		return -share
	}
	cube := share * share * share
	return -0.05*share - math.Log1p(3*cube*cube)
}

func (h *hybrid) Hear(e Evidence) Position {
	const skipCost = -5
	if h.ignores(e) {
		return h.position
	}
	leaving := [2]float64{impossible, impossible} // from the cell before, and the one before that
	for i := range h.top() + 1 {
		event, entries := h.first+i, &h.entries[i]
		leaves, weakest := impossible, 0
		for k := range entries {
			if entry := &entries[k]; !h.started {
				leaves = max(leaves, entry.score)
			} else if entry.score > impossible {
				stays := h.logSurvival(event, e.Time-entry.onset) - h.logSurvival(event, h.last-entry.onset)
				leaves = max(leaves, entry.score+math.Log(1e-4-math.Expm1(stays)))
				entry.score += stays
			}
			if entries[k].score < entries[weakest].score {
				weakest = k
			}
		}
		if arrives := max(leaving[0], leaving[1]+skipCost); arrives > entries[weakest].score {
			entries[weakest] = cell{arrives, e.Time}
		}
		leaving = [2]float64{leaves, leaving[0]}
		h.weigh(e, i)
	}
	highest := impossible
	for _, c := range h.cells {
		highest = max(highest, c.score)
	}
	slid := h.conclude(e, hybridWidth/3)
	h.forget(copy(h.entries[:], h.entries[slid:]))
	for i := range h.entries {
		for k := range h.entries[i] {
			if highest > impossible {
				h.entries[i][k].score -= highest
			}
		}
	}
	h.tap()
	return h.position
}

// weigh adds the evidence to each entry of a cell, and gives the cell the best of them.
func (h *hybrid) weigh(e Evidence, i int) {
	h.cells[i] = cell{score: impossible}
	fit := math.NaN()
	for k := range h.entries[i] {
		entry := &h.entries[i][k]
		if entry.score == impossible {
			continue
		}
		if math.IsNaN(fit) {
			fit = h.fit(e, i)
		}
		if entry.score += fit; e.Frame != nil && entry.onset == e.Time {
			entry.score += e.Frame.Struck(h.first+i, 0)
		}
		if entry.score > h.cells[i].score {
			h.cells[i] = *entry
		}
	}
}

func (h *hybrid) tap() {
	switch event := h.position.Event; {
	case event <= h.tapped:
	case h.tapped < 0:
		h.tempo, h.tapped = h.tempo.Resume(h.position.Onset), event
	default:
		h.tempo, h.tapped = tempo.Oscillator(h.tempo, h.chart.gap(h.tapped, event), h.position.Onset, 1), event
	}
}
