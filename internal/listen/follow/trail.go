package follow

import "slices"

// Visit is one step of the likeliest account of a whole performance: one for each key, and
// for sound one for each event reached.
type Visit struct {
	Time  float64
	Event int
	Shift int
	// Enters is set when the event begins here.
	Enters bool
}

// Trail remembers how each hypothesis came about, for aligning a finished recording.
type Trail struct {
	ghost *Ghost
	nodes []trailNode
	// limit is the size at which nodes that no hypothesis descends from are swept out.
	limit int
}

type trailNode struct {
	time          float64
	parent, event int32
	shift         int8
	enters        bool
}

// Remember starts a trail. The follower then allocates, so it is not for live play.
func (g *Ghost) Remember() *Trail {
	g.trail = &Trail{ghost: g, limit: 1 << 16}
	return g.trail
}

func (t *Trail) add(h *hypothesis, time float64, enters bool) int32 {
	t.nodes = append(t.nodes, trailNode{time, h.trail, int32(h.event), int8(h.shift), enters})
	return int32(len(t.nodes) - 1)
}

// Sweep frees what no hypothesis needs. Call it between pieces of evidence.
func (t *Trail) Sweep() {
	if len(t.nodes) < t.limit {
		return
	}
	places := make([]int32, len(t.nodes))
	for _, h := range t.ghost.beam {
		for i := h.trail; i >= 0 && places[i] == 0; i = t.nodes[i].parent {
			places[i] = 1
		}
	}
	kept := t.nodes[:0]
	for i, node := range t.nodes {
		if places[i] != 0 {
			if places[i] = int32(len(kept)); node.parent >= 0 {
				node.parent = places[node.parent]
			}
			kept = append(kept, node)
		}
	}
	for i, h := range t.ghost.beam {
		if h.trail >= 0 {
			t.ghost.beam[i].trail = places[h.trail]
		}
	}
	t.nodes, t.limit = kept, 2*len(kept)+1<<16
}

// Best returns the path of the strongest hypothesis.
func (t *Trail) Best() []Visit {
	var path []Visit
	for i := t.ghost.beam[0].trail; i >= 0; i = t.nodes[i].parent {
		node := t.nodes[i]
		path = append(path, Visit{node.time, int(node.event), int(node.shift), node.enters})
	}
	slices.Reverse(path)
	return path
}
