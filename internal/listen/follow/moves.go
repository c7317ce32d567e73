package follow

import (
	"math"
	"slices"
)

// moveSet gathers moves without allocating, and adds together those that reach the same state.
type moveSet struct {
	list   []move
	slots  []int32 // open addressing: index in list, plus 1
	order  []uint64
	chosen []int
	floor  float64
}

func (s *moveSet) init(width int) {
	size := 1
	for size < 16*width {
		size *= 2
	}
	s.list, s.slots = make([]move, 0, size/2), make([]int32, size)
	s.order, s.chosen = make([]uint64, 0, size/2), make([]int, 0, width)
}

func (s *moveSet) clear() {
	s.list, s.floor = s.list[:0], 0
	clear(s.slots)
}

func (s *moveSet) add(m move) {
	if !(m.weight > s.floor) {
		return
	}
	s.floor = max(s.floor, m.weight*faintest)
	hash := (uint64(m.event)<<24 ^ uint64(m.age)<<12 ^ uint64(m.shift)<<4 ^ uint64(m.ghosts) ^ m.pending[0] ^ m.pending[1]<<7) * 0x9E3779B97F4A7C15
	for slot := int(hash >> 40); ; slot++ {
		entry := &s.slots[slot&(len(s.slots)-1)]
		if *entry == 0 {
			if len(s.list) < cap(s.list) {
				m.strongest = m.weight
				s.list = append(s.list, m)
				*entry = int32(len(s.list))
			}
			return
		}
		old := &s.list[*entry-1]
		if old.event == m.event && old.age == m.age && old.shift == m.shift && old.ghosts == m.ghosts && old.pending == m.pending && old.doubtful == m.doubtful {
			sum := old.weight + m.weight
			if m.weight > old.strongest {
				m.strongest = m.weight
				*old = m
			}
			old.weight = sum
			return
		}
	}
}

// best returns the indices of the strongest moves, strongest first, and their total weight.
func (s *moveSet) best(count int) (indices []int, total float64) {
	// Positive floats sort as their bits do, which leaves room for the index in the lowest.
	const indexBits = 1<<20 - 1
	s.order, s.chosen = s.order[:0], s.chosen[:0]
	for i := range s.list {
		if s.list[i].weight >= s.floor {
			s.order = append(s.order, ^math.Float64bits(s.list[i].weight)&^indexBits|uint64(i))
		}
	}
	slices.Sort(s.order)
	for _, key := range s.order[:min(count, len(s.order))] {
		s.chosen = append(s.chosen, int(key&indexBits))
		total += s.list[key&indexBits].weight
	}
	return s.chosen, total
}
