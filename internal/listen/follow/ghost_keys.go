package follow

import "math"

const (
	furthestStep     = 4
	furthestSkip     = 8 // with the grace notes among them
	dropoutParents   = 4 // of the strongest hypotheses, from which a player may have dropped out
	dropoutEvents    = 96
	openingShiftRate = 0.02 // of a keyboard being set an octave or two off
	keyShiftRate     = 2e-5
)

var keyboardShifts = [...]int{0, 12, -12, 24, -24}

// keyPress is what every hypothesis shares about one note.
type keyPress struct {
	time, since            float64
	pitch                  int
	chord, ornament, pause float64 // densities of since
	trills                 bool    // it returns to the pitch before last, a step away
	steps                  bool    // it lies within a tone of the last
	repeats                bool    // it is among the last few
	slips                  float64
}

func (g *Ghost) hearKey(e Evidence) {
	last, before := g.recent.back(0), g.recent.back(1)
	k := keyPress{time: e.Time, since: max(0, e.Time-last.time), pitch: e.Pitch, slips: 1 + slipGain*g.position.Slips}
	if g.recent.count == 0 {
		k.since = 2 * jumpPause
	}
	k.chord, k.ornament, k.pause = chordDensity(k.since), ornamentDensity(k.since), pauseDensity(k.since)
	k.steps = e.Pitch != last.pitch && abs(e.Pitch-last.pitch) <= 2
	k.trills = k.steps && e.Pitch == before.pitch
	k.repeats = g.recent.holds(e.Pitch)
	g.recent.add(e.Pitch, e.Time, k.since)
	for i := range g.beam {
		if g.beam[i].fresh {
			g.firstKey(i, &k)
		} else {
			g.nextKey(i, &k)
		}
	}
	g.jump(e.Time, k.since, k.pause, nil)
}

func (g *Ghost) firstKey(i int, k *keyPress) {
	h := &g.beam[i]
	weight := h.weight * k.pause
	stay := move{parent: int32(i), event: int32(h.event), shift: int8(h.shift), weight: weight * extraRate * nearChance}
	if h.event+1 < len(g.chart.Steps) && g.chart.Steps[h.event+1].graces.has(k.pitch-h.shift) {
		stay.weight = weight
	}
	g.moves.add(stay)
	for event := h.event + 1; event < min(h.event+furthestStep, len(g.chart.Steps)); event++ {
		g.strike(i, event, 0, weight, k, event > h.event+1)
		weight *= skipRate
	}
}

func (g *Ghost) nextKey(i int, k *keyPress) {
	h, steps := &g.beam[i], g.chart.Steps
	pitch, elapsed := k.pitch-h.shift, k.time-h.onset
	stay := move{parent: int32(i), event: int32(h.event), shift: int8(h.shift), pending: h.pending, doubtful: h.doubtful}
	pending := float64(h.pending.size())

	var due expectation
	survived, survives := 1.0, 1.0
	if h.event+1 < len(steps) {
		due = h.expect(g.chart.gap(h.event, h.event+1), steps[h.event+1].Freedom, &keyTiming)
		_, survives = due.at(elapsed)
		_, survived = due.at(elapsed - k.since)
		survives, survived = survives+overdueFloor, survived+overdueFloor
	}
	lasting := h.weight * survives / survived

	if h.pending.has(pitch) {
		m := stay
		m.pending, m.doubtful, m.weight = h.pending.without(pitch), false, lasting*(k.chord+slowRollShare*k.pause)/pending
		if h.doubtful || h.ghosts > 0 {
			m.weight = lasting * appoggiatura * (k.chord*brushShare + k.ornament + strayShare*k.pause) / pending
		}
		g.moves.add(m)
	} else if h.missed.has(pitch) {
		m := stay
		m.weight = lasting * lateRate * k.chord
		if h.event > 0 && steps[h.event-1].Fleeting {
			m.weight += lasting * lateGraceRate * k.ornament
		}
		g.moves.add(m)
	} else if meant := max(h.pending.neighbour(pitch), h.pending.octave(pitch)); meant != NoPitch && !h.doubtful {
		m := stay
		m.pending, m.slip, m.weight = h.pending.without(meant), true, lasting*wrongRate*k.slips*h.pending.slipChance(pitch)*k.chord
		g.moves.add(m)
	}

	rate := g.extraRate(h)
	stay.ghosts, stay.weight = int8(min(h.ghosts+1, 3)), lasting*rate*g.extraDensity(h, k)
	if stay.repeat = steps[h.event].pitches.has(pitch) && !h.pending.has(pitch) && !k.steps; stay.repeat || k.repeats && !k.steps {
		// Written tremolos are often lost from a MIDI score, and then go on for pages.
		stay.weight += lasting * g.repeating * repeatGain * (k.chord/2 + ornamentDensity(k.since/2.5)/5)
	}
	g.moves.add(stay)

	leaving := h.weight * (1 - rate) / survived * (1 + overdueFloor)
	if unplayed := pending; unplayed > 0 {
		if h.doubtful {
			leaving, unplayed = leaving*(1-appoggiatura), unplayed-1
		}
		if unplayed > 0 {
			leaving *= min(0.5, thinRate*math.Sqrt(k.slips)) / unplayed
		}
	}
	for _, fork := range steps[h.event].Forks {
		gap := g.chart.forkGap(h.event, fork)
		density, _ := h.expect(gap, 4*steps[fork.Event].Freedom, &keyTiming).at(elapsed)
		g.strike(i, fork.Event, gap, leaving*forkRate*(density+pauseRate*k.pause), k, false)
	}
	if i < dropoutParents && elapsed > due.due+dropoutSeconds {
		g.comeBack(i, k)
	}
	omitted := 0
	for event := h.event + 1; event < min(h.event+1+furthestSkip, len(steps)) && omitted < furthestStep; event++ {
		skipped := event > h.event+1
		if !skipped || steps[event].pitches.has(pitch) || omitted < 2 && i < 4 {
			gap := g.chart.gap(h.event, event)
			if skipped {
				due = h.expect(gap, steps[event].Freedom, &keyTiming)
			}
			density, _ := due.at(elapsed)
			g.strike(i, event, gap, leaving*(density+pauseRate*k.pause*min(1, elapsed/due.due)), k, omitted > 0)
		}
		if steps[event].Fleeting {
			leaving *= graceSkipRate
			continue
		}
		rate := min(0.5, skipRate*(k.slips+omissionGain*g.position.Omissions)*steps[event].Skip)
		if omitted++; omitted > 1 {
			rate = furtherSkip
		}
		if event+1 < len(steps) { // two hands need not keep the order of notes that are close
			rate += swapRate * math.Exp(-g.chart.gap(event, event+1)*h.tempo.Stretch/swapSeconds)
		}
		leaving *= rate
	}
}

