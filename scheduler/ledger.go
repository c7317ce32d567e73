package scheduler

import (
	"math"

	"github.com/accompanist/accompanist/scores"
)

// ledger knows every note that sounds and every pedal that is down. All output passes through it.
type ledger struct {
	out      []scores.Message
	sounding []sounding
	pedals   [16]uint8 // a bit for each of controllers 64 to 69
}

type sounding struct {
	channel, pitch byte
	at, end        float64 // positions
	since, least   float64 // times: of its start, and before which it does not end
}

// strike restarts a pitch that still sounds from another note, and keeps it until the later of the two ends.
// However late it is, it lasts so many seconds.
func (l *ledger) strike(channel int, pitch, velocity byte, at, end, now, seconds float64) {
	if i := l.find(channel, pitch); i >= 0 {
		if end = max(end, l.sounding[i].end); l.sounding[i].since == now || l.sounding[i].at == at {
			l.sounding[i].end = end
			return
		}
		l.release(i)
	}
	l.sounding = append(l.sounding, sounding{byte(channel), pitch, at, end, now, now + max(shortestNote, seconds)})
	l.out = append(l.out, scores.Message{scores.NoteOn | byte(channel), pitch, velocity})
}

func (l *ledger) find(channel int, pitch byte) int {
	for i, s := range l.sounding {
		if int(s.channel) == channel && s.pitch == pitch {
			return i
		}
	}
	return -1
}

// release moves the last entry into the gap.
func (l *ledger) release(i int) {
	s, last := l.sounding[i], len(l.sounding)-1
	l.out = append(l.out, scores.Message{scores.NoteOff | s.channel, s.pitch, 0})
	l.sounding[i] = l.sounding[last]
	l.sounding = l.sounding[:last]
}

func isPedal(m scores.Message) bool {
	return m.Sets(scores.SustainPedal) || m.Sets(scores.SostenutoPedal) || m.Sets(scores.SoftPedal) || m.Sets(69)
}

func (l *ledger) control(m scores.Message) {
	if isPedal(m) {
		bit, down := uint8(1)<<(m[1]-scores.SustainPedal), &l.pedals[m.Channel()]
		if m[2] == 0 && *down&bit == 0 {
			return
		}
		if *down &^= bit; m[2] > 0 {
			*down |= bit
		}
	}
	l.out = append(l.out, m)
}

func (l *ledger) liftPedals() {
	for channel := range l.pedals {
		for pedal := byte(0); l.pedals[channel] != 0; pedal++ {
			if l.pedals[channel]>>pedal&1 == 1 {
				l.control(scores.Message{scores.Controller | byte(channel), scores.SustainPedal + pedal, 0})
			}
		}
	}
}

func (l *ledger) silence() { l.keepOnly(math.Inf(-1)) }

// keepOnly releases everything but the notes that are held across a position.
func (l *ledger) keepOnly(position float64) {
	for i := 0; i < len(l.sounding); {
		if note := l.sounding[i]; note.at < position-tiny && note.end > position+tiny {
			i++
		} else {
			l.release(i)
		}
	}
	l.liftPedals()
}
