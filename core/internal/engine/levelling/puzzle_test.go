package levelling_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"pgregory.net/rapid"

	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
)

const (
	trades  = 2
	horizon = 64
)

// chore is a task in whole working days. It follows some earlier ones, and has its start in the current plan.
type chore struct {
	days, current, priority int
	needs                   [trades]int
	after                   []int
}

// puzzle is a plan so small that all its schedules can be tried.
type puzzle struct {
	chores []chore
	most   [trades]int
	// The first trade is one short on so many days from a day on.
	shortFrom, shortDays int
	// mustFinish is in days, or 0.
	mustFinish int

	starts []int
	load   [trades][horizon]int
}

func drawPuzzle(t *rapid.T) *puzzle {
	r := plantest.Random(rapid.IntRange(1<<20, 1<<30).Draw(t, "puzzle"))
	z := &puzzle{most: [trades]int{1 + r.IntN(3), 1 + r.IntN(3)}, shortFrom: r.IntN(6), shortDays: max(r.IntN(6)-2, 0)}
	ranked, loose := r.IntN(2), r.IntN(2)
	for v := range rapid.SampledFrom([]int{5, 6, 4, 5, 7, 8, 6, 4, 5, 6}).Draw(t, "tasks") {
		c := chore{days: 1 + r.IntN(3), priority: 500 + ranked*100*r.IntN(3), needs: [trades]int{r.IntN(z.most[0] + 1), r.IntN(z.most[1] + 1)}}
		if c.needs == [trades]int{} {
			c.needs[0] = 1
		}
		for u, before := range z.chores {
			if r.IntN(v+1) == 0 {
				c.after, c.current = append(c.after, u), max(c.current, before.current+before.days)
			}
		}
		c.current += loose * r.IntN(3)
		z.chores = append(z.chores, c)
	}
	if z.starts = make([]int, len(z.chores)); r.IntN(4) == 0 {
		z.mustFinish = z.criticalPath() + r.IntN(4)
	}
	return z
}

func morning(day int) time.Time  { return plantest.Monday.AddDate(0, 0, day/5*7+day%5) }
func evening(days int) time.Time { return morning(days - 1).Add(9 * time.Hour) }

func (z *puzzle) plan() *plan.Plan {
	p := &plan.Plan{Start: plantest.Monday, Resources: []plan.Resource{{Name: "A", Availability: float64(z.most[0])}, {Name: "B", Availability: float64(z.most[1])}}}
	if z.shortDays > 0 {
		p.AvailabilityPeriods = []plan.AvailabilityPeriod{{From: morning(z.shortFrom), Until: morning(z.shortFrom + z.shortDays), Units: float64(z.most[0] - 1)}}
	}
	if z.mustFinish > 0 {
		p.MustFinish = evening(z.mustFinish)
	}
	for v, c := range z.chores {
		task := plan.Task{ID: fmt.Sprint(v), Duration: time.Duration(c.days) * 8 * time.Hour, Priority: plan.PriorityOf(c.priority), Start: morning(c.current), Finish: evening(c.current + c.days)}
		for k, need := range c.needs {
			if need > 0 {
				task.Assignments = append(task.Assignments, plan.Assignment{Resource: k, Units: float64(need)})
			}
		}
		for _, u := range c.after {
			p.Links = append(p.Links, plan.Link{From: u, To: v})
		}
		p.Tasks = append(p.Tasks, task)
	}
	return p
}

func (z *puzzle) available(trade, day int) int {
	if trade == 0 && day >= z.shortFrom && day < z.shortFrom+z.shortDays {
		return z.most[0] - 1
	}
	return z.most[trade]
}

func (z *puzzle) ready(v int) (day int) {
	for _, u := range z.chores[v].after {
		day = max(day, z.starts[u]+z.chores[u].days)
	}
	return day
}

func (z *puzzle) criticalPath() (days int) {
	for v, c := range z.chores {
		z.starts[v] = z.ready(v)
		days = max(days, z.starts[v]+c.days)
	}
	return days
}

// add adds a chore's load or takes it away, and returns the change of overload.
func (z *puzzle) add(v, sign int) (overload int) {
	for k, need := range z.chores[v].needs {
		for day := z.starts[v]; need > 0 && day < z.starts[v]+z.chores[v].days; day++ {
			over := z.load[k][day] - z.available(k, day)
			z.load[k][day], overload = z.load[k][day]+sign*need, overload+max(over+sign*need, 0)-max(over, 0)
		}
	}
	return overload
}

// tally is the overload in days, and the tasks moved.
type tally struct{ overload, moved int }

