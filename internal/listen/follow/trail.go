package follow

import (
	"iter"
	"slices"
)

// Visit is one step of the likeliest account of a whole performance: one for each key, and
// for sound one for each event reached.
type Visit struct {
	Time  float64
	Event int
	Shift int
	// Enters is set when the event begins here, and Retakes when it has just been played already.
	Enters, Retakes bool
}

// Trail remembers how each hypothesis came about, for aligning a finished recording.
type Trail struct {
	nodes []trailNode
	// heads yields each hypothesis's latest node, strongest first.
	heads iter.Seq[*int32]
	// limit is the size at which nodes that no hypothesis descends from are swept out.
	limit int
}

type trailNode struct {
	Visit
	parent int32
}

const (
	noTrail    = -1
	sweepEvery = 1 << 16
)

// Remember implements Ghost.
func (b *beam[State]) Remember() *Trail {
	b.trail = &Trail{limit: sweepEvery, heads: func(yield func(*int32) bool) {
		for i := range b.hypotheses {
			if !yield(&b.hypotheses[i].trail) {
				return
			}
		}
	}}
	return b.trail
}

func (t *Trail) add(parent int32, visit Visit) int32 {
	t.nodes = append(t.nodes, trailNode{visit, parent})
	return int32(len(t.nodes) - 1)
}

// Sweep frees what no hypothesis needs. Call it between pieces of evidence.
func (t *Trail) Sweep() {
	if len(t.nodes) < t.limit {
		return
	}
	needed, moved := make([]bool, len(t.nodes)), make([]int32, len(t.nodes))
	for head := range t.heads {
		for i := *head; i != noTrail && !needed[i]; i = t.nodes[i].parent {
			needed[i] = true
		}
	}
	kept := t.nodes[:0]
	for i, node := range t.nodes {
		if !needed[i] {
			continue
		}
		if node.parent != noTrail {
			node.parent = moved[node.parent]
		}
		moved[i] = int32(len(kept))
		kept = append(kept, node)
	}
	for head := range t.heads {
		if *head != noTrail {
			*head = moved[*head]
		}
	}
	t.nodes, t.limit = kept, 2*len(kept)+sweepEvery
}

// Best returns the path of the strongest hypothesis.
func (t *Trail) Best() (path []Visit) {
	for head := range t.heads {
		for i := *head; i != noTrail; i = t.nodes[i].parent {
			path = append(path, t.nodes[i].Visit)
		}
		break
	}
	slices.Reverse(path)
	return path
}
