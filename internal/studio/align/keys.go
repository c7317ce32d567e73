package align

import (
	"slices"

	"github.com/accompanist/accompanist/internal/listen/follow"
	"github.com/accompanist/accompanist/scores"
)

// leastKeysFound is the share of key presses that must be the score's.
const leastKeysFound = 0.55

func (a *Alignment) alignKeys(chart *follow.Chart, messages []scores.Timed, transpose int) error {
	ghost := follow.NewGhost(chart, follow.Keys, beamWidth)
	trail := ghost.Remember()
	var presses []scores.Timed
	var doubles follow.Doubles
	for _, m := range messages {
		a.Seconds = m.Time
		if m.Message.Starts() && !doubles.Is(m.Time, m.Message[1]) {
			m.Message[1] = byte(min(127, max(0, int(m.Message[1])-transpose)))
			presses = append(presses, m)
			ghost.Hear(follow.Evidence{Time: m.Time, Pitch: int(m.Message[1]), Presence: 1})
			trail.Sweep()
		}
	}
	if len(presses) == 0 {
		return ErrSilent
	}
	visits, retaken := trail.Best(), 0
	for i, visit := range visits {
		if visit.Enters {
			a.arrive(chart, visit)
		}
		if visit.Retakes {
			retaken++
			continue
		}
		if last := len(a.Onsets) - 1; last >= 0 {
			a.Keys = append(a.Keys, Key{visit.Time, int(presses[i].Message[1]) - visit.Shift, last})
			a.Onsets[last].Velocity = max(a.Onsets[last].Velocity, float64(presses[i].Message[2]))
		}
	}
	right := a.countSlips()
	return a.judge(float64(len(presses)-retaken), func(i int) float64 { return right[i] }, leastKeysFound)
}

// countSlips compares each onset's keys with its notes, and returns how many of each were right.
func (a *Alignment) countSlips() []float64 {
	events := a.Events()
	pending, right := make([][]uint8, len(a.Onsets)), make([]float64, len(a.Onsets))
	for i, onset := range a.Onsets {
		pending[i] = slices.Clone(events[onset.Event].Pitches)
	}
	claim := func(i int, key Key) bool {
		k := slices.Index(pending[i], uint8(key.Pitch))
		if k < 0 {
			return false
		}
		// An ornament may start before its main note, which is the onset.
		if right[i] == 0 && i == key.Onset {
			a.Onsets[i].Time = key.Time
		}
		pending[i], right[i] = slices.Delete(pending[i], k, k+1), right[i]+1
		return true
	}
	others := make([]int, len(a.Onsets))
	for _, key := range a.Keys {
		event := a.Onsets[key.Onset].Event
		written := slices.Concat(events[event].Ornament, events[event].Graces, events[min(event+1, len(events)-1)].Graces)
		if !claim(key.Onset, key) && (key.Onset == 0 || !claim(key.Onset-1, key)) && !slices.Contains(written, uint8(key.Pitch)) {
			others[key.Onset]++
		}
	}
	for i := range a.Onsets {
		onset, unplayed := &a.Onsets[i], len(pending[i])
		onset.Wrong = min(unplayed, others[i])
		onset.Missed, onset.Extra = unplayed-onset.Wrong, others[i]-onset.Wrong
		onset.Confidence = (right[i] + 0.3*float64(onset.Wrong)) / (right[i] + float64(unplayed) + 0.25*float64(min(onset.Extra, 2)))
	}
	return right
}
