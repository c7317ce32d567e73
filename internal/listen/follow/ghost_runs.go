package follow

import "slices"

const rememberedNotes = 12

type heardNote struct {
	pitch       int
	time, since float64
	// stopped is the chance that the player had broken off before it.
	stopped float64
}

func (n heardNote) afterStop() bool { return n.stopped > 0.1 }

// recentNotes remembers the last few notes heard.
type recentNotes struct {
	notes [rememberedNotes]heardNote
	count int
}

func (r *recentNotes) add(pitch int, time, since float64) {
	copy(r.notes[1:], r.notes[:])
	r.notes[0], r.count = heardNote{pitch: pitch, time: time, since: since}, min(r.count+1, rememberedNotes)
}

func (r *recentNotes) back(n int) heardNote { return r.notes[n] }

func (r *recentNotes) holds(pitch int) bool {
	return slices.ContainsFunc(r.notes[:min(r.count, 6)], func(n heardNote) bool { return n.pitch == pitch })
}

// paused reports a silence among the notes remembered.
func (r *recentNotes) paused() bool {
	return slices.ContainsFunc(r.notes[:r.count], heardNote.afterStop)
}

// shortestRun is how many notes must fit elsewhere for it to be worth a try, when so many fit here.
func (r *recentNotes) shortestRun(explained int, beginsAfresh func(heardNote) bool) int {
	for length := 1; length < lostRun; length++ {
		if beginsAfresh(r.notes[length-1]) && (length == 1 || length > explained) {
			return length
		}
	}
	return max(lostRun, explained+1)
}

// run counts how many of the latest notes fit the score when the last lies at an event.
// It returns too the event at which they begin. A silence ends a run.
func (g *Ghost) run(event, shift int, byClass bool) (length, first int) {
	first = event
	var used pitchSet
	fits := func(event, pitch int) bool {
		if byClass {
			return g.chart.Steps[event].classes>>((pitch+120)%12)&1 == 1
		}
		return g.chart.Steps[event].pitches.has(pitch)
	}
	for n, note := range g.recent.notes[:g.recent.count] {
		pitch := note.pitch - shift
		sameChord := n == 0 || g.recent.notes[n-1].since < rollSeconds && !used.has(pitch) && len(g.chart.Steps[first].Pitches) > used.size()
		switch {
		case sameChord && fits(first, pitch):
		case n > 0 && first > 0 && fits(first-1, pitch):
			first, used = first-1, pitchSet{}
		default:
			return length, first
		}
		used[pitch>>6&1] |= 1 << (pitch & 63)
		if length++; note.since > jumpPause {
			break
		}
	}
	return length, first
}

// eventSet has a bit for each event.
type eventSet []uint64

func newEventSet(events int) eventSet { return make(eventSet, events/64+1) }

func (s eventSet) add(event int)      { s[event/64] |= 1 << (event % 64) }
func (s eventSet) has(event int) bool { return s[event/64]>>(event%64)&1 == 1 }

// sift marks, 64 at a time, the events of a range at which a run of some length may end.
// It lets through a few that run then refuses, and never the other way about.
func (g *Ghost) sift(length, shift, first, last int) {
	from, to := max(0, first-length)/64, last/64+1
	sifted := g.sifted[from:to]
	for n := length - 1; n >= 0; n-- {
		note, carry, sameChord := g.recent.back(n), uint64(0), uint64(0)
		having := g.chart.having[(note.pitch-shift+120)%12][from:to]
		if n == length-1 {
			copy(sifted, having)
			continue
		}
		if note.since < rollSeconds {
			sameChord = ^sameChord
		}
		for i, word := range sifted {
			sifted[i], carry = (word<<1|carry|word&sameChord)&having[i], word>>63
		}
	}
}
