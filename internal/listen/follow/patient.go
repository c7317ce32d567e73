package follow

// patient moves on only when every note of the next event has been played.
type patient struct {
	chart    *Chart
	position Position
	pending  pitchSet
	frames   int
	struck   bool
}

// NewPatient makes the follower of the wait mode.
func NewPatient(chart *Chart) Follower {
	p := &patient{chart: chart}
	p.Reset(0, 1)
	return p
}

func (p *patient) Reset(next int, _ float64) { p.arrive(next-1, 0) }

func (p *patient) arrive(event int, time float64) {
	p.position, p.frames, p.struck = Position{Event: event, Onset: time, Confidence: 1}, 0, false
	if event+1 < len(p.chart.Steps) {
		p.pending = p.chart.Steps[event+1].pitches
	}
}

func (p *patient) Hear(e Evidence) Position {
	const framesNeeded = 4
	next := p.position.Event + 1
	switch {
	case next == len(p.chart.Steps):
	case e.Frame == nil:
		if p.pending = p.pending.without(e.Pitch); p.pending.size() == 0 {
			p.arrive(next, e.Time)
		}
	default:
		p.struck = p.struck || e.Pitch != NoPitch && e.Time > p.position.Onset+0.12
		if p.frames++; !p.struck || !p.sounds(e.Frame, next) {
			p.frames = 0
		}
		if p.frames == framesNeeded {
			p.arrive(next, e.Time-framesNeeded*FrameSeconds)
		}
	}
	return p.position
}

// sounds reports whether the event fits, and better than any near miss of it.
func (p *patient) sounds(frame Frame, event int) bool {
	fit := max(frame.Sounding(event, 0), frame.Sounding(event, -12), frame.Sounding(event, 12))
	for shift := -5; shift <= 7; shift++ {
		if frame.Sounding(event, shift) > fit {
			return false
		}
	}
	return fit > 0
}