// each visits every schedule that ends in so many days with no more than a tally, which visit may lower.
func (z *puzzle) each(days int, most *tally, visit func(tally)) {
	last := make([]int, len(z.chores))
	for v, c := range slices.Backward(z.chores) {
		last[v] += days - c.days
		for _, u := range c.after {
			last[u] = min(last[u], last[v]-days)
		}
	}
	var place func(v int, sum tally)
	place = func(v int, sum tally) {
		if v == len(z.chores) {
			visit(sum)
			return
		}
		for z.starts[v] = z.ready(v); z.starts[v] <= last[v]; z.starts[v]++ {
			next := tally{sum.overload + z.add(v, 1), sum.moved}
			if z.starts[v] != z.chores[v].current {
				next.moved++
			}
			if next.overload <= most.overload && next.moved <= most.moved {
				place(v+1, next)
			}
			z.add(v, -1)
		}
	}
	place(0, tally{})
}

func (z *puzzle) leastOverload(days int) int {
	most := tally{math.MaxInt, len(z.chores)}
	z.each(days, &most, func(found tally) { most.overload = found.overload - 1 })
	return most.overload + 1
}

func (z *puzzle) fewestMoves(days, overload int) int {
	most := tally{overload, len(z.chores)}
	z.each(days, &most, func(found tally) { most.moved = found.moved - 1 })
	return most.moved + 1
}

// jumped counts the times that a chore waits for a trade which one of lower priority holds.
func (z *puzzle) jumped() (count int) {
	for v, c := range z.chores {
		ready := max(z.ready(v), c.current)
		z.add(v, -1)
		for k, need := range c.needs {
			short := false
			for day := ready; day < ready+c.days; day++ {
				short = short || z.load[k][day]+need > z.available(k, day)
			}
			for u, other := range z.chores {
				if short && need > 0 && ready < z.starts[v] && other.needs[k] > 0 && other.priority < c.priority && z.starts[u] < z.starts[v] && z.starts[u]+other.days > ready {
					count++
				}
			}
		}
		z.add(v, 1)
	}
	return count
}

// variance leaves out the days on which a trade is away.
func (z *puzzle) variance(days int) (sum float64) {
	for k := range trades {
		var present, work, squares float64
		for day, load := range z.load[k][:days] {
			if load > 0 || z.available(k, day) > 0 {
				present, work, squares = present+1, work+float64(load), squares+float64(load*load)
			}
		}
		if work > 0 {
			sum += squares/present - work*work/present/present
		}
	}
	return sum
}

// fairest returns the least that priorities are jumped, and then the least variance, in the shortest schedules with an overload.
func (z *puzzle) fairest(days, overload int) (jumped int, variance float64) {
	jumped = math.MaxInt
	z.each(days, &tally{overload, len(z.chores)}, func(tally) {
		if j := z.jumped(); j < jumped {
			jumped, variance = j, z.variance(days)
		} else if j == jumped {
			variance = min(variance, z.variance(days))
		}
	})
	return jumped, variance
}

func (z *puzzle) days() (days int) {
	for v, c := range z.chores {
		days = max(days, z.starts[v]+c.days)
	}
	return days
}

func (z *puzzle) currentDays() (days int) {
	for _, c := range z.chores {
		days = max(days, c.current+c.days)
	}
	return days
}

func (z *puzzle) disturbance() (sum int) {
	for v, c := range z.chores {
		shift := max(z.starts[v]-c.current, c.current-z.starts[v])
		sum += c.days * shift * (shift + c.days)
	}
	return sum
}

// answer is a schedule, with what the last steps of the gentle rule go by.
type answer struct {
	starts                    []int
	days, jumped, disturbance int
}

// calmest returns the best schedule by priorities, disturbance and rows, within some days and an overload. Given another
// to replace, it returns the least disturbing that keeps priorities as well and has under half its disturbance, if any.
func (z *puzzle) calmest(days, overload int, replaced *answer) (best answer) {
	z.each(days, &tally{overload, len(z.chores)}, func(tally) {
		a := answer{z.starts, z.days(), z.jumped(), z.disturbance()}
		order := cmp.Or(a.jumped-best.jumped, a.disturbance-best.disturbance)
		if replaced != nil {
			if a.jumped > replaced.jumped || 2*a.disturbance >= replaced.disturbance {
				return
			}
			order = cmp.Or(a.disturbance-best.disturbance, a.days-best.days, a.jumped-best.jumped)
		}
		if best.starts == nil || cmp.Or(order, slices.Compare(a.starts, best.starts)) < 0 {
			best = a
			best.starts = slices.Clone(a.starts)
		}
	})
	return best
}
