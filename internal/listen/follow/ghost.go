package follow

import (
	"github.com/accompanist/accompanist/internal/listen/tempo"
)

const (
	liveBeam       = 40
	faintest       = 1e-13 // weight below which a hypothesis is dropped
	nearEvents     = 6     // further than this is a jump
	fermataFreedom = 25
)

// hypothesis is one account of the performance so far, with its own tempo.
type hypothesis struct {
	weight float64
	event  int
	shift  int
	// pending and missed are the notes not yet heard of this event and of the one before.
	pending, missed pitchSet
	// ghosts counts extra notes in a row. Above 0 the hypothesis is in the event's ghost state.
	ghosts int
	// doubtful: the event was reached by a wrong note, and none of its own has come.
	doubtful bool
	// fresh: nothing has been played yet, and event is the one before the start.
	fresh    bool
	onset    float64
	survival float64 // chance, when last asked, that the next onset was still to come
	tempo    tempo.State
	trail    int32
}

// move is a way for a hypothesis to account for new evidence. Only the best become hypotheses.
type move struct {
	weight, strongest float64
	pending           pitchSet
	gap               float64 // score time covered; 0 for a jump or a first note
	parent, event     int32
	shift, ghosts     int8
	age               int16 // tells apart, coarsely, when the event began
	enters, doubtful  bool
	slip, repeat      bool
	omits             bool
}

// Ghost is a hidden Markov model with a normal and a ghost state for each event, decoded
// by a beam of hypotheses that each carry a tempo.
type Ghost struct {
	chart       *Chart
	beam, spare []hypothesis
	moves       moveSet
	recent      recentNotes
	position    Position
	trail       *Trail
	// repeating is the recent share of notes that were struck again, unwritten.
	repeating float64
	// quiet is how long a microphone has heard nothing, and pause how long the last silence was.
	quiet, pause float64
	// fitting is the recent share of sound that fitted the reported event.
	fitting   float64
	tallies   []tally
	twin      origin
	sifted    eventSet
	keys      int
	restarted bool
}

type tally struct {
	weight      float64
	event, best int
}

// NewGhost makes a follower that keeps so many hypotheses.
func NewGhost(chart *Chart, width int) *Ghost {
	g := &Ghost{chart: chart, beam: make([]hypothesis, 0, width), spare: make([]hypothesis, 0, width), tallies: make([]tally, 0, width)}
	g.sifted = newEventSet(len(chart.Steps))
	g.moves.init(width)
	g.Reset(0, 1)
	return g
}

// Reset implements Follower.
func (g *Ghost) Reset(next int, stretch float64) {
	g.beam = append(g.beam[:0], hypothesis{weight: 1, event: next - 1, shift: g.position.Shift, fresh: true, survival: 1, tempo: tempo.Start(0, stretch), trail: -1})
	g.position = Position{Event: next - 1, Confidence: 1, Shift: g.position.Shift, Slips: g.position.Slips, Omissions: g.position.Omissions}
	g.recent, g.fitting = recentNotes{}, 1
}

// Hear implements Follower.
func (g *Ghost) Hear(e Evidence) Position {
	g.moves.clear()
	advance, jump, fade := advanceOdds, jumpOdds, rivalFade
	if e.Frame == nil {
		if g.hearKey(e); !g.recent.paused() {
			jump = runningJumpOdds
		}
		jump *= 1 + jumpCaution*g.position.Slips
	} else {
		g.hearSound(e)
		advance, jump, fade = soundAdvanceOdds, soundJumpOdds, soundRivalFade
	}
	g.settle(e)
	g.decide(advance, jump)
	g.fadeRivals(fade)
	return g.position
}

// fadeRivals weakens the hypotheses that are far from the reported place, or a twin passage would
// win on noise. It leaves them enough to take over at once where the twins part.
func (g *Ghost) fadeRivals(fade float64) {
	rivals := 0.0
	for i := range g.beam {
		if abs(g.beam[i].event-g.position.Event) > nearEvents {
			rivals += g.beam[i].weight
		}
	}
	if rivals <= rivalFloor {
		return
	}
	for i := range g.beam {
		if abs(g.beam[i].event-g.position.Event) > nearEvents {
			g.beam[i].weight /= 1 + fade
		}
	}
}

