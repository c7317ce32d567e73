package musicxml

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/accompanist/accompanist/scores"
)

type tempoKind int

// At one position the kinds apply in this order, so that a number overrules a word.
const (
	resumeTempo   tempoKind = iota // a tempo
	firstTempo                     // tempo primo
	wordTempo                      // Allegro
	relativeTempo                  // meno mosso
	exactTempo
	gradualTempo // rit., accel.
)

type tempoMark struct {
	place
	kind  tempoKind
	value float64 // quarters a minute, or a factor
}

const (
	unmarkedTempo = 100
	gradualSpan   = 6   // quarters over which a ritardando unfolds
	fermataFactor = 1.6 // how much longer the accompanist holds a fermata of its own
)

// tempoNames gives beats a minute. Longer stems come before those they contain.
var tempoNames = []struct {
	stem string
	bpm  float64
}{
	{"grave", 42}, {"larghetto", 60}, {"largo", 48}, {"lent", 54}, {"adagio", 58}, {"andantino", 84}, {"andante", 74},
	{"allegretto", 104}, {"allegro", 128}, {"moderato", 96}, {"vivace", 148}, {"prestissimo", 190}, {"presto", 170},
	{"langsam", 58}, {"mässig", 90}, {"mäßig", 90}, {"lebhaft", 124}, {"schnell", 140}, {"geschwind", 124},
	{"modéré", 90}, {"vif", 140}, {"slow", 60}, {"moderate", 96}, {"fast", 136},
}

func tempoWords(words string, metre scores.Bar) (tempoMark, bool) {
	switch {
	case hasWord(words, "tempo i", "tempo primo", "tempo 1"):
		return tempoMark{kind: firstTempo}, true
	case hasWord(words, "a tempo", "in tempo", "im tempo"):
		return tempoMark{kind: resumeTempo}, true
	case hasWord(words, "rit.", "ritard", "riten", "rall", "allarg", "calando", "smorz") || strings.HasSuffix(" "+words, " rit"):
		return tempoMark{kind: gradualTempo, value: 0.8}, true
	case hasWord(words, "accel", "string."), hasWord(words, "stringendo"):
		return tempoMark{kind: gradualTempo, value: 1.2}, true
	case hasWord(words, "meno mosso", "più lento", "langsamer"):
		return tempoMark{kind: relativeTempo, value: 0.85}, true
	case hasWord(words, "più mosso", "piu mosso", "schneller"):
		return tempoMark{kind: relativeTempo, value: 1.15}, true
	}
	for _, name := range tempoNames {
		if hasWord(words, name.stem) {
			// A word names the speed of the counted beat only roughly: quavers go faster, minims slower.
			return tempoMark{kind: wordTempo, value: name.bpm * (1 + metre.Pulse()) / 2}, true
		}
	}
	return tempoMark{}, false
}

var firstNumber = regexp.MustCompile(`\d+(\.\d+)?`)

func metronomeBPM(mark *element) float64 {
	unit := map[string]float64{"breve": 8, "whole": 4, "half": 2, "quarter": 1, "eighth": 0.5, "16th": 0.25}[mark.value("beat-unit")]
	if mark.has("beat-unit-dot") {
		unit *= 1.5
	}
	return unit * number(firstNumber.FindString(mark.value("per-minute")))
}

func (s *sheet) tempoMap(pauses []scores.Span) *scores.TempoMap {
	slices.SortStableFunc(s.tempi, func(a, b tempoMark) int {
		return cmp.Or(cmp.Compare(s.at(a.place), s.at(b.place)), cmp.Compare(a.kind, b.kind))
	})
	s.tempi = slices.Compact(s.tempi) // every part may carry the same mark
	changes := []scores.Tempo{{BPM: unmarkedTempo}}
	steady, first := float64(unmarkedTempo), 0.0
	for i, mark := range s.tempi {
		at, next := s.at(mark.place), s.bars[len(s.bars)-1].End()
		if i+1 < len(s.tempi) {
			next = s.at(s.tempi[i+1].place)
		}
		switch mark.kind {
		case gradualTempo:
			for step := 0.0; step < gradualSpan && at+step < next; step++ {
				changes = append(changes, scores.Tempo{At: at + step, BPM: steady * (1 + (mark.value-1)*(step+1)/gradualSpan)})
			}
			if next > at+3*gradualSpan { // nobody wrote "a tempo"
				changes = append(changes, scores.Tempo{At: at + 2*gradualSpan, BPM: steady})
			}
			continue
		case firstTempo:
			steady = cmp.Or(first, steady)
		case relativeTempo:
			steady *= mark.value
		case wordTempo, exactTempo:
			steady = mark.value
		}
		if first == 0 && len(changes) == 1 && at <= s.bars[min(1, len(s.bars)-1)].End() {
			at = 0 // a mark over the first full bar holds for its pickup
		}
		if first == 0 || at == 0 {
			first = steady
		}
		changes = append(changes, scores.Tempo{At: at, BPM: steady})
	}
	return withFermatas(scores.NewTempoMap(changes), pauses)
}

// withFermatas slows the tempo under each pause, which must be in order. Parts keep time until the last of them has reached its fermata.
func withFermatas(plain *scores.TempoMap, pauses []scores.Span) *scores.TempoMap {
	changes := slices.Clone(plain.Changes())
	end := 0.0
	for i, p := range pauses {
		next := pauses[min(i+1, len(pauses)-1)]
		isJoined := i+1 < len(pauses) && math.Abs(next.At+next.Length-p.At-p.Length) < slack && next.Length > 0
		if isJoined || p.At+p.Length <= end+slack {
			continue
		}
		at := max(p.At, end)
		end = p.At + p.Length
		changes = append(changes, scores.Tempo{At: at, BPM: plain.BPM(at+slack) / fermataFactor}, scores.Tempo{At: end, BPM: plain.BPM(end + slack)})
	}
	slices.SortStableFunc(changes, func(a, b scores.Tempo) int { return cmp.Compare(a.At, b.At) })
	return scores.NewTempoMap(changes)
}
