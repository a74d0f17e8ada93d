package level

import (
	"plateau/core/internal/effort"
	"plateau/core/search/internal/network"
)

// limits tracks how far a schedule breaks the rules that moves do not keep by themselves:
// capacities, and that work never stops.
type limits struct {
	net      *network.Network
	capacity []int32
	capped   [][]network.Demand // each task's demands on resources whose capacity can be passed
	use      [][]int32
	running  []int32 // tasks at work, per period
	// overload is use above capacity, summed over resources and periods.
	overload int64
	// idle counts the periods without work, less those that are allowed.
	idle int32
	_    effort.Gap
}

func newLimits(net *network.Network) *limits {
	return &limits{net: net, capped: make([][]network.Demand, net.Tasks())}
}

func (l *limits) load(starts []int32, length int32, capacity []int32, allowedIdle int32) {
	l.capacity, l.use, l.overload = capacity, nil, 0
	for j, demands := range l.net.Demands {
		l.capped[j] = l.capped[j][:0]
		for _, d := range demands {
			if capacity[d.Resource] < network.Never {
				l.capped[j] = append(l.capped[j], d)
			}
		}
		if l.use == nil && len(l.capped[j]) > 0 {
			l.use = l.net.Profiles(starts, length)
		}
	}
	for k, row := range l.use {
		for _, use := range row {
			l.overload += int64(max(use-capacity[k], 0))
		}
	}
	l.running = running(l.net, starts, length)
	l.idle = countIdle(l.running) - allowedIdle
}

// breach is 0 exactly when the schedule keeps the rules.
func (l *limits) breach() int64 { return l.overload + int64(max(l.idle, 0)) }

func (l *limits) shift(task, from, to int32) {
	duration := l.net.Duration[task]
	left, entered := changed(l.running, from, to, duration)
	for t := range left {
		left[t]--
		l.idle += min(entered[t], 1) - min(left[t], 1)
		entered[t]++
	}
	for _, d := range l.capped[task] {
		left, entered := changed(l.use[d.Resource], from, to, duration)
		capacity, change := l.capacity[d.Resource], int64(0)
		for t := range left {
			entered[t] += d.Amount
			change += int64(min(max(entered[t]-capacity, 0), d.Amount) - min(max(left[t]-capacity, 0), d.Amount))
			left[t] -= d.Amount
		}
		l.overload += change
	}
}

// running returns how many tasks are at work in each period.
func running(net *network.Network, starts []int32, length int32) []int32 {
	counts := make([]int32, length+1)
	for j, d := range net.Duration {
		counts[starts[j]]++
		counts[starts[j]+d]--
	}
	for t := range length {
		counts[t+1] += counts[t]
	}
	return counts[:length]
}

func countIdle(running []int32) int32 {
	idle := int32(0)
	for _, count := range running {
		idle += 1 - min(count, 1)
	}
	return idle
}

// Idle returns the number of periods of a schedule in which no task is at work.
func Idle(net *network.Network, starts []int32) int32 {
	return countIdle(running(net, starts, net.Length(starts)))
}
