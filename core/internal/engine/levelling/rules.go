package levelling

import (
	"cmp"
	"context"
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/random"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/plan"
)

// rules returns orders that are worth a try: latest start first, least slack first and then by priority, and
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

// ByPriorityRule returns what a plain leveller gives, for comparison: it places each task in turn at its
// first free working time, taking that with the least slack first, and then by priority.
func ByPriorityRule(m *plan.Model) *exact.Schedule {
	j := &job{Grid: periods.Of(m)}
	w := (&worker{job: j, rand: random.New(1), budget: effort.New(context.Background(), len(j.Nodes), 0, 0)}).ready()
	w.Aim(exact.Aim{Doubtful: 1})
	w.build(w.rules()[leastSlack], w.Late(ever, true), false)
	return w.Measure()
}

// leastSlack is the place of that order among the rules.
const leastSlack = 1
