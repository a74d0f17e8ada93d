// Package seam gives a level schedule one more period, and spoils it as little as it can.
//
// To put off all that starts after some period would tear every resource's use apart there. Here the tasks that are
// put off are chosen one by one, so the seam between them and the rest winds through the places where it does most good.
//
// The choice is a minimum cut. Taken on the sum of squared use, putting a task off costs the use about its finish
// less that about its start. To part two tasks of which one follows the other at once on a resource costs the product
// of their demands, and a link without slack cannot be parted. The true cost is never more than that.
package seam

import (
	"math"

	"plateau/core/internal/base/group"
	"plateau/core/schedule"
	"plateau/core/search/internal/network"
)

// Stretch puts off the best set of tasks by one period, within a length. The starts must obey all links and dates, and
// end within the length, and will still do so. The objective only weighs the resources. Capacities are not heeded.
func Stretch(net *network.Network, o schedule.Objective, starts []int32, length int32) {
	g := newGraph(len(starts))
	addUse(g, net, o, starts, length)
	addRules(g, net, starts, length)
	for _, j := range g.cut() {
		starts[j]++
	}
}

// user is a task with its demand for some resource.
type user struct{ task, amount int32 }

// addUse gives each task what putting it off would gain, and joins the tasks that follow each other on a resource.
func addUse(g *graph, net *network.Network, o schedule.Objective, starts []int32, length int32) {
	use := net.Profiles(starts, length+1)
	about := func(resource, t int32) float64 {
		if t == 0 {
			return float64(use[resource][t])
		}
		return float64(use[resource][t-1]) + float64(use[resource][t])
	}
	cell := func(resource, t int32) int { return int(resource)*int(length+1) + int(t) }
	starters := group.By(net.Resources()*int(length+1), func(yield func(int, user) bool) {
		for j, start := range starts {
			for _, d := range net.Demands[j] {
				yield(cell(d.Resource, start), user{int32(j), d.Amount})
			}
		}
	})
	for j, start := range starts {
		finish := start + net.Duration[j]
		for _, d := range net.Demands[j] {
			weight := net.Weight(o, int(d.Resource)) * float64(d.Amount)
			g.excess[j] += float64(weight * (about(d.Resource, start) - about(d.Resource, finish)))
			for _, next := range starters[cell(d.Resource, finish)] {
				bond := weight * float64(next.amount)
				g.join(int32(j), next.task, bond, bond)
			}
		}
	}
}

// addRules holds back the tasks that cannot start a period later, and makes each task take along those that it would push.
func addRules(g *graph, net *network.Network, starts []int32, length int32) {
	late := net.LateStarts(length)
	for j, start := range starts {
		if start >= late[j] || net.NextAllowed(int32(j), start+1) != start+1 {
			g.excess[j] = math.Inf(-1)
		}
		for _, l := range net.After[j] {
			if starts[l.Task] == start+l.Distance {
				g.join(int32(j), l.Task, math.Inf(1), 0)
			}
		}
	}
}
