package hearing

// cache keeps what a method has built for recent events, and their fits to the current frame.
type cache[T any] struct {
	entries [256]cached[T]
	frame   int
	// tuning, the width of the vibrato and transpose are what the entries were built for; era counts their changes.
	tuning, width float64
	transpose     int
	era           int
}

type cached[T any] struct {
	event, shift, era int
	value             T
	// fits holds up to two results, each valid for the frame beside it.
	fits   [2]float64
	frames [2]int
}

// nextFrame reports whether the entries have gone stale.
func (c *cache[T]) nextFrame(e *Ear) (stale bool) {
	c.frame++
	stale = c.era == 0 || c.tuning != e.tuner.offset || c.width != e.tuner.width || c.transpose != e.transpose
	if stale {
		c.tuning, c.width, c.transpose, c.era = e.tuner.offset, e.tuner.width, e.transpose, c.era+1
	}
	return stale
}

// entry returns an event's place, and whether its value must be built.
func (c *cache[T]) entry(event, shift int) (entry *cached[T], empty bool) {
	entry = &c.entries[uint(event+shift*37)%uint(len(c.entries))]
	empty = entry.era != c.era || entry.event != event || entry.shift != shift
	if empty {
		entry.event, entry.shift, entry.era, entry.frames = event, shift, c.era, [2]int{}
	}
	return entry, empty
}

// fresh reports whether a result must be worked out for this frame, and takes it that it will be.
func (c *cache[T]) fresh(entry *cached[T], result int) bool {
	fresh := entry.frames[result] != c.frame
	entry.frames[result] = c.frame
	return fresh
}
