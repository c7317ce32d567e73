// Package form turns a score as it is written into the order in which it is played.
// Every reader hands its bars to it, and every loop is made by it.
package form

import "github.com/accompanist/accompanist/scores"

// Written is a piece as it stands on the page: each bar once, with its signs.
type Written struct {
	Page *scores.Score
	// Signs has an entry for each bar, or none in a format that has no signs.
	Signs []Signs
}

// Signs are a bar's directions for repeating and jumping.
type Signs struct {
	RepeatStart, RepeatEnd bool
	// Times is how often a repeated passage is played; 0 where that is not said.
	Times int
	// Endings lists the passes on which the ending that starts here is played.
	Endings     []int
	EndingStops bool
	// CodaSign is the bare sign, which may mean either Coda or ToCoda.
	Segno, CodaSign, Coda, ToCoda bool
	DaCapo, DalSegno, Fine        bool
}

// Unfold returns the piece in playing order, each bar knowing its pass.
func (w Written) Unfold() (*scores.Score, error) {
	played := w.Page
	if w.Signs != nil {
		order, err := playingOrder(w.Signs)
		if err != nil {
			return nil, err
		}
		if played, err = w.Page.Sequence(order, nil); err != nil {
			return nil, err
		}
	}
	passes := make([]int, len(w.Page.Bars))
	for i := range played.Bars {
		bar := &played.Bars[i]
		passes[bar.Written]++
		bar.Pass = passes[bar.Written]
	}
	return played, nil
}
