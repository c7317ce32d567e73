package scheduler

import "github.com/accompanist/accompanist/scores"

// channelSet has a bit for each MIDI channel.
type channelSet uint16

func (s channelSet) has(channel int) bool { return s>>channel&1 == 1 }
func (s *channelSet) add(channel int)     { *s |= 1 << channel }

// channels is where each voice sounds.
type channels struct {
	of []int
	// avoided holds those that players use.
	avoided channelSet
	// cue is a piano's.
	cue int
}

// assign keeps each voice on its own channel, unless a player has it or the user chose
// another. It reports whether any voice moved.
func (c *channels) assign(voices []voice, mix *Mix) (moved bool) {
	taken := c.avoided
	for i, v := range voices {
		taken.add(v.written)
		if mix.wanted[i] != anyChannel {
			taken.add(mix.wanted[i])
		}
	}
	var instead [16]int
	for channel := range instead {
		instead[channel] = channel
		if c.avoided.has(channel) && channel != scores.DrumChannel {
			instead[channel] = c.spare(taken, channel)
			taken.add(instead[channel])
		}
	}
	for i, v := range voices {
		channel := instead[v.written]
		if mix.wanted[i] != anyChannel {
			channel = mix.wanted[i]
		} else if v.role == clicking && mix.click == topOfThePiano {
			channel = c.pianoChannel(voices, taken)
		}
		moved = moved || channel != c.of[i]
		c.of[i] = channel
	}
	c.cue = c.pianoChannel(voices, taken)
	return moved
}

// spare returns the lowest free channel. With every one in use, sharing one is still better than spoiling a player's.
func (c *channels) spare(taken channelSet, otherwise int) int {
	for channel := range 16 {
		if channel == scores.DrumChannel || c.avoided.has(channel) {
			continue
		}
		if !taken.has(channel) {
			return channel
		}
		otherwise = channel
	}
	return otherwise
}

// pianoChannel prefers that of a piano in the accompaniment, which the instrument is known to play.
func (c *channels) pianoChannel(voices []voice, taken channelSet) int {
	for i, v := range voices {
		if v.role == accompanying && v.isPiano {
			return c.of[i]
		}
	}
	return c.spare(taken, 0)
}
