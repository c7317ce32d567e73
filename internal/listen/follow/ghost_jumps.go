package follow

import (
	"math"
	"slices"
)

const (
	// nearbyLandings bounds the search on each side while the player is not lost.
	nearbyLandings = 96
	// lostRun is how many notes must fit elsewhere for the whole score to be searched.
	lostRun = 4
)

// jump lets the strongest hypothesis land wherever the latest note occurs. Leaving and landing
// are independent, so the cost is that of the landings: those nearby after a silence, and the
// whole score only when the last notes have stopped making sense.
func (g *Ghost) jump(time, since, density float64, frame Frame) {
	h, steps := &g.beam[0], g.chart.Steps
	here := max(0, h.event)
	g.recent.notes[0].stopped = g.stopChance(since)
	explained := 0
	for event := max(0, here-1); event < min(here+3, len(steps)); event++ {
		length, _ := g.run(event, h.shift, frame != nil)
		explained = max(explained, length)
	}
	lost := explained < min(lostRun, g.recent.count) && g.recent.count >= 2 || h.fresh
	if !lost && since < jumpPause/2 {
		return
	}
	g.twin = g.strongestRival()
	pitch := g.recent.back(0).pitch - h.shift
	landings := g.chart.byClass[(pitch+120)%12]
	middle, _ := slices.BinarySearch(landings, int32(here))
	from, to := max(0, middle-nearbyLandings), min(len(landings), middle+nearbyLandings)
	landAmong := func(events []int32, shortest int) {
		if len(events) == 0 || shortest > g.recent.count {
			return
		}
		g.sift(shortest, h.shift, int(events[0]), int(events[len(events)-1]))
		for _, event := range events {
			if g.sifted.has(int(event)) {
				g.land(int(event), pitch, time, density, explained, frame)
			}
		}
	}
	// A run that is too short to prove itself needs a silence before it: far away, an unwritten one.
	near := g.recent.shortestRun(explained, func(n heardNote) bool { return n.since >= jumpPause/2 })
	landAmong(landings[:min(1, from)], near)
	landAmong(landings[from:to], near)
	if lost && (h.fresh || g.position.Confidence < 0.5) {
		far := g.recent.shortestRun(explained, heardNote.afterStop)
		landAmong(landings[min(1, from):from], far)
		landAmong(landings[to:], far)
	}
}

// origin is a place that the player may have stopped at, and its odds against the strongest hypothesis.
type origin struct {
	event int
	odds  float64
}

// strongestRival finds the likeliest place far from the strongest hypothesis. A player who
// stops at the end of a passage that comes twice was more likely in the one that ends the piece.
func (g *Ghost) strongestRival() (best origin) {
	stops := func(h *hypothesis) float64 {
		if h.event == len(g.chart.Steps)-1 {
			return h.weight * endStopGain
		}
		return h.weight
	}
	for i := range g.beam {
		h := &g.beam[i]
		if odds := stops(h) / stops(&g.beam[0]); odds > best.odds && abs(h.event-g.beam[0].event) > nearEvents {
			best = origin{max(0, h.event), odds}
		}
	}
	return best
}

// stopChance discounts a silence that the score itself has.
func (g *Ghost) stopChance(silence float64) float64 {
	h := &g.beam[0]
	if h.fresh {
		return 1
	}
	chance := 1 / (1 + math.Pow(jumpPause/(silence+1e-3), 6))
	if h.event+1 < len(g.chart.Steps) {
		written := g.chart.gap(h.event, h.event+1) * h.tempo.Stretch
		chance *= min(1, writtenStop+math.Abs(silence-written)/jumpPause)
	}
	return chance
}

func (g *Ghost) land(event, pitch int, time, density float64, explained int, frame Frame) {
	h, steps := &g.beam[0], g.chart.Steps
	step := &steps[event]
	if frame == nil && !step.pitches.has(pitch) || event == h.event+1 {
		return
	}
	length, first := g.run(event, h.shift, frame != nil)
	silence := g.recent.back(length - 1).since
	if length < lostRun && silence < jumpPause/2 || length > 1 && length <= explained {
		return
	}
	chance := g.landingChance(max(0, h.event), first)
	if length == 1 && g.twin.odds > 0 {
		chance += g.twin.odds * g.landingChance(g.twin.event, first)
	}
	if g.restarted {
		chance *= restartGain
	}
	weight := h.weight * density * g.chart.Restless * (runningJump + pauseJumpRate*g.recent.back(length-1).stopped) * chance
	if length > 1 {
		// The first note of this run has had its own chance; this is for runs that were dropped or never tried.
		gain := runGain
		if frame != nil {
			gain = soundRunGain
		}
		weight *= math.Pow(gain, float64(min(length-explained, 8)-lostRun+1))
	}
	m := move{event: int32(event), shift: int8(h.shift), enters: true}
	if frame != nil && length == 1 && !h.fresh && event > h.event+2 {
		weight += g.dropoutWeight(h, g.chart.gap(h.event, event), time-h.onset) * min(1, step.landing/dropoutLanding)
	}
	if frame == nil {
		m.pending, m.weight = step.pitches.without(pitch), weight/float64(len(step.Pitches))
	} else if weight *= soundJumpRate * math.Exp(lostGain*max(0, 1-g.fitting/lostFitting)); weight > g.moves.floor {
		m.weight = weight * math.Exp(frame.Sounding(event, h.shift))
	}
	g.moves.add(m)
}

// landingChance is the chance that a player who stops at one event starts again at another.
func (g *Ghost) landingChance(from, to int) float64 {
	steps := g.chart.Steps
	bars := float64(steps[to].Bar - steps[from].Bar)
	near := (1 - aheadShare) * plateau(-bars, backBars)
	if to > from {
		near = aheadShare * plateau(bars, aheadBars)
	}
	if bars == 0 || bars == 1 {
		near *= closeLanding
	}
	anywhere := anywhereShare / float64(steps[len(steps)-1].Bar+1) * (1 + backBars/(backBars+math.Abs(bars)))
	if to == 0 {
		anywhere = openingShare
	}
	return (near + anywhere) * steps[to].landing / barLanding
}

// plateau is a density that is level up to its reach, and then falls steeply.
func plateau(distance, reach float64) float64 {
	squared := distance * distance / (reach * reach)
	return 1 / (reach * (1 + squared*squared*squared*squared))
}