// settle makes the best moves the new beam, strongest first.
func (g *Ghost) settle(e Evidence) {
	best, total := g.moves.best(cap(g.beam))
	if !(total > 0) {
		return
	}
	next, slips, omissions, repeats := g.spare[:0], 0.0, 0.0, 0.0
	for _, index := range best {
		m := &g.moves.list[index]
		if m.weight < faintest*total {
			break
		}
		next = append(next, g.beam[m.parent])
		h := &next[len(next)-1]
		if m.enters {
			g.enter(h, m, e.Time)
		}
		h.weight, h.pending, h.ghosts, h.doubtful, h.shift = m.weight/total, m.pending, int(m.ghosts), m.doubtful, int(m.shift)
		if m.slip || m.omits {
			slips += h.weight
		}
		if m.omits {
			omissions += h.weight
		}
		if m.repeat {
			repeats += h.weight
		}
		if g.trail != nil && (m.enters || e.Frame == nil) {
			h.trail = g.trail.add(h, e.Time, m.enters)
		}
	}
	g.beam, g.spare = next, g.beam
	if e.Frame == nil {
		g.keys++
		g.position.Slips += max(slipMemory, 1/(slipPrior+float64(g.keys))) * (slips - g.position.Slips)
		g.position.Omissions += max(omissionMemory, 1/(slipPrior+float64(g.keys))) * (omissions - g.position.Omissions)
		g.repeating += repeatMemory * (repeats - g.repeating)
	}
}

func (g *Ghost) enter(h *hypothesis, m *move, time float64) {
	if h.missed = h.pending; m.gap > 0 {
		for event := h.event + 1; event < int(m.event) && int(m.event) <= h.event+furthestSkip; event++ {
			h.missed = h.missed.with(g.chart.Steps[event].pitches)
		}
		h.tempo = tempo.Kalman(h.tempo, m.gap, time, g.chart.Steps[m.event].Freedom)
	} else {
		h.tempo, h.missed = h.tempo.Resume(time), pitchSet{}
	}
	h.event, h.onset, h.survival, h.fresh = int(m.event), time, 1, false
}

// decide reports the likeliest event, and is slower to jump than to step. Ties go to the nearest event ahead.
func (g *Ghost) decide(advance, jump float64) {
	here := g.position.Event
	g.tallies = g.tallies[:0]
	for i := range g.beam {
		k := 0
		for k < len(g.tallies) && g.tallies[k].event != g.beam[i].event {
			k++
		}
		if k == len(g.tallies) {
			g.tallies = append(g.tallies, tally{event: g.beam[i].event, best: i})
		}
		g.tallies[k].weight += g.beam[i].weight
	}
	var near, far, stay tally
	nearby := 0.0
	for _, t := range g.tallies {
		contender := &far
		if t.event >= here-nearEvents && t.event <= here+nearEvents {
			contender, nearby = &near, nearby+t.weight
		}
		if t.weight > contender.weight || t.weight == contender.weight && uint(t.event-here) < uint(contender.event-here) {
			*contender = t
		}
		if t.event == here {
			stay = t
		}
	}
	chosen := near
	sure := far.weight > jump*nearby && (nearby == 0 || !g.beam[far.best].doubtful)
	if sure || far.weight > nearby && g.isFork(here, far.event) {
		chosen = far
	} else if near.weight < advance*stay.weight {
		chosen = stay
	}
	h := &g.beam[chosen.best]
	if chosen.event != here {
		g.position.Jumped = chosen == far
	}
	if chosen == far && chosen.event >= 0 {
		// Players go back again and again, and to the same place.
		if length, first := g.run(chosen.event, h.shift, true); length < rememberedNotes {
			g.restarted = g.restarted || chosen.event < here && g.recent.back(max(0, length-1)).since > jumpPause
			g.chart.Steps[first].landing = max(g.chart.Steps[first].landing, returnLanding)
		}
	}
	p := &g.position
	p.Event, p.Onset, p.Confidence, p.Doubtful, p.Shift = chosen.event, h.onset, chosen.weight, h.doubtful, h.shift
	if step, pitch := &g.chart.Steps[max(0, h.event)], g.recent.back(0).pitch-h.shift; h.doubtful {
		p.Doubtful = step.pitches.neighbour(pitch) != NoPitch || step.graces.has(pitch)
	}
	p.Confidence *= min(1, g.fitting/lostFitting)
	if h.ghosts > 1 && len(g.chart.Steps[max(0, h.event)].Ornament) == 0 {
		p.Confidence /= float64(h.ghosts)
	}
}

func (g *Ghost) isFork(from, to int) bool {
	for _, fork := range g.chart.Steps[max(0, from)].Forks {
		if fork.Event == to {
			return true
		}
	}
	return false
}
