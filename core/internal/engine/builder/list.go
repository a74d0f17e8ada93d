package builder

import (
	"slices"

	"plateau/core/internal/model/exact"
)

// lister makes activity lists: the nodes that are to be placed, each after all that it waits for.
// A list is valid until the next is made.
type lister struct {
	model *exact.Model
	// nodes holds all that are to be placed, and given marks the others: started work and passive tasks.
	nodes []int
	given []bool

	sorted, list   []int
	packed         []uint64
	listed, opened []bool
}

func newLister(m *exact.Model) lister {
	l := lister{model: m, given: make([]bool, len(m.Nodes)), listed: make([]bool, len(m.Nodes)), opened: make([]bool, m.SpanCount())}
	for v := range m.Nodes {
		l.given[v] = m.Nodes[v].Started || m.Passive(v)
		if !l.given[v] {
			l.nodes = append(l.nodes, v)
		}
	}
	return l
}

// sort orders the nodes by their keys and then by their rows, and empties the list.
func (l *lister) sort(keys []int64) {
	// Sorting plain numbers is several times quicker than comparing. A key is a moment, or a rank.
	const nodeBits, zero = 24, 1 << 39
	l.packed = l.packed[:0]
	for _, v := range l.nodes {
		key := min(max(keys[v], -zero), zero-1) + zero
		l.packed = append(l.packed, uint64(key)<<nodeBits|uint64(v))
	}
	slices.Sort(l.packed)
	l.sorted = l.sorted[:0]
	for _, p := range l.packed {
		l.sorted = append(l.sorted, int(p%(1<<nodeBits)))
	}
	l.list = l.list[:0]
	copy(l.listed, l.given)
	clear(l.opened)
}

// forward lists the nodes by their keys, each after its predecessors.
func (l *lister) forward(keys []int64, blocks bool) []int {
	l.sort(keys)
	for _, v := range l.sorted {
		l.addForward(v, blocks)
	}
	return l.list
}

func (l *lister) addForward(v int, blocks bool) {
	if l.listed[v] {
		return
	}
	in := l.model.Nodes[v].In
	for i := range in {
		if !l.listed[in[i].From] {
			l.addForward(in[i].From, blocks)
		}
	}
	if l.listed[v] { // along with a block that a predecessor opened
		return
	}
	l.listed[v], l.list = true, append(l.list, v)
	if blocks {
		l.addBlocks(v)
	}
}

// addBlocks lists all other tasks of the summaries that a task bears on, the innermost first.
func (l *lister) addBlocks(v int) {
	for _, span := range slices.Backward(l.model.Spans(v)) {
		if l.opened[span] {
			continue
		}
		l.opened[span] = true
		for _, other := range l.sorted {
			if !l.listed[other] && slices.Contains(l.model.Spans(other), span) {
				l.addForward(other, true)
			}
		}
	}
}

// backward lists the nodes by their keys, each after its successors.
func (l *lister) backward(keys []int64) []int {
	l.sort(keys)
	for _, v := range l.sorted {
		l.addBackward(v)
	}
	return l.list
}

func (l *lister) addBackward(v int) {
	if l.listed[v] {
		return
	}
	out := l.model.Nodes[v].Out
	for i := range out {
		if !l.listed[out[i].To] {
			l.addBackward(out[i].To)
		}
	}
	l.listed[v], l.list = true, append(l.list, v)
}
