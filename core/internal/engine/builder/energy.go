package builder

import (
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
)

// energy is what annealing on lists lowers. Most of it is a sum over the tasks, so that a hopeless list shows early:
// how late each is for a target finish, and with Goal.Calm its disturbance.
type energy struct {
	model    *exact.Model
	movable  []bool
	scarcity []float64
	goal     Goal
	// target is the finish to strive for, and latest holds the last dates of each task that meet it.
	target int64
	latest []exact.Interval
	// These are the prices of a day that a task is late, of a unit of the board's overload, and of a jumped priority.
	lateness, overload, jump float64
	// handOver is the price of one, and calm that of a unit of disturbance.
	handOver, calm float64
	// starts and disturbances remember each task's last disturbance, since most starts recur.
	starts       []int64
	disturbances []float64
}

const (
	// firstLateness is the first price of a late day, as a share of the disturbance. The search then adapts it.
	firstLateness = 0.02
	// adaptation is the factor by which a price changes after a pass.
	adaptation = 1.15
	// A day of overload, or a jumped priority where that comes first, costs firstKey usual rises, so that it seldom
	// stays. A priority that only breaks ties costs tieBreak.
	firstKey, tieBreak = 4, 0.1
	// beyondLate is what a day counts by which all of a task lies late. How much work is late matters, and hardly how late it is.
	beyondLate = 0.02
)

func newEnergy(b *Builder, goal Goal) energy {
	m := b.model
	e := energy{model: m, movable: b.movable, scarcity: b.scarcity, goal: goal, lateness: 1}
	if goal.Calm {
		e.starts, e.disturbances = worktime.Starts(m.Home), make([]float64, len(m.Nodes))
		// No gain in disturbance is worth a hand-over.
		e.calm, e.handOver = 1, 1+e.disturbance(goal.From)
		e.lateness = firstLateness * e.handOver
	}
	if goal.FewHandOvers {
		e.calm, e.handOver, e.lateness = 0, 1, 1
	}
	e.scale(1)
	return e
}

// scarcity returns a weight for each node by how much of the busiest resources it takes. The mean is 1.5, and the least 0.5.
func scarcity(m *exact.Model) []float64 {
	weights, total := make([]float64, len(m.Nodes)), 0.0
	// Where crews can change, who is busiest in the file says nothing.
	even := len(m.Places) > 0
	for k := range m.Resources {
		r := &m.Resources[k]
		most := float64(min(r.Available.Most(worktime.Between(m.Start, ever)), r.Ceiling))
		if most == 0 || !r.Limited() && r.Ceiling == exact.Unlimited {
			continue
		}
		shares, busyDays := map[int]float64{}, 0.0
		var users []int
		for _, i := range m.DemandsOn(k) {
			if v := m.Node(&m.Demands[i]); v >= 0 {
				users, shares[v] = append(users, v), min(float64(m.Demands[i].Peak())/most, 1)
				busyDays += shares[v] * m.Intent.Days[v]
			}
		}
		if even {
			busyDays = 1
		}
		for _, v := range users {
			weights[v] += shares[v] * busyDays * busyDays
			total += shares[v] * busyDays * busyDays
		}
	}
	const least = 0.5
	for v := range weights {
		if total > 0 {
			weights[v] *= float64(len(weights)) / total
		}
		weights[v] += least
	}
	return weights
}

func (e *energy) aimAt(finish int64) {
	e.target, e.latest = finish, e.model.Late(finish, false)
}

// scale prices overload and priorities by the usual rise of the rest.
func (e *energy) scale(usual float64) {
	e.overload = firstKey * usual / exact.Unit / float64(e.model.Intent.Day)
	e.jump = tieBreak * usual
	if e.goal.Calm || e.goal.Priorities == BeforeFinish {
		e.jump = firstKey * usual
	}
}

// adapt raises the price of lateness while the current schedule is late, and lowers it while it is not. So the
// annealing keeps to the border of the schedules that are in time, where the calmest lie. The other prices only rise.
func (e *energy) adapt(current, best score) {
	if !e.goal.Calm {
		return
	}
	if current.finish > e.target {
		e.lateness *= adaptation
	} else {
		e.lateness /= adaptation
	}
	if current.jumped > best.jumped {
		e.jump *= adaptation
	}
	if exact.Worse(current.over, best.over) {
		e.overload *= adaptation
	}
}

// ofTask returns what a task adds to the energy by its start.
func (e *energy) ofTask(v int, start int64) float64 {
	late := 0.0
	if latest := e.latest[v].Start; start > latest && e.movable[v] {
		late = float64(max(e.model.Nodes[v].Clock.Between(latest, start), 1)) / float64(e.model.Intent.Day)
	}
	if e.goal.Calm {
		return e.calm*e.disturbanceOf(v, start) + e.lateness*late
	}
	days := e.model.Intent.Days[v]
	return e.scarcity[v] * (min(late, days) + beyondLate*max(late-days, 0))
}

// ofWhole returns the part of the energy that is no sum over tasks.
func (e *energy) ofWhole(s score) float64 { return e.ofOverload(s.over) + e.jump*float64(s.jumped) }

func (e *energy) ofOverload(over float64) float64 { return e.overload * over }

func (e *energy) disturbanceOf(v int, start int64) float64 {
	if e.starts[v] != start {
		e.starts[v], e.disturbances[v] = start, e.model.Disturbance(v, start)
	}
	return e.disturbances[v]
}

func (e *energy) disturbance(dates []exact.Interval) (sum float64) {
	for v := range e.model.Leaves {
		sum += e.disturbanceOf(v, dates[v].Start)
	}
	return sum
}
