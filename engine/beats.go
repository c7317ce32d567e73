package engine

import "github.com/accompanist/accompanist/internal/listen/tempo"

// beats is the tempo model with its last few states, so that an onset can be taken back when
// a follower changes its mind.
type beats struct {
	model  tempo.Model
	recent [8]beat
	count  int
}

type beat struct {
	seconds float64 // score time
	state   tempo.State
}

func (b *beats) state() tempo.State { return b.recent[0].state }

// forget keeps only the tempo.
func (b *beats) forget() { b.count = 0 }

// scale changes the tempo by hand.
func (b *beats) scale(stretch float64) {
	for i := range b.recent {
		b.recent[i].state.Stretch, b.recent[i].state.Rubato = stretch, 0
	}
}

// rewind takes back every onset from a place in score time on, and returns the time at which
// those that remain predict that place. It returns false if none remains.
func (b *beats) rewind(seconds float64) (predicted float64, known bool) {
	for b.count > 0 && b.recent[0].seconds >= seconds-1e-6 {
		if b.count--; b.count > 0 {
			copy(b.recent[:], b.recent[1:])
		}
	}
	gap := seconds - b.recent[0].seconds
	return b.state().Time + gap*b.state().Over(gap), b.count > 0
}

// add takes an onset that lies after all the others.
func (b *beats) add(seconds, time, freedom float64) {
	state := b.state().Resume(time)
	if b.count > 0 {
		state = b.model(b.state(), seconds-b.recent[0].seconds, time, freedom)
	}
	copy(b.recent[1:], b.recent[:])
	b.recent[0], b.count = beat{seconds, state}, min(b.count+1, len(b.recent))
}
