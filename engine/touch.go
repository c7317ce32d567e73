package engine

import "github.com/accompanist/accompanist/scores"

// touch is what a player's fingers tell. One who lifts a key on time with no other going down
// has left a note out; one who holds on is lingering.
type touch struct {
	down, latest [2]uint64 // keys that are down, and those struck for the latest event
	// lifted is when one of the latest was last let go.
	lifted float64
	pedal  bool
}

func (t *touch) take(now float64, m scores.Message) {
	word, bit := m[1]>>6&1, uint64(1)<<(m[1]&63)
	if m.Sets(scores.SustainPedal) {
		t.pedal = m[2] >= 64
	} else if m.Starts() {
		t.down[word] |= bit
	} else if m.Ends() {
		t.down[word] &^= bit
		if t.latest[word]&bit != 0 {
			t.lifted = now
		}
	}
}

// struck takes a key that the follower has placed.
func (t *touch) struck(key byte, newEvent bool) {
	if newEvent {
		t.latest = [2]uint64{}
	}
	t.latest[key>>6&1] |= 1 << (key & 63)
}

func (t *touch) holding() bool {
	return t.down[0]&t.latest[0]|t.down[1]&t.latest[1] != 0
}
