package follow

// dtw is Zhang's online time warping: each frame stays on its event or moves up to three on,
// and pays its cost, capped, times the weight of that slope.
type dtw struct{ lattice }

var slopeWeights = [...]float64{0.18, 0.17, 0.25, 0.4}

func newDTW(chart *Chart) Follower {
	d := &dtw{newLattice(chart, 16)}
	d.Reset(0, 1)
	return d
}

func (d *dtw) Reset(next int, _ float64) { d.reset(next) }

func (d *dtw) Hear(e Evidence) Position {
	// The paper's frames are ten times as far apart, so a step there costs as much as ten do here.
	const highestCost, stepCost = 10, 0.6
	if d.ignores(e) {
		return d.position
	}
	var fits [16]float64
	best := impossible
	for i := range d.top() + 1 {
		fits[i] = d.fit(e, i)
		best = max(best, fits[i])
	}
	for i := d.top(); i >= 0; i-- {
		cost, into := min(highestCost, best-fits[i]), cell{score: impossible}
		for step := 0; step < len(slopeWeights) && step <= i && fits[i] > impossible; step++ {
			from := d.cells[i-step]
			if from.score -= slopeWeights[step] * (cost + stepCost*float64(step*step)); step > 0 {
				from.onset = e.Time
			}
			if from.score > into.score {
				into = from
			}
		}
		d.cells[i] = into
	}
	d.conclude(e, 5)
	return d.position
}
