package level

import (
	"math"
	"slices"

	"plateau/core/schedule"
	"plateau/core/search/internal/network"
)

// form is how a row's cells are priced.
type form int

const (
	squares  form = iota // use, squared (f3 and f5)
	distance             // the distance of use from its mean (f2)
	steps                // the size of each change of use (f4)
	crest                // the square of use above a level that follows the peak (f1)
	ends                 // the first rise and the last fall, which f4 gives back
	excess               // use above a capacity
	idle                 // a period without work
)

// row is a line of the table. Its cost is weight × the sum of its form over the periods.
type row struct {
	form     form
	resource int
	first    int32 // the cell of period 0
	// level is the mean of distance, and the capacity of excess.
	level, weight float64
	// terms are the row's own, each with the weight that it has when the row's is 1.
	terms []share
}

type share struct {
	term   int32
	weight float64
}

// energy is an objective for schedules of one length, up to a constant and a factor, with penalties for the
// rules that moves do not keep by themselves: capacities, and that work never stops.
type energy struct {
	table
	net       *network.Network
	objective schedule.Objective
	length    int32
	rows      []row
	// rowsOf lists each resource's rows.
	rowsOf [][]int
	// weights are the resources', on a scale on which a task that is one period out of place costs 1 on average.
	// slight is the lower quartile of that cost.
	weights []float64
	slight  float64
	// sizes are in proportion to the cost of each task being wholly out of place.
	sizes []float32
	// mayIdle is how many periods without work are allowed.
	mayIdle int32
}

// thin is the mean number of tasks at work below which a stop of all work is likely enough to be priced.
const thin = 4

func newEnergy(net *network.Network, o schedule.Objective) *energy {
	e := &energy{net: net, objective: o, rowsOf: make([][]int, net.Resources()), weights: make([]float64, net.Resources()), slight: 1}
	e.items, e.vector, e.crests = make([]item, net.Tasks()), hasVector, e.form() == crest
	grains := net.MeanDemands()
	for k := range e.weights {
		if e.weights[k] = net.Weight(o, k); e.crests { // squares stand in for a measure that is linear
			e.weights[k] /= grains[k]
		}
	}
	var costs []float64
	sum := 0.0
	e.sizes = make([]float32, net.Tasks())
	for j, demands := range net.Demands {
		cost := 0.0
		for _, d := range demands {
			size := float64(d.Amount)
			if f := e.form(); f == squares || f == crest {
				size *= size
			}
			cost += e.weights[d.Resource] * size
		}
		if e.sizes[j] = float32(cost * float64(net.Duration[j])); cost > 0 {
			costs, sum = append(costs, cost), sum+cost
		}
	}
	if len(costs) > 0 {
		slices.Sort(costs)
		unit := sum / float64(len(costs))
		e.slight = costs[len(costs)/4] / unit
		for k := range e.weights {
			e.weights[k] /= unit
		}
	}
	return e
}

func (e *energy) form() form {
	switch e.objective {
	case schedule.Peak:
		return crest
	case schedule.Deviation:
		return distance
	case schedule.UpsAndDowns:
		return steps
	}
	return squares
}

// load starts from a schedule of at most the task's length.
func (e *energy) load(starts []int32, task Task) {
	e.length, e.mayIdle = task.Length, task.Idle
	e.rows, e.cells = e.rows[:0], append(e.cells[:0], make([]float32, lanes)...)
	for k, use := range e.net.Profiles(starts, e.length) {
		e.rowsOf[k] = e.rowsOf[k][:0]
		if e.weights[k] > 0 && e.net.Work[k] > 0 {
			e.rowsOf[k] = append(e.rowsOf[k], e.addRow(e.form(), k, float64(e.net.Work[k])/float64(e.length), use))
		}
		if task.Capacity[k] < network.Never {
			e.rowsOf[k] = append(e.rowsOf[k], e.addRow(excess, k, float64(task.Capacity[k]), use))
		}
	}
	edges, running := -1, -1
	if e.form() == steps {
		edges = e.addRow(ends, -1, 0, make([]int32, e.length))
		e.cells[e.rows[edges].first]--
		e.cells[e.rows[edges].first+e.length-1]--
	}
	if e.net.Busy < thin*int64(e.length) && !e.crests { // closing a stop raises no peak
		running = e.addRow(idle, -1, 0, e.net.Running(starts, e.length))
	}
	e.cells = append(e.cells, make([]float32, lanes)...)
	e.terms = e.terms[:0]
	for j := range e.items {
		e.addItem(j, edges, running)
	}
	for i := range e.rows {
		r := &e.rows[i]
		if r.form < ends {
			e.weigh(r, e.weights[r.resource])
		} else {
			e.weigh(r, 1)
		}
	}
}

