package level

import (
	"math"
	"slices"

	"plateau/core/schedule"
	"plateau/core/search/internal/network"
)

// move is a task's change of start.
type move struct{ task, from, to int32 }

// form is how an objective is computed from a table of cells, a row per resource.
type form int

const (
	squares  form = iota // a cell is use; the cost is its square (f3 and f5)
	distance             // a cell is use minus the mean, in fixed point; the cost is its size (f2)
	steps                // a cell is the change of use from the period before; the cost is its size (f4)
)

// table holds the cells of one schedule. Both implementations give exactly the same numbers.
type table interface {
	// load starts from the given cells, and the given amounts per task and demand.
	load(cells [][]int32, demands [][]network.Demand)
	// try returns the weighted change in cost that the moves would make. keep or drop must follow.
	try(moves []move, weights []float64) float64
	keep()
	drop(moves []move)
}

// energy is an objective for schedules of one length, up to a constant and a factor. It evaluates
// only the periods that a move changes.
type energy struct {
	table
	net            *network.Network
	objective      schedule.Objective
	form           form
	scalar, vector table
	total          []int64            // each resource's demands summed: no use can be higher
	demands        [][]network.Demand // of weighted resources, in the cells' fixed point
	weights        []float64          // of the rows
	// unit is the mean cost of a task being one period out of place, and slight the lower quartile
	// of that cost. They are the scale of temperatures.
	unit, slight float64
}

func newEnergy(net *network.Network, o schedule.Objective) *energy {
	e := &energy{
		net: net, objective: o, total: net.TotalDemand(),
		demands: make([][]network.Demand, net.Tasks()), weights: make([]float64, net.Resources()),
	}
	switch o {
	case schedule.Deviation:
		e.form = distance
	case schedule.UpsAndDowns:
		e.form = steps
	default:
		e.form = squares
	}
	e.scalar, e.vector = newScalar(net, e.form), newVector(net, e.form)
	return e
}

// load starts from a schedule of at most the given length.
func (e *energy) load(starts []int32, length int32) {
	cells := e.net.Profiles(starts, length)
	factors := make([]int32, len(cells))
	small := true
	for k, row := range cells {
		factors[k] = e.convert(k, row[:length])
		e.weights[k] = weightOf(e.net, e.objective, k) / float64(factors[k])
		small = small && e.total[k]*int64(factors[k]) <= math.MaxInt16/2 && e.total[k]*e.net.Work[k] <= math.MaxInt32
		cells[k] = row[:length]
	}
	e.scale(factors)
	e.table = e.scalar
	if e.vector != nil && small && length <= vectorPeriods {
		e.table = e.vector
	}
	e.table.load(cells, e.demands)
}

// convert turns a resource's use into cells, and returns the factor by which amounts are multiplied in them.
func (e *energy) convert(k int, row []int32) int32 {
	switch e.form {
	case distance:
		// A factor of the length makes the mean exact. A lower one that keeps the cells within
		// 16 bits is near enough to search by.
		length, total := int64(len(row)), max(e.total[k], 1)
		factor := min(length, math.MaxInt16/2/total)
		if factor < min(length, 16) {
			factor = max(min(length, math.MaxInt32/2/total), 1)
		}
		mean := int32((2*factor*e.net.Work[k] + length) / (2 * length))
		for t := range row {
			row[t] = row[t]*int32(factor) - mean
		}
		return int32(factor)
	case steps:
		for t := len(row) - 1; t > 0; t-- {
			row[t] -= row[t-1]
		}
	}
	return 1
}

// weightOf returns what one unit of a row's cost adds to the objective, up to a common factor.
func weightOf(net *network.Network, o schedule.Objective, k int) float64 {
	r := net.Problem.Resources[k]
	switch o {
	case schedule.Improvement:
		work := float64(max(net.Work[k], 1))
		return r.Weight / (work * work)
	case schedule.Deviation, schedule.UpsAndDowns:
		return r.Weight * r.Units(1)
	default:
		return r.Weight * r.Units(1) * r.Units(1)
	}
}

// scale sets the tasks' demands in the cells' fixed point, and the scale of temperatures.
func (e *energy) scale(factors []int32) {
	costs, sum := make([]float64, 0, e.net.Tasks()), 0.0
	for j, demands := range e.net.Demands {
		e.demands[j] = e.demands[j][:0]
		cost := 0.0
		for _, d := range demands {
			if e.weights[d.Resource] == 0 {
				continue
			}
			d.Amount *= factors[d.Resource]
			e.demands[j] = append(e.demands[j], d)
			size := float64(d.Amount)
			if e.form == squares {
				size *= size
			}
			cost += e.weights[d.Resource] * size
		}
		if cost > 0 {
			costs, sum = append(costs, cost), sum+cost
		}
	}
	e.unit, e.slight = 1, 1
	if len(costs) > 0 {
		slices.Sort(costs)
		e.unit, e.slight = sum/float64(len(costs)), costs[len(costs)/4]
	}
}

// weigh sums the changes of the first rows in order, so that both tables round alike.
func weigh(changes *[vectorRows]int64, weights []float64) float64 {
	sum := 0.0
	for k, w := range weights {
		sum += w * float64(changes[k%vectorRows])
	}
	return sum
}
