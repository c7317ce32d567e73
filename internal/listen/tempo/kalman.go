package tempo

import "math"

// Where the Kalman model keeps things in State.memory: the covariance of time (t), stretch (s)
// and rubato (r); how free the player has been; the last surprise, if it was a large one; and
// the stretch of the last interval alone.
const (
	tt = iota
	ts
	tr
	ss
	sr
	rr
	freedom
	surprise
	lastStretch
)

// Doubt is the variance of the Kalman model's tempo, as a share of it squared.
func (s State) Doubt() float64 {
	if s.count == 0 {
		return openingSpread * openingSpread
	}
	return (s.memory[ss] + 2*s.memory[sr] + s.memory[rr]) / (s.Stretch * s.Stretch)
}

// Freedom is the variance of the player's timing, against the usual, as the Kalman model has found it.
func (s State) Freedom() float64 {
	if s.count == 0 {
		return 1
	}
	return s.memory[freedom]
}

// Kalman tracks phase, a lasting tempo and a passing rubato. One surprising note moves only
// the phase; two in a row that agree are a new tempo.
func Kalman(s State, gap, time, expected float64) State {
	p := &s.memory
	scale := s.Stretch * s.Stretch
	if s.count == 0 {
		*p = [9]float64{tt: onsetJitter * onsetJitter, ss: openingSpread * openingSpread * scale, rr: rubatoSpread * rubatoSpread * scale, freedom: 1}
	}
	seconds := gap * s.Stretch
	reach, keep := gap*meanRubato(seconds), math.Exp(-seconds/rubatoSeconds)
	miss := time - (s.Time + gap*s.Stretch + reach*s.Rubato)
	noise := onsetJitter * onsetJitter * p[freedom]

	p[ss] += driftSpread * driftSpread * scale * seconds
	p[rr] += rubatoSpread * rubatoSpread * scale * (1 - keep*keep)
	p[tt] += phaseSpread * phaseSpread * seconds * p[freedom] * expected
	spread := func() float64 {
		return p[tt] + gap*(2*p[ts]+gap*p[ss]) + reach*(2*p[tr]+2*gap*p[sr]+reach*p[rr]) + noise
	}
	squared, share := miss*miss/spread(), miss/max(seconds, 1e-3)
	large := squared > changeAfter*changeAfter
	if large && share*p[surprise] > 0 {
		p[ss] += changeSpread * changeSpread * scale * min(share*share, p[surprise]*p[surprise], 1)
	}
	stretch := (time - s.Time) / gap
	if math.Abs(share) > newTempoFrom && (p[surprise] != 0 || s.count < 3) && math.Abs(stretch/p[lastStretch]-1) < newTempoAgrees {
		p[ss] += scale * min(share*share, 1)
	}
	p[lastStretch] = stretch
	if p[surprise] = 0; large {
		p[surprise] = share
	}
	limit := lateOutlier * lateOutlier
	if miss < 0 {
		limit = earlyOutlier * earlyOutlier
	}
	p[tt] += max(0, miss*miss/limit-spread())
	rate := max(freedomRate, 1/(freedomPrior+float64(s.count)))
	p[freedom] = min(mostFreedom, max(leastFreedom, p[freedom]*(1+rate*(min(squared, 4)-1))))

	total := spread()
	withTime := [3]float64{total - noise, p[ts] + gap*p[ss] + reach*p[sr], p[tr] + gap*p[sr] + reach*p[rr]}
	s.Time = time - miss*noise/total
	s.Stretch = bounded(s.Stretch + miss*withTime[1]/total)
	s.Rubato = keep * (s.Rubato + miss*withTime[2]/total)
	p[tt], p[ts], p[tr] = withTime[0]*noise/total, withTime[1]*noise/total, keep*withTime[2]*noise/total
	p[ss] -= withTime[1] * withTime[1] / total
	p[sr] = keep * (p[sr] - withTime[1]*withTime[2]/total)
	p[rr] = keep * keep * (p[rr] - withTime[2]*withTime[2]/total)
	s.count++
	return s
}
