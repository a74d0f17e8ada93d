package seam

import (
	"slices"
)

// graph is a flow network, in which Goldberg and Tarjan's push-relabel method finds a minimum cut.
// It has no source and sink of its own: a node has an excess to pass on or, if that is negative, room to take flow in.
type graph struct {
	excess []float64
	// arcs come in pairs: the reverse of arc i is arc i^1. first is each node's first arc, or none.
	arcs  []arc
	first []int32
	// height is at most a node's distance from room, along arcs with spare capacity. It is cutOff where none can be reached.
	height []int32
	cutOff int32
}

type arc struct {
	to, next int32
	spare    float64
}

const none = -1

func newGraph(nodes int) *graph {
	return &graph{
		excess: make([]float64, nodes), arcs: make([]arc, 0, 4*nodes), first: slices.Repeat([]int32{none}, nodes),
		height: make([]int32, nodes), cutOff: int32(nodes),
	}
}

// join adds an arc each way between two nodes.
func (g *graph) join(from, to int32, forth, back float64) {
	g.arcs = append(g.arcs, arc{to, g.first[from], forth}, arc{from, g.first[to], back})
	g.first[from], g.first[to] = int32(len(g.arcs)-2), int32(len(g.arcs)-1)
}

// cut passes on all the excess that it can. It returns the largest set of nodes for which the excess inside, less the
// capacity of the arcs that leave, is greatest.
func (g *graph) cut() (inside []int32) {
	for active := g.measureHeights(); len(active) > 0; active = g.measureHeights() {
		// Heights that rise one node at a time fall behind the true distances, so they are soon measured again.
		for i := 0; i < len(active) && i < len(g.excess); i++ {
			active = g.discharge(active[i], active)
		}
	}
	for node, height := range g.height {
		if height == g.cutOff {
			inside = append(inside, int32(node))
		}
	}
	return inside
}

// measureHeights makes the heights exact, and returns the nodes whose excess can reach room, the farthest first.
func (g *graph) measureHeights() []int32 {
	reached := make([]int32, 0, 4*len(g.excess))
	for node, excess := range g.excess {
		g.height[node] = g.cutOff
		if excess < 0 {
			g.height[node], reached = 0, append(reached, int32(node))
		}
	}
	for head := 0; head < len(reached); head++ {
		node := reached[head]
		for i := g.first[node]; i != none; i = g.arcs[i].next {
			if from := g.arcs[i].to; g.height[from] == g.cutOff && g.arcs[i^1].spare > 0 {
				g.height[from], reached = g.height[node]+1, append(reached, from)
			}
		}
	}
	slices.Reverse(reached)
	return slices.DeleteFunc(reached, func(node int32) bool { return g.excess[node] <= 0 })
}

// discharge pushes a node's excess downhill, and raises the node until none is left or it is cut off.
// It appends to active the nodes that come to have an excess.
func (g *graph) discharge(node int32, active []int32) []int32 {
	for g.height[node] < g.cutOff {
		lowest := g.cutOff - 1
		for i := g.first[node]; i != none; i = g.arcs[i].next {
			a := &g.arcs[i]
			if a.spare <= 0 {
				continue
			}
			if g.height[a.to] >= g.height[node] {
				lowest = min(lowest, g.height[a.to])
				continue
			}
			flow, before := min(g.excess[node], a.spare), g.excess[a.to]
			a.spare -= flow
			g.arcs[i^1].spare += flow
			g.excess[node] -= flow
			g.excess[a.to] += flow
			if before <= 0 && g.excess[a.to] > 0 {
				active = append(active, a.to)
			}
			if g.excess[node] <= 0 {
				return active
			}
		}
		g.height[node] = lowest + 1
	}
	return active
}
