package form

import (
	"fmt"
	"slices"

	"github.com/accompanist/accompanist/scores"
)

const mostPasses = 100

// playingOrder lists the bars as they are played. After a D.C. or D.S. repeats are not taken again.
func playingOrder(bars []Signs) ([]int, error) {
	endings, last := spreadEndings(bars)
	coda := findCoda(bars)
	var order []int
	start, pass, returned, jumped := 0, 1, false, map[int]bool{}
	for i, steps := 0, 0; i < len(bars); steps++ {
		bar := bars[i]
		if steps > 4*scores.MaxBars || bar.Times > mostPasses || last[i] > mostPasses {
			return nil, fmt.Errorf("its repeats do not end within the limit of %d passes and %d bars; check the repeat signs", mostPasses, scores.MaxBars)
		}
		leftEndings := i > 0 && endings[i-1] != nil && endings[i] == nil
		if i != start && (bar.RepeatStart || leftEndings) {
			start, pass = i, 1
		}
		wanted := pass
		if returned {
			wanted = last[i]
		}
		if endings[i] != nil && !slices.Contains(endings[i], wanted) {
			i++
			continue
		}
		order = append(order, i)
		switch {
		case returned && bar.Fine:
			return order, nil
		case returned && bar.ToCoda && coda > i:
			i, start, pass, returned = coda, coda, 1, false
		case bar.RepeatEnd && !returned && pass < passes(bar, endings[i], last[i]):
			i, pass = start, pass+1
		case (bar.DaCapo || bar.DalSegno) && !jumped[i]:
			jumped[i], returned = true, true
			i = returnPoint(bars[:i+1], bar.DalSegno)
		case bar.RepeatEnd && (endings[i] == nil || pass >= last[i]) && (i+1 == len(bars) || endings[i+1] == nil):
			i, start, pass = i+1, i+1, 1
		default:
			i++
		}
	}
	if len(order) == 0 {
		return nil, scores.ErrNoNotes
	}
	return order, nil
}

func passes(bar Signs, endings []int, last int) int {
	if endings != nil {
		return max(2, last, bar.Times)
	}
	if bar.Times > 0 {
		return bar.Times
	}
	return 2
}

// spreadEndings gives each bar the passes of the ending it lies under, and the last pass of that group of endings.
func spreadEndings(bars []Signs) (endings [][]int, last []int) {
	endings, last = make([][]int, len(bars)), make([]int, len(bars))
	var open []int
	for i, bar := range bars {
		if bar.Endings != nil {
			open = bar.Endings[:min(len(bar.Endings), mostPasses)]
		}
		if endings[i] = open; bar.EndingStops || bar.RepeatEnd {
			open = nil
		}
	}
	for first := 0; first < len(bars); first++ {
		end, highest := first, 0
		for ; end < len(bars) && endings[end] != nil; end++ {
			highest = max(highest, slices.Max(endings[end]))
		}
		repeated := slices.ContainsFunc(bars[first:end], func(s Signs) bool { return s.RepeatEnd || s.DaCapo || s.DalSegno })
		if !repeated && !slices.ContainsFunc(bars[max(0, first-16):first], func(s Signs) bool { return s.RepeatEnd }) {
			clear(endings[first:end]) // endings with nothing that returns are played through
		}
		for i := first; i < end; i++ {
			last[i] = highest
		}
		if repeated && highest == 1 {
			for i := first; i < end; i++ {
				last[i] = 2
			}
		}
		first = end
	}
	return endings, last
}

// findCoda also reads a pair of bare coda signs: the first leaves, the second lands.
func findCoda(bars []Signs) int {
	leave := slices.IndexFunc(bars, func(s Signs) bool { return s.ToCoda || s.CodaSign && !s.Coda })
	for i := len(bars) - 1; leave >= 0 && i > leave; i-- {
		if bars[i].Coda || bars[i].CodaSign {
			bars[leave].ToCoda = true
			return i
		}
	}
	return -1
}

func returnPoint(bars []Signs, toSegno bool) int {
	for i := len(bars) - 1; toSegno && i >= 0; i-- {
		if bars[i].Segno && (i < len(bars)-1 || len(bars) == 1) {
			return i
		}
	}
	return 0
}
