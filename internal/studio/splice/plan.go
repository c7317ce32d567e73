// Package splice joins takes by bar number.
package splice

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/accompanist/accompanist/internal/studio/align"
	"github.com/accompanist/accompanist/scores"
)

// Take is a recording with its alignment.
type Take struct {
	Path string
	*align.Alignment
}

// Pick is a range of printed bars from one take, counted from 1.
type Pick struct {
	From string `json:"from"`
	To   string `json:"to"`
	Take int    `json:"take"`
}

func (p Pick) String() string { return fmt.Sprintf("%s-%s from take %d", p.From, p.To, p.Take) }

var pickPattern = regexp.MustCompile(`^(?i:bars? +)?([^\s:–-]+)(?:\s*[-–]\s*([^\s:]+))?(?:\s*:\s*| +(?i:from +)?(?i:take *)?)(\d+)$`)

// ParsePicks reads "1-16 from take 1, 17-32 from take 3", or "1-16:1,17-32:3".
func ParsePicks(text string) (picks []Pick, err error) {
	for item := range strings.SplitSeq(text, ",") {
		found := pickPattern.FindStringSubmatch(strings.TrimSpace(item))
		if found == nil {
			return nil, fmt.Errorf(`%q is not a passage; write it like "1-16 from take 1"`, strings.TrimSpace(item))
		}
		pick := Pick{From: found[1], To: found[2]}
		if pick.Take, _ = strconv.Atoi(found[3]); pick.To == "" {
			pick.To = pick.From
		}
		picks = append(picks, pick)
	}
	return picks, nil
}

// Segment is the seconds of one take that go into the splice. Start and End are at onsets, or the take's own ends.
type Segment struct {
	Take       int // index
	Start, End float64
}

// stretch is the onsets [first, end) of a take.
type stretch struct {
	take, first, end int
}

// Plan finds where to cut.
func Plan(takes []Take, picks []Pick) ([]Segment, error) {
	if len(picks) == 0 {
		return nil, errors.New("no passage is picked; pick some bars of a take")
	}
	var stretches []stretch
	for _, pick := range picks {
		if pick.Take < 1 || pick.Take > len(takes) {
			return nil, fmt.Errorf("there is no take %d; choose from 1 to %d", pick.Take, len(takes))
		}
		first, last, err := writtenBars(takes[0].Arrangement.Score, pick)
		if err != nil {
			return nil, err
		}
		s, cost := takes[pick.Take-1].find(first, last)
		if s.take = pick.Take - 1; math.IsInf(cost, 1) {
			return nil, uncovered(takes, pick, first, last)
		}
		stretches = append(stretches, s)
	}
	for i := 1; i < len(stretches); i++ {
		moveToConfidentCut(takes, &stretches[i-1], &stretches[i])
	}
	var segments []Segment
	for i, s := range stretches {
		t := takes[s.take]
		segment := Segment{s.take, t.Onsets[s.first].Time, t.endOf(s.end-1, i == len(stretches)-1)}
		if i == 0 && s.first == 0 {
			segment.Start = 0
		}
		segments = append(segments, segment)
	}
	return segments, nil
}

func writtenBars(score *scores.Score, pick Pick) (first, last int, err error) {
	if first, err = score.FindBar(pick.From); err == nil {
		last, err = score.FindBar(pick.To)
	}
	if err != nil {
		return 0, 0, err
	}
	for last+1 < len(score.Bars) && score.Bars[last+1].Number == score.Bars[last].Number && score.Bars[last+1].Written > score.Bars[last].Written {
		last++ // the other half of a split bar
	}
	if first, last = score.Bars[first].Written, score.Bars[last].Written; last < first {
		return 0, 0, fmt.Errorf("bars %s-%s run backwards; give the earlier bar first", pick.From, pick.To)
	}
	return first, last, nil
}

func uncovered(takes []Take, pick Pick, first, last int) error {
	for i, t := range takes {
		if _, cost := t.find(first, last); !math.IsInf(cost, 1) {
			return fmt.Errorf("%s: take %d does not play through bars %s-%s; take %d does", takes[pick.Take-1].Path, pick.Take, pick.From, pick.To, i+1)
		}
	}
	return fmt.Errorf("no take plays through bars %s-%s; pick fewer bars, or record them", pick.From, pick.To)
}

// written is the bar on the page that holds an event; -1 for no such event.
func (t Take) written(event int) int {
	if event < 0 || event >= len(t.Events()) {
		return -1
	}
	score := t.Arrangement.Score
	return score.Bars[score.BarAt(t.Events()[event].At)].Written
}

