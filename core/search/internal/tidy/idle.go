package tidy

import "plateau/core/search/internal/network"

func countIdle(running []int32) int32 {
	idle := int32(0)
	for _, count := range running {
		idle += 1 - min(count, 1)
	}
	return idle
}

// Idle returns the number of periods of a schedule in which no task is at work.
func Idle(net *network.Network, starts []int32) int32 {
	return countIdle(net.Running(starts, net.Length(starts)))
}

// changed returns the periods that a moving task leaves and those that it enters. They are equally many.
func changed(row []int32, from, to, duration int32) (left, entered []int32) {
	from, to, count := network.Changed(from, to, duration)
	return row[from : from+count], row[to : to+count]
}

func abs(x int32) int32 { return max(x, -x) }
