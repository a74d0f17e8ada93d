package levelling

import (
	"cmp"
	"slices"
)

// rules returns orders that are worth a try: least slack first and then by priority, latest start first, and
// by priority alone.
func (w *worker) rules() [][]int64 {
	late := w.Late(w.Earliest().Measures().Finish, true)
	ranks := func(compare func(a, b int) int) []int64 {
		keys := make([]int64, len(w.Nodes))
		for rank, v := range slices.SortedStableFunc(slices.Values(w.Order), compare) {
			keys[v] = int64(rank)
		}
		return keys
	}
	slack := func(a, b int) int {
		return cmp.Compare(w.Axis.Clock.Between(w.Early[a].Start, late[a].Start), w.Axis.Clock.Between(w.Early[b].Start, late[b].Start))
	}
	start := func(a, b int) int { return cmp.Compare(late[a].Start, late[b].Start) }
	priority := func(a, b int) int { return w.priority(b) - w.priority(a) }
	rules := [][]int64{
		ranks(func(a, b int) int { return cmp.Or(start(a, b), priority(a, b)) }),
		w.eligibleFirst(ranks(func(a, b int) int { return cmp.Or(slack(a, b), priority(a, b), a-b) })),
	}
	if w.Ranked {
		rules = append(rules, ranks(func(a, b int) int { return cmp.Or(priority(a, b), start(a, b)) }))
	}
	return rules
}

func (w *worker) priority(v int) int {
	if v < w.Leaves {
		return w.Priority[v]
	}
	return 0
}

// eligibleFirst returns the order of a serial leveller, which takes the best ranked of the tasks whose predecessors are placed.
func (w *worker) eligibleFirst(ranks []int64) []int64 {
	keys, waiting := make([]int64, len(ranks)), make([]int, len(ranks))
	var eligible []int // the best last
	admit := func(v int) {
		at, _ := slices.BinarySearchFunc(eligible, v, func(a, b int) int { return cmp.Compare(ranks[b], ranks[a]) })
		eligible = slices.Insert(eligible, at, v)
	}
	for v := range w.Nodes {
		if waiting[v] = len(w.Nodes[v].In); waiting[v] == 0 {
			admit(v)
		}
	}
	for place := int64(0); len(eligible) > 0; place++ {
		v := eligible[len(eligible)-1]
		keys[v], eligible = place, eligible[:len(eligible)-1]
		for _, e := range w.Nodes[v].Out {
			if waiting[e.To]--; waiting[e.To] == 0 {
				admit(e.To)
			}
		}
	}
	return keys
}
