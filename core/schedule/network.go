package schedule

import (
	"slices"
	"strings"

	"plateau/core/internal/base/group"
	"plateau/core/internal/message"
)

// Order returns the tasks with each after all of its predecessors. The error names a cycle.
func (p *Problem) Order() ([]int, error) { return p.order(p.outgoing()) }

func (p *Problem) order(outgoing [][]Link) ([]int, error) {
	waiting := make([]int, len(p.Tasks))
	for _, l := range p.Links {
		waiting[l.To]++
	}
	order := make([]int, 0, len(p.Tasks))
	for j, n := range waiting {
		if n == 0 {
			order = append(order, j)
		}
	}
	for i := 0; i < len(order); i++ {
		for _, l := range outgoing[order[i]] {
			if waiting[l.To]--; waiting[l.To] == 0 {
				order = append(order, l.To)
			}
		}
	}
	if len(order) < len(p.Tasks) {
		return nil, invalid("the links form a cycle: %v; remove one of these links", p.cycle(waiting))
	}
	return order, nil
}

// cycle walks back through the tasks that still wait for a predecessor until it meets one again.
func (p *Problem) cycle(waiting []int) message.Name {
	before := make([]int, len(p.Tasks))
	task := 0
	for _, l := range p.Links {
		if waiting[l.From] > 0 {
			before[l.To], task = l.From, l.To
		}
	}
	seen := make([]bool, len(p.Tasks))
	for ; !seen[task]; task = before[task] {
		seen[task] = true
	}
	tasks := []int{task}
	for j := before[task]; j != task; j = before[j] {
		tasks = append(tasks, j)
	}
	slices.Reverse(tasks[1:])
	var names []string
	for _, j := range tasks {
		names = append(names, p.TaskName(j))
	}
	names = append(names, names[0])
	const shown = 12
	if len(names) > shown {
		names = append(names[:shown-2], "…", names[0])
	}
	return message.Name{Text: strings.Join(names, " → "), Tasks: tasks}
}

func (p *Problem) outgoing() [][]Link {
	return group.By(len(p.Tasks), func(yield func(int, Link) bool) {
		for _, l := range p.Links {
			yield(l.From, l)
		}
	})
}

// EarliestStarts returns the schedule in which every task starts as soon as links and dates
// allow, with unlimited resources. Its duration is the critical path. The error names a cycle.
func (p *Problem) EarliestStarts() ([]int, error) {
	outgoing := p.outgoing()
	order, err := p.order(outgoing)
	if err != nil {
		return nil, err
	}
	return p.earliestStarts(order, outgoing), nil
}

func (p *Problem) earliestStarts(order []int, outgoing [][]Link) []int {
	starts := make([]int, len(p.Tasks))
	for _, j := range order {
		starts[j] = max(starts[j], p.Tasks[j].EarliestStart)
		for _, b := range p.Tasks[j].Barred {
			if b.From <= starts[j] && starts[j] < b.To {
				starts[j] = b.To
			}
		}
		for _, l := range outgoing[j] {
			starts[l.To] = max(starts[l.To], starts[j]+l.Distance)
		}
	}
	return starts
}

// Duration returns the last finish of the tasks with the given starts.
func (p *Problem) Duration(starts []int) int {
	last := 0
	for j := range p.Tasks {
		last = max(last, starts[j]+p.Tasks[j].Duration)
	}
	return last
}
