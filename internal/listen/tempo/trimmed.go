package tempo

import "slices"

// Trimmed is Jordanous's model (2007): the mean of the recent valid intervals, less the longest and the shortest.
type Trimmed struct {
	Estimate
	recent [6]Stretch
	count  int
}

// Take takes in an onset.
func (t *Trimmed) Take(onset Onset) {
	stretch := StretchOf(onset.Time-t.Time, onset.Gap)
	t.Time = onset.Time
	if stretch != believable(stretch) {
		return
	}
	t.recent[t.count%len(t.recent)] = stretch
	t.count++

	sorted := t.recent
	kept := sorted[:min(t.count, len(sorted))]
	slices.Sort(kept)
	if len(kept) > 2 {
		kept = kept[1 : len(kept)-1]
	}
	t.Stretch = 0
	for _, each := range kept {
		t.Stretch += each / Stretch(len(kept))
	}
}