// comeBack lets a player who has left out a stretch come in where the music has got to meanwhile.
func (g *Ghost) comeBack(i int, k *keyPress) {
	h, steps := &g.beam[i], g.chart.Steps
	elapsed := k.time - h.onset
	for event := h.event + 3; event < min(len(steps), h.event+dropoutEvents); event++ {
		gap, step := g.chart.gap(h.event, event), &steps[event]
		if gap*h.tempo.Stretch > 2*elapsed {
			break
		}
		if own := step.pitches.has(k.pitch - h.shift); own || step.landing >= dropoutLanding {
			weight := g.dropoutWeight(h, gap, elapsed) * min(1, dropoutAnywhere+step.landing/dropoutLanding)
			if !own {
				weight *= dropoutWrong
			}
			g.strike(i, event, 0, weight, k, false)
		}
	}
}

// dropoutWeight is that of leaving out a gap in the score, and coming back after so many seconds.
func (g *Ghost) dropoutWeight(h *hypothesis, gap, elapsed float64) float64 {
	inTime, _ := h.expect(gap, dropoutFreedom, &keyTiming).at(elapsed)
	return h.weight * dropoutRate * (1 + dropoutGain*g.position.Slips) * inTime
}

// strike enters an event with this note: one of its own, a wrong one, or its own in another octave.
func (g *Ghost) strike(i, event int, gap, weight float64, k *keyPress, omits bool) {
	h, step := &g.beam[i], &g.chart.Steps[event]
	share := weight / float64(len(step.Pitches))
	m := move{parent: int32(i), event: int32(event), shift: int8(h.shift), gap: gap, enters: true, omits: omits}
	pitch := k.pitch - h.shift
	if step.pitches.has(pitch) {
		m.pending, m.weight = step.pitches.without(pitch), share
		g.moves.add(m)
		return
	}
	m.pending, m.doubtful, m.slip = step.pitches, true, true
	m.weight = weight * min(0.5, wrongRate*k.slips*step.Wrong) * step.pitches.slipChance(pitch)
	if h.doubtful { // wrong notes come in runs, and stray further
		m.weight = max(m.weight, weight*runWrongChance)
	}
	if step.decorations.has(pitch) || step.graces.has(pitch) {
		m.weight, m.slip = weight*markedExtraRate/2, false
	}
	g.moves.add(m)
	for _, shift := range keyboardShifts {
		if i < 2 && !omits && step.pitches.has(k.pitch-shift) {
			m.shift, m.pending, m.doubtful, m.weight = int8(shift), step.pitches.without(k.pitch-shift), false, share*keyShiftRate
			if h.fresh {
				m.weight = share * openingShiftRate
			}
			g.moves.add(m)
		}
	}
}

func (g *Ghost) extraRate(h *hypothesis) float64 {
	step := &g.chart.Steps[h.event]
	rate := [4]float64{min(0.5, extraRate*step.Extra), secondExtraRate, runExtraRate, runExtraRate}[h.ghosts]
	if len(step.Ornament) > 0 || h.event+1 < len(g.chart.Steps) && len(g.chart.Steps[h.event+1].Graces) > 0 || h.doubtful && len(step.Graces) > 1 {
		return max(rate, markedExtraRate)
	}
	return rate
}

// extraDensity is how likely an extra note is to have this pitch and time.
func (g *Ghost) extraDensity(h *hypothesis, k *keyPress) float64 {
	pitch := k.pitch - h.shift
	step, next := &g.chart.Steps[h.event], &g.chart.Steps[min(h.event+1, len(g.chart.Steps)-1)]
	anyTime := brushShare*k.chord + strayShare*k.pause*2 + max(0.1, 1-brushShare-strayShare)*k.ornament
	chance := farChance
	switch {
	case step.decorations.has(pitch) || next.graces.has(pitch) || h.doubtful && step.graces.has(pitch):
		chance = 0.4
	case k.steps || step.pitches.neighbour(pitch) != NoPitch || next.pitches.neighbour(pitch) != NoPitch || step.pitches.has(pitch):
		chance = nearChance
	case step.pitches.octave(pitch) != NoPitch && !k.repeats: // a doubling
		return farChance*anyTime + octaveSlip*k.chord
	}
	density := chance * anyTime
	if k.trills {
		density += trillChance * k.ornament
	}
	if k.repeats && h.ghosts > 0 {
		density += repeatChance * (k.chord/2 + ornamentDensity(k.since/2.5)/5)
	}
	return density
}

func abs(n int) int { return max(n, -n) }
