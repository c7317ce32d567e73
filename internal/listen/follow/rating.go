package follow

// rating is Bloch and Dannenberg's matcher as Zhang adapts it: the best-rated events earn
// their rating on top of the best match so far, and each event passed over has a price.
type rating struct{ lattice }

func newRating(chart *Chart) Follower {
	r := &rating{newLattice(chart, 12)}
	r.Reset(0, 1)
	return r
}

func (r *rating) Reset(next int, _ float64) { r.reset(next) }

func (r *rating) Hear(e Evidence) Position {
	const nearlyBest = 0.7
	price := 0.4
	if e.Frame != nil {
		price = 7 // a note lasts many frames, each of which earns
	}
	if r.ignores(e) {
		return r.position
	}
	var ratings [12]float64
	r.rate(e, ratings[:])
	arriving := impossible
	for i := range r.top() + 1 {
		here := &r.cells[i]
		before := here.score
		if arriving > here.score {
			*here = cell{arriving, e.Time}
		}
		if ratings[i] > nearlyBest {
			here.score += ratings[i]
		} else if ratings[i] == impossible {
			here.score = impossible
		}
		arriving = max(before, arriving) - price
	}
	r.conclude(e, 4)
	return r.position
}