// addRow returns the new row's index.
func (e *energy) addRow(f form, resource int, level float64, use []int32) int {
	i := len(e.rows)
	e.rows = slices.Grow(e.rows, 1)[:i+1]
	e.rows[i] = row{form: f, resource: resource, first: int32(len(e.cells)), level: level, terms: e.rows[i].terms[:0]}
	before := int32(0)
	for _, u := range use {
		e.cells = append(e.cells, float32(u-before))
		if f == steps {
			before = u
		}
	}
	return i
}

// addItem gives a task its terms. edges and running are the rows of ends and of idle periods, or -1.
func (e *energy) addItem(task, edges, running int) {
	it := item{duration: e.net.Duration[task], uses: int32(len(e.terms))}
	demands, rise := e.net.Demands[task], 0.0
	for _, d := range demands {
		rise += e.weights[d.Resource] * float64(d.Amount)
		for _, i := range e.rowsOf[d.Resource] {
			if e.rows[i].form != steps {
				e.addTerm(&e.rows[i], float64(d.Amount))
			}
		}
	}
	if edges >= 0 && rise > 0 {
		e.addTerm(&e.rows[edges], rise)
	}
	if running >= 0 && it.duration > 0 {
		e.addTerm(&e.rows[running], 1)
	}
	it.steps = int32(len(e.terms))
	for _, d := range demands {
		if rows := e.rowsOf[d.Resource]; len(rows) > 0 && e.rows[rows[0]].form == steps {
			e.addTerm(&e.rows[rows[0]], float64(d.Amount))
		}
	}
	it.end = int32(len(e.terms))
	e.items[task] = it
}

func (e *energy) addTerm(r *row, amount float64) {
	m, weight := term{row: r.first, amount: float32(amount), low: -math.MaxFloat32, high: math.MaxFloat32}, 1.0
	switch r.form {
	case squares:
		weight = 2 * amount
	case distance:
		m.low, m.high, weight = float32(r.level-amount), float32(r.level), 2
	case steps:
		weight = 2
	case ends:
		m.amount, weight = 0, amount
	case crest, excess:
		if m.low, m.high = float32(r.level-amount), float32(r.level); e.crests {
			m.high = m.amount
		}
	case idle:
		m.low, m.high = 0, 1
	}
	r.terms, e.terms = append(r.terms, share{int32(len(e.terms)), weight}), append(e.terms, m)
}

func (e *energy) weigh(r *row, weight float64) {
	r.weight = weight
	for _, s := range r.terms {
		e.terms[s.term].weight = float32(weight * s.weight)
	}
}

// flood sets the level of each crest, so that a share of the resource's work in proportion to the temperature
// lies above it. The cost is then a smooth stand-in for the peak, which sharpens as the schedule cools.
func (e *energy) flood(temperature float64) {
	for i := range e.rows {
		r := &e.rows[i]
		if r.form != crest {
			continue
		}
		cells, volume := e.cells[r.first:][:e.length], 0.2*temperature*float64(e.net.Work[r.resource])
		for range 2 { // Newton's method, from the last level
			above, count := float32(0), uint32(0)
			for _, c := range cells {
				under := float32(r.level) - c
				above, count = above+(size(under)-under)/2, count+math.Float32bits(under)>>31
			}
			if count == 0 {
				r.level = float64(slices.Max(cells)) - volume
			} else {
				r.level += (float64(above) - volume) / float64(count)
			}
		}
		for _, s := range r.terms {
			e.terms[s.term].low = float32(r.level) - e.terms[s.term].amount
		}
	}
}

// measure returns a row's cost without its weight. A rule's is 0 exactly when it is kept.
func (e *energy) measure(r *row) float64 {
	cells, sum := e.cells[r.first:][:e.length], 0.0
	switch r.form {
	case squares:
		for _, c := range cells {
			sum += float64((float64(c) - r.level) * (float64(c) - r.level))
		}
	case distance:
		for _, c := range cells {
			sum += math.Abs(float64(c) - r.level)
		}
	case steps:
		for _, c := range cells[1:] {
			sum += math.Abs(float64(c))
		}
	case crest:
		top := uint32(0) // the bits of numbers from 0 up are in their order, and compare much faster
		for _, c := range cells {
			top = max(top, math.Float32bits(c))
		}
		sum = float64(math.Float32frombits(top))
	case excess:
		for _, c := range cells {
			sum += (float64(c) - r.level + math.Abs(float64(c)-r.level)) / 2
		}
	case idle:
		for _, c := range cells {
			sum += float64(1 - clamp(c, 0, 1))
		}
		sum = max(sum-float64(e.mayIdle), 0)
	}
	return sum
}