// find returns the cleanest unbroken playing of some written bars, repeats within them
// included, and its slips for each onset: infinite if there is none.
func (t Take) find(first, last int) (best stretch, least float64) {
	lowest, highest := last+1, first-1 // of the bars in which the soloist plays
	for event := range t.Events() {
		if bar := t.written(event); bar >= first && bar <= last {
			lowest, highest = min(lowest, bar), max(highest, bar)
		}
	}
	inside := func(i int) bool { bar := t.written(t.Onsets[i].Event); return bar >= first && bar <= last }
	least = math.Inf(1)
	for start := 0; start < len(t.Onsets); start++ {
		if event := t.Onsets[start].Event; t.written(event) != lowest || t.written(event-1) == lowest {
			continue
		}
		whole, slips, wholeSlips := 0, 0.0, 0.0
		for end := start; end < len(t.Onsets) && inside(end) && t.Onsets[end].Passage == t.Onsets[start].Passage; end++ {
			o := t.Onsets[end]
			if o.Retaken {
				slips += 2
			}
			if slips += float64(o.Wrong+o.Missed) + float64(o.Extra)/2 + (1-o.Confidence)/2; t.written(o.Event) == highest && t.written(o.Event+1) != highest {
				whole, wholeSlips = end+1, slips
			}
		}
		if whole > 0 {
			if cost := wholeSlips / float64(whole-start); cost <= least {
				best, least = stretch{first: start, end: whole}, cost
			}
			start = whole - 1
		}
	}
	return best, least
}

// moveToConfidentCut shifts a join by a note or two, where both takes play through it, if its own onset is in doubt.
func moveToConfidentCut(takes []Take, before, after *stretch) {
	const sure = 0.6
	out, in := takes[before.take].Onsets, takes[after.take].Onsets
	best, surest := 0, 0.0
	for _, shift := range []int{0, -1, 1, -2, 2} {
		i, j := before.end+shift, after.first+shift
		if i <= before.first || i >= len(out) || j < 0 || j >= after.end || out[i].Event != in[j].Event ||
			out[i].Passage != out[before.first].Passage || in[j].Passage != in[after.first].Passage {
			continue
		}
		if confidence := min(sure, out[i].Confidence, in[j].Confidence); confidence > surest {
			best, surest = shift, confidence
		}
	}
	before.end, after.first = before.end+best, after.first+best
}

// endOf is when the note after an onset comes, or would have.
func (t Take) endOf(i int, final bool) float64 {
	o, events, tempo := t.Onsets[i], t.Events(), t.Arrangement.Score.Tempo
	if i+1 < len(t.Onsets) && t.Onsets[i+1].Passage == o.Passage {
		return t.Onsets[i+1].Time
	}
	limit := math.Inf(1)
	if i+1 < len(t.Onsets) {
		limit = t.Onsets[i+1].Time
	} else if final {
		return limit
	}
	next := o.Quarter + events[o.Event].Length
	if o.Event+1 < len(events) {
		next = events[o.Event+1].At
	}
	return min(limit, o.Time+t.Stretch()*(tempo.Seconds(next)-tempo.Seconds(o.Quarter)))
}

// Propose picks the cleanest take for each passage of a few bars, and changes take only for a clear gain.
func Propose(takes []Take) (picks []Pick, err error) {
	const passageBars, worthACut = 4, 0.02
	score := takes[0].Arrangement.Score
	numbers := map[int]string{}
	var played []int
	for _, t := range takes {
		for _, o := range t.Onsets {
			numbers[t.written(o.Event)], played = o.Bar, append(played, t.written(o.Event))
		}
	}
	slices.Sort(played)
	for bars := range slices.Chunk(slices.Compact(played), passageBars) {
		pick := Pick{From: numbers[bars[0]], To: numbers[bars[len(bars)-1]]}
		first, last, err := writtenBars(score, pick)
		if err != nil {
			return nil, err
		}
		least, joins := math.Inf(1), false
		for i, t := range takes {
			_, cost := t.find(first, last)
			goesOn := false
			if n := len(picks) - 1; n >= 0 && picks[n].Take == i+1 {
				from, _, _ := writtenBars(score, picks[n])
				if _, whole := t.find(from, last); !math.IsInf(whole, 1) {
					cost, goesOn = cost-worthACut, true
				}
			}
			if cost < least {
				pick.Take, least, joins = i+1, cost, goesOn
			}
		}
		if joins {
			picks[len(picks)-1].To = pick.To
		} else if pick.Take > 0 {
			picks = append(picks, pick)
		}
	}
	if len(picks) == 0 {
		return nil, errors.New("no take plays a passage through; record a longer one")
	}
	return picks, nil
}
