package form

import (
	"math"
	"slices"

	"github.com/accompanist/accompanist/config"
	"github.com/accompanist/accompanist/scores"
)

// Loop returns the score of the loop that the settings ask for, on the pass nearest to a position.
// With no loop, or a score that is one already, it returns the score itself.
func Loop(score *scores.Score, settings config.Settings, near float64) (*scores.Score, error) {
	if settings.Loop == "" || score.Looped {
		return score, nil
	}
	from, to := settings.LoopBars()
	first, last, err := Passage(score, from, to, near)
	if err != nil {
		return nil, err
	}
	return score.Loop(first, last, settings.Faster/100)
}

// LoopArrangement is Loop for a score whose parts have been given out.
func LoopArrangement(a *scores.Arrangement, settings config.Settings) (*scores.Arrangement, error) {
	looped, err := Loop(a.Score, settings, 0)
	if err != nil || looped == a.Score {
		return a, err
	}
	var solos []string
	for _, soloist := range a.Soloists {
		solos = append(solos, soloist.Name)
	}
	return looped.Arrange(solos...)
}

// Passage returns the indices of the bars from one number or mark to another. Of the playings
// that stay between the two on the page, it takes the nearest to a position; failing that, the shortest.
func Passage(score *scores.Score, from, to string, near float64) (first, last int, err error) {
	opening, err := score.FindBar(from)
	if err != nil {
		return 0, 0, err
	}
	closing, err := score.FindBar(to)
	if err != nil {
		return 0, 0, err
	}
	const straying = 2 * scores.MaxQuarters // more than any distance
	bars := score.Bars
	first, last = opening, closing
	least := math.Inf(1)
	for start, bar := range bars {
		if bar.Written != bars[opening].Written {
			continue
		}
		length := slices.IndexFunc(bars[start:], func(b scores.Bar) bool { return b.Written == bars[closing].Written })
		if length < 0 || bars[closing].Written < bar.Written {
			break
		}
		end := start + length
		cost := max(0, bar.At-near, near-bars[end].End()+1e-3)
		if slices.ContainsFunc(bars[start:end], func(b scores.Bar) bool { return b.Written < bar.Written || b.Written > bars[end].Written }) {
			cost = straying + float64(length)
		}
		if cost < least {
			first, last, least = start, end, cost
		}
	}
	for last+1 < len(bars) && bars[last+1].Number == bars[last].Number && bars[last+1].Written == bars[last].Written+1 {
		last++ // the other half of a split bar
	}
	return first, last, nil
}
