package network

import "slices"

// Ceilings returns each resource's hard limit, or Never.
func (n *Network) Ceilings() []int32 {
	limits := make([]int32, n.Resources())
	for k, r := range n.Problem.Resources {
		limits[k] = Never
		if r.Ceiling > 0 {
			limits[k] = int32(min(r.Ceiling, Never))
		}
	}
	return limits
}

// Available returns the capacities under which a schedule fits, and obeys the ceilings too.
func (n *Network) Available() []int32 {
	limits := n.Ceilings()
	for k, r := range n.Problem.Resources {
		limits[k] = int32(min(int(limits[k]), r.Availability))
	}
	return limits
}

// Within reports whether no amount is above its limit.
func Within(amounts, limits []int32) bool {
	for k, amount := range amounts {
		if amount > limits[k] {
			return false
		}
	}
	return true
}

// Peaks returns each resource's largest use in a schedule.
func (n *Network) Peaks(starts []int32) []int32 { return n.peaks(starts, n.Order) }

func (n *Network) peaks(starts, tasks []int32) []int32 {
	peaks := make([]int32, n.Resources())
	for k, row := range n.profiles(starts, tasks, n.Length(starts)) {
		peaks[k] = slices.Max(row)
	}
	return peaks
}

// Profiles returns each resource's use per period, for length periods and one more of no use.
func (n *Network) Profiles(starts []int32, length int32) [][]int32 {
	return n.profiles(starts, n.Order, length)
}

func (n *Network) profiles(starts, tasks []int32, length int32) [][]int32 {
	rows := make([][]int32, n.Resources())
	for k := range rows {
		rows[k] = make([]int32, length+1)
	}
	for _, j := range tasks {
		for _, d := range n.Demands[j] {
			rows[d.Resource][starts[j]] += d.Amount
			rows[d.Resource][starts[j]+n.Duration[j]] -= d.Amount
		}
	}
	for _, row := range rows {
		for t := 1; t < len(row); t++ {
			row[t] += row[t-1]
		}
	}
	return rows
}

// Bound returns a length that no schedule within the capacities can be below. The capacities must be at least Least.
//
// Beside the critical path it uses work content: the tasks that cannot start before some time need
// that time plus their work over the capacity, and likewise from the end. Work is counted twice
// over: as it is, and with each task that needs more than half of the capacity holding all of it.
func (n *Network) Bound(capacity []int32) int32 {
	after := make([]int32, n.Tasks())
	for j := range after {
		after[j] = n.Tail[j] - n.Duration[j]
	}
	return max(n.CriticalPath, n.workBound(capacity, n.Early, after), n.workBound(capacity, after, n.Early))
}

func (n *Network) workBound(capacity, head, tail []int32) int32 {
	type load struct{ work, alone, tail int64 }
	loads := make([]load, n.Resources())
	for k := range loads {
		loads[k].tail = Never
	}
	tasks := slices.Clone(n.Order)
	slices.SortFunc(tasks, func(a, b int32) int { return int(head[b] - head[a]) })
	bound := int64(0)
	for _, j := range tasks {
		for _, d := range n.Demands[j] {
			l, room := &loads[d.Resource], int64(capacity[d.Resource])
			l.work += int64(d.Amount) * int64(n.Duration[j])
			l.tail = min(l.tail, int64(tail[j]))
			if 2*int64(d.Amount) > room {
				l.alone += int64(n.Duration[j])
			}
			bound = max(bound, int64(head[j])+max((l.work+room-1)/room, l.alone)+l.tail)
		}
	}
	return int32(min(bound, Never))
}
