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

// MeanDemands returns the mean of the demands on each resource, or 1 if there are none.
func (n *Network) MeanDemands() []float64 {
	means, users := make([]float64, n.Resources()), make([]float64, n.Resources())
	for _, demands := range n.Demands {
		for _, d := range demands {
			users[d.Resource]++
		}
	}
	for k, total := range n.TotalDemand() {
		means[k] = max(float64(total), 1) / max(users[k], 1)
	}
	return means
}

// TotalDemand returns each resource's demands summed over the tasks: no use can be higher.
func (n *Network) TotalDemand() []int64 {
	total := make([]int64, n.Resources())
	for _, demands := range n.Demands {
		for _, d := range demands {
			total[d.Resource] += int64(d.Amount)
		}
	}
	return total
}
