package tempo

import "slices"

// Trimmed is Jordanous's model: the mean of the recent valid intervals, less the longest and the shortest.
func Trimmed(s State, gap, time, _ float64) State {
	const remembered = 6
	stretch := (time - s.Time) / gap
	s.Time = time
	if stretch != bounded(stretch) {
		return s
	}
	s.memory[s.count%remembered] = stretch
	s.count++
	sorted := s.memory
	recent := sorted[:min(s.count, remembered)]
	if slices.Sort(recent); len(recent) > 2 {
		recent = recent[1 : len(recent)-1]
	}
	s.Stretch = 0
	for _, each := range recent {
		s.Stretch += each / float64(len(recent))
	}
	return s
}
