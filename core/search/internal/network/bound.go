package network

import "slices"

// approach is the tasks as seen from one end of the project.
type approach struct {
	// head is the least time between that end and each task, and tail the least to the other end.
	head, tail []int32
	// tasks are in order of falling head.
	tasks []int32
}

func (n *Network) addApproaches() {
	after := make([]int32, n.Tasks())
	for j := range after {
		after[j] = n.Tail[j] - n.Duration[j]
	}
	n.approaches = [2]approach{{head: n.Early, tail: after}, {head: after, tail: n.Early}}
	for i := range n.approaches {
		a := &n.approaches[i]
		a.tasks = n.ByStart(a.head)
		slices.Reverse(a.tasks)
	}
}

// Bound returns a length that no schedule within the capacities can be below. The capacities must be at least Least.
//
// Beside the critical path it uses work content: the tasks that cannot start before some time need
// that time plus their work over the capacity, and likewise from the end. Those among them that
// need more than half of the capacity must also run one after another.
func (n *Network) Bound(capacity []int32) int32 {
	type load struct{ work, alone, tail int64 }
	loads := make([]load, n.Resources())
	bound := int64(n.CriticalPath)
	for _, a := range n.approaches {
		for k := range loads {
			loads[k] = load{tail: Never}
		}
		for _, j := range a.tasks {
			for _, d := range n.Demands[j] {
				l, room := &loads[d.Resource], int64(capacity[d.Resource])
				l.work += int64(d.Amount) * int64(n.Duration[j])
				l.tail = min(l.tail, int64(a.tail[j]))
				if 2*int64(d.Amount) > room {
					l.alone += int64(n.Duration[j])
				}
				bound = max(bound, int64(a.head[j])+max((l.work+room-1)/room, l.alone)+l.tail)
			}
		}
	}
	return int32(min(bound, Never))
}
