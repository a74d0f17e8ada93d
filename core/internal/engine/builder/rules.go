package builder

import (
	"cmp"
	"context"
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/model/exact"
)

// PriorityRules holds the keys of orders that are worth a try in any plan.
type PriorityRules struct {
	// LatestStart puts first the task that must start first.
	LatestStart []int64
	// LeastSlack is the order of a plain leveller: of the tasks whose predecessors are placed, that with the least slack.
	LeastSlack []int64
	// AsPlanned goes by the tasks' homes, and then by their rows.
	AsPlanned []int64
	// Priority goes by the tasks' priorities, and then by their homes.
	Priority []int64
}

// NewPriorityRules ranks the nodes of a model.
func NewPriorityRules(m *exact.Model) PriorityRules {
	late := m.Late(m.Earliest().Measures().Finish, true)
	slack, priority := make([]int64, len(m.Nodes)), make([]int, len(m.Nodes))
	copy(priority, m.Priority)
	for v := range slack {
		slack[v] = m.Axis.Clock.Between(m.Early[v].Start, late[v].Start)
	}
	byLateStart := func(a, b int) int { return cmp.Compare(late[a].Start, late[b].Start) }
	bySlack := func(a, b int) int { return cmp.Compare(slack[a], slack[b]) }
	byHome := func(a, b int) int { return cmp.Compare(m.Home[a].Start, m.Home[b].Start) }
	byPriority := func(a, b int) int { return priority[b] - priority[a] }
	return PriorityRules{
		LatestStart: rank(m, byLateStart, byPriority),
		LeastSlack:  eligibleFirst(m, rank(m, bySlack, byPriority)),
		AsPlanned:   rank(m, byHome, byPriority),
		Priority:    rank(m, byPriority, byHome),
	}
}

// rank returns each node's place in the order by two comparisons, and then by its row.
func rank(m *exact.Model, first, second func(a, b int) int) []int64 {
	nodes := slices.Clone(m.Order)
	slices.SortFunc(nodes, func(a, b int) int { return cmp.Or(first(a, b), second(a, b), a-b) })
	ranks := make([]int64, len(nodes))
	for place, v := range nodes {
		ranks[v] = int64(place)
	}
	return ranks
}

// eligibleFirst returns the order that always takes the best ranked of the tasks whose predecessors are placed.
func eligibleFirst(m *exact.Model, ranks []int64) []int64 {
	keys, waiting := make([]int64, len(ranks)), make([]int, len(ranks))
	var eligible []int // the best last
	admit := func(v int) {
		at, _ := slices.BinarySearchFunc(eligible, v, func(a, b int) int { return cmp.Compare(ranks[b], ranks[a]) })
		eligible = slices.Insert(eligible, at, v)
	}
	for v := range m.Nodes {
		waiting[v] = len(m.Nodes[v].In)
		if waiting[v] == 0 {
			admit(v)
		}
	}
	for place := int64(0); len(eligible) > 0; place++ {
		v := eligible[len(eligible)-1]
		keys[v], eligible = place, eligible[:len(eligible)-1]
		for _, e := range m.Nodes[v].Out {
			waiting[e.To]--
			if waiting[e.To] == 0 {
				admit(e.To)
			}
		}
	}
	return keys
}

// ByPriorityRule returns what a plain leveller gives, for comparison: one pass in the order of LeastSlack.
func ByPriorityRule(m *exact.Model) *exact.Schedule {
	b := New(m.NewBoard(), nil)
	b.Prepare(exact.Aim{Doubtful: 1}, m.Late(ever, true))
	b.Build(effort.New(context.Background(), len(m.Nodes), 0, 0), NewPriorityRules(m).LeastSlack, false)
	return b.board.Measure()
}
