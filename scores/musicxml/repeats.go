package musicxml

import (
	"fmt"
	"slices"
	"strings"

	"github.com/accompanist/accompanist/scores"
)

const mostPasses = 100

// signs are a bar's directions for repeating and jumping.
type signs struct {
	forward, backward bool
	times             int
	endings           []int // the passes on which the ending that starts here is played
	endingStops       bool
	segno, codaSign   bool
	coda, toCoda      bool
	daCapo, dalSegno  bool
	fine              bool
	metred            bool
}

func (s *signs) readBarline(barline *element) {
	switch repeat := barline.child("repeat"); repeat.attr("direction") {
	case "forward":
		s.forward = true
	case "backward":
		s.backward, s.times = true, int(number(repeat.attr("times")))
	}
	switch ending := barline.child("ending"); ending.attr("type") {
	case "start":
		s.endings = nil
		for _, digits := range strings.FieldsFunc(ending.attr("number"), func(r rune) bool { return r < '0' || r > '9' }) {
			s.endings = append(s.endings, int(number(digits)))
		}
	case "stop", "discontinue":
		s.endingStops = true
	}
	s.segno = s.segno || barline.has("segno")
	s.codaSign = s.codaSign || barline.has("coda")
}

func (s *signs) readSound(sound *element) {
	s.segno = s.segno || sound.attr("segno") != ""
	s.coda = s.coda || sound.attr("coda") != ""
	s.toCoda = s.toCoda || sound.attr("tocoda") != ""
	s.daCapo = s.daCapo || sound.attr("dacapo") == "yes"
	s.dalSegno = s.dalSegno || sound.attr("dalsegno") != ""
	s.fine = s.fine || sound.attr("fine") != ""
	s.forward = s.forward || sound.attr("forward-repeat") == "yes"
}

// readWords serves the programs that export jumps as text alone.
func (s *signs) readWords(words string) {
	s.daCapo = s.daCapo || hasWord(words, "d.c.", "d. c.", "da capo")
	s.dalSegno = s.dalSegno || hasWord(words, "d.s.", "d. s.", "dal segno")
	s.toCoda = s.toCoda || hasWord(words, "to coda")
	s.coda = s.coda || words == "coda"
	s.fine = s.fine || strings.Trim(words, " .()") == "fine"
}

// playingOrder lists the bars as they are played. After a D.C. or D.S. repeats are not taken again.
func playingOrder(bars []signs) ([]int, error) {
	endings, last := spreadEndings(bars)
	coda := findCoda(bars)
	var order []int
	start, pass, returned, jumped := 0, 1, false, map[int]bool{}
	for i, steps := 0, 0; i < len(bars); steps++ {
		bar := bars[i]
		if steps > 4*scores.MaxBars || bar.times > mostPasses || last[i] > mostPasses {
			return nil, fmt.Errorf("its repeats do not end within the limit of %d passes and %d bars; check the repeat signs", mostPasses, scores.MaxBars)
		}
		leftEndings := i > 0 && endings[i-1] != nil && endings[i] == nil
		if i != start && (bar.forward || leftEndings) {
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
		case returned && bar.fine:
			return order, nil
		case returned && bar.toCoda && coda > i:
			i, start, pass, returned = coda, coda, 1, false
		case bar.backward && !returned && pass < passes(bar, endings[i], last[i]):
			i, pass = start, pass+1
		case (bar.daCapo || bar.dalSegno) && !jumped[i]:
			jumped[i], returned = true, true
			i = returnPoint(bars[:i+1], bar.dalSegno)
		case bar.backward && (endings[i] == nil || pass >= last[i]) && (i+1 == len(bars) || endings[i+1] == nil):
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

func passes(bar signs, endings []int, last int) int {
	if endings != nil {
		return max(2, last, bar.times)
	}
	if bar.times > 0 {
		return bar.times
	}
	return 2
}

// spreadEndings gives each bar the passes of the ending it lies under, and the last pass of that group of endings.
func spreadEndings(bars []signs) (endings [][]int, last []int) {
	endings, last = make([][]int, len(bars)), make([]int, len(bars))
	var open []int
	for i, bar := range bars {
		if bar.endings != nil {
			open = bar.endings[:min(len(bar.endings), mostPasses)]
		}
		if endings[i] = open; bar.endingStops || bar.backward {
			open = nil
		}
	}
	for first := 0; first < len(bars); first++ {
		end, highest := first, 0
		for ; end < len(bars) && endings[end] != nil; end++ {
			highest = max(highest, slices.Max(endings[end]))
		}
		repeated := slices.ContainsFunc(bars[first:end], func(s signs) bool { return s.backward || s.daCapo || s.dalSegno })
		if !repeated && !slices.ContainsFunc(bars[max(0, first-16):first], func(s signs) bool { return s.backward }) {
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
func findCoda(bars []signs) int {
	leave := slices.IndexFunc(bars, func(s signs) bool { return s.toCoda || s.codaSign && !s.coda })
	for i := len(bars) - 1; leave >= 0 && i > leave; i-- {
		if bars[i].coda || bars[i].codaSign {
			bars[leave].toCoda = true
			return i
		}
	}
	return -1
}

func returnPoint(bars []signs, toSegno bool) int {
	for i := len(bars) - 1; toSegno && i >= 0; i-- {
		if bars[i].segno && (i < len(bars)-1 || len(bars) == 1) {
			return i
		}
	}
	return 0
}
