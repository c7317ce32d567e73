package scheduler

import (
	"fmt"
	"math"
	"slices"

	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/engine"
	"github.com/accompanist/accompanist/scores"
)

// voice is how one part is sounded.
type voice struct {
	written, channel int // the score's channel, and the one used
	wanted           int // a channel that the user chose, or -1
	level            float64
	soloist          int // whose line it is, or -1
	used             bool
}

// mix is the balance and the channels of all the voices.
type mix struct {
	voices    []voice
	balance   float64
	guide     float64
	cover     bool
	metronome bool
	// headroom scales down an accompaniment that is written louder than the solo part.
	headroom float64
	// avoided has a bit for each channel that a player uses.
	avoided uint16
}

func newMix(a *scores.Arrangement) mix {
	m := mix{}
	var sums, counts [2]float64
	for i, part := range voiceParts(a) {
		v := voice{written: part.Channel, soloist: max(-1, i-len(a.Accompaniment)), used: len(part.Notes) > 0}
		side := min(1, v.soloist+1)
		for _, n := range part.Notes {
			sums[side], counts[side] = sums[side]+float64(n.Velocity), counts[side]+1
		}
		m.voices = append(m.voices, v)
	}
	m.voices = append(m.voices, voice{written: scores.DrumChannel, soloist: -1, used: true})
	m.headroom = min(1, (sums[1]+1)/(counts[1]+1)/((sums[0]+1)/(counts[0]+1)))
	return m
}

// configure changes nothing when it fails.
func (m *mix) configure(score *scores.Score, s config.Settings) error {
	voices := slices.Clone(m.voices)
	for i := range voices {
		voices[i].level, voices[i].wanted = 1, -1
	}
	apply := func(setting, parts string, change func(*voice)) error {
		choices, err := score.Choose(parts)
		for _, choice := range choices {
			change(&voices[choice.Part])
		}
		if err != nil {
			return fmt.Errorf("%s: %w", setting, err)
		}
		return nil
	}
	for parts, level := range s.Level {
		if err := apply("level", parts, func(v *voice) { v.level = level }); err != nil {
			return err
		}
	}
	for parts, channel := range s.Channel {
		if err := apply("channel", parts, func(v *voice) { v.wanted = int(channel) - 1 }); err != nil {
			return err
		}
	}
	for _, parts := range s.Mute {
		if err := apply("mute", parts, func(v *voice) { v.level = 0 }); err != nil {
			return err
		}
	}
	m.voices, m.balance, m.guide, m.cover, m.metronome = voices, s.Balance, s.Guide, s.Cover, s.Metronome
	m.avoided |= 1 << (s.OwnChannel - 1)
	return nil
}

// assignChannels keeps each voice on its own channel, unless a player has it or the user chose
// another. It reports whether any voice moved.
func (m *mix) assignChannels() (moved bool) {
	taken := m.avoided | 1<<scores.DrumChannel
	for _, v := range m.voices {
		if v.used {
			taken |= 1 << v.written
		}
		if v.wanted >= 0 {
			taken |= 1 << v.wanted
		}
	}
	var instead [16]int
	for channel := range instead {
		if instead[channel] = channel; m.avoided>>channel&1 == 0 || channel == scores.DrumChannel {
			continue
		}
		// With every channel in use, sharing one is still better than spoiling the player's.
		for other := 15; other >= 0; other-- {
			if other != scores.DrumChannel && m.avoided>>other&1 == 0 && (taken>>other&1 == 0 || instead[channel] == channel) {
				instead[channel] = other
			}
		}
		taken |= 1 << instead[channel]
	}
	for i := range m.voices {
		v := &m.voices[i]
		channel := instead[v.written]
		if v.wanted >= 0 {
			channel = v.wanted
		}
		moved, v.channel = moved || channel != v.channel, channel
	}
	return moved
}

// gain is the level of a voice against the rest; 0 when it is silent.
func (m *mix) gain(index int, t *engine.Timeline) float64 {
	switch v := m.voices[index]; {
	case index == len(m.voices)-1 && !m.metronome:
		return 0
	case v.soloist < 0:
		return v.level
	case m.cover && t.Absent>>v.soloist&1 == 1:
		return 1
	}
	return m.guide
}

// scale turns the written velocities of a chord, whose loudest is given, into played ones.
// One factor serves the whole chord, which keeps its voicing.
func (m *mix) scale(loudest float64, t *engine.Timeline) float64 {
	const ceiling = 0.86
	if t.Loudness == 0 {
		return underSoloist * m.headroom * m.balance
	}
	scale := underSoloist * m.headroom * t.Loudness / t.Written
	if t.State != engine.Leading {
		scale = min(scale, ceiling*t.Loudness/loudest)
	}
	return scale * m.balance
}

func velocity(written uint8, scale float64) byte {
	return byte(min(127, max(1, math.Floor(float64(written)*scale))))
}
