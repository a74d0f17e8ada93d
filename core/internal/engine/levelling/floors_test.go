package levelling_test

import (
	"flag"
	"math"
	"slices"
	"testing"
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/engine/levelling"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

// The floors of quality fail when a part of the search stops pulling its weight. Each bounds a figure, averaged over a
// few plans, at a budget in schedules. To set one, run the tests with -v and several values of -floors.seed, and
// leave about as much room above the worst figure as there is between the worst and the best.
var floorSeed = flag.Int64("floors.seed", 1, "the seed of the searches that are held to floors of quality")

// solved is the schedules of one search, with their labels.
type solved struct {
	all []*exact.Schedule
	choice.Verdict
}

// solveAll runs one request on some plans. The limit of each is so many times as long as its critical path, or none for 0.
func solveAll(t *testing.T, r levelling.Request, stretch float64, plans ...*plan.Plan) (results []solved) {
	t.Helper()
	r.Gentle, r.Limit, r.Settings.Workers, r.Settings.Seed = true, worktime.Ever, 2, *floorSeed
	for _, p := range plans {
		var err error
		if r.Model, err = p.Model(plan.Options{}); err != nil {
			t.Fatal(err)
		}
		if stretch > 0 {
			r.Limit = stretchedFinish(t, p, stretch)
		}
		found, err := levelling.Run(t.Context(), r)
		if err != nil {
			t.Fatal(err)
		}
		terms := choice.Terms{Objective: found.Result.Objective, Limit: r.Limit, Gentle: true, Deadline: r.Settings.Deadline}
		results = append(results, solved{found.Schedules, choice.Judge(found.Schedules, terms)})
	}
	return results
}

func budgeted(o schedule.Objective, schedules int) levelling.Request {
	return levelling.Request{Settings: search.Settings{Objective: o, Schedules: schedules}}
}

// stretchedFinish returns the moment at which a plan has lasted so many times as long as its critical path.
func stretchedFinish(t *testing.T, p *plan.Plan, stretch float64) int64 {
	t.Helper()
	m, err := p.Model(plan.Options{})
	if err != nil {
		t.Fatal(err)
	}
	early := periods.Of(m).Earliest()
	intent := early.Model().Intent
	return intent.Clock.Add(early.Model().Start, int64(stretch*daysOf(early))*intent.Day)
}

// daysOf returns the working days that a schedule takes.
func daysOf(s *exact.Schedule) float64 {
	m := s.Model()
	return float64(m.Intent.Clock.Between(m.Start, s.Measures().Finish)) / float64(m.Intent.Day)
}

func disturbanceOf(s *exact.Schedule) float64 { return s.Measures().Disturbance }
func overloadOf(s *exact.Schedule) float64    { return s.Measures().Avoidable }
func movesOf(s *exact.Schedule) float64       { return float64(s.Measures().Moved) }
func varianceOf(s *exact.Schedule) float64    { return s.Value(schedule.Variance) }

func recommended(s solved) int { return s.Recommended }
func earliestFit(s solved) int { return s.EarliestFit }
func sameFinish(s solved) int  { return s.SameFinish }
func mostEven(s solved) int    { return s.MostEven }
func fewestMoves(s solved) int { return s.FewestMoves }

// meanOf returns the geometric mean of a figure, in which each plan counts alike whatever its size.
func meanOf(results []solved, figure func(solved) float64) float64 {
	logs := 0.0
	for _, s := range results {
		logs += math.Log(figure(s))
	}
	return math.Exp(logs / float64(len(results)))
}

// of returns the figure that is a measure of the schedule with a label. It is infinite if none has the label.
func of(label func(solved) int, measure func(*exact.Schedule) float64) func(solved) float64 {
	return func(s solved) float64 {
		if label(s) < 0 {
			return math.Inf(1)
		}
		return measure(s.all[label(s)])
	}
}

// areaUnder returns the figure for a trade-off: the mean of the best value by each finish, from the critical
// path to so many times its length, in per cent of the earliest schedule's value.
func areaUnder(o schedule.Objective, stretch float64) func(solved) float64 {
	const steps = 100
	return func(s solved) (area float64) {
		early := s.all[0].Model().Earliest()
		for step := range steps {
			days, best := daysOf(early)*(1+(stretch-1)*float64(step)/steps), early.Value(o)
			for _, other := range s.all {
				if daysOf(other) <= days {
					best = min(best, other.Value(o))
				}
			}
			area += 100 * best / early.Value(o) / steps
		}
		return area
	}
}

func atMost(t *testing.T, what string, got, most float64) {
	t.Helper()
	t.Logf("%s: %.6g, at most %.6g", what, got, most)
	if got > most {
		t.Errorf("%s is %.1f%% too high", what, 100*(got/most-1))
	}
}

// plansOf returns a plan of each size, each with another seed and with some changes.
func plansOf(kind func(seed, tasks int) *plan.Plan, sizes []int, changes ...func(*plan.Plan)) (plans []*plan.Plan) {
	for _, tasks := range sizes {
		p := kind(tasks, tasks)
		for _, change := range changes {
			change(p)
		}
		plans = append(plans, p)
	}
	return plans
}

// withLeave sends the first resource on leave for a week, so that periods no longer hold the plan exactly.
func withLeave(p *plan.Plan) {
	from := plantest.Monday.Truncate(24*time.Hour).AddDate(0, 0, 21)
	p.AvailabilityPeriods = append(p.AvailabilityPeriods, plan.AvailabilityPeriod{From: from, Until: from.AddDate(0, 0, 5)})
}

// lasting adds a task that needs nobody, and lasts so many days for each other task. If those fit within it, all
// schedules that matter have one finish, and no search is blamed for the disturbance that an earlier fit costs.
func lasting(daysPerTask float64) func(*plan.Plan) {
	return func(p *plan.Plan) {
		days := time.Duration(daysPerTask * float64(len(p.Tasks)))
		p.Tasks = append(p.Tasks, plan.Task{ID: "lease", Name: "Lease", Duration: days * 8 * time.Hour})
	}
}

// staffed gives every resource so many people, and no leave.
func staffed(people float64) func(*plan.Plan) {
	return func(p *plan.Plan) {
		p.AvailabilityPeriods = nil
		for k := range p.Resources {
			p.Resources[k].Availability = people
		}
	}
}

// ranked makes every tenth task urgent.
func ranked(p *plan.Plan) {
	for i := 9; i < len(p.Tasks); i += 10 {
		p.Tasks[i].Priority = plan.PriorityOf(900)
	}
}

func TestFloorsOfTheTradeOffInOverload(t *testing.T) {
	plans := slices.Concat(plansOf(plantest.Office, []int{150}), plansOf(plantest.Site, []int{50, 60, 70}, withLeave), plansOf(plantest.Site, []int{65}))
	results := solveAll(t, budgeted(schedule.Overload, 10_000), 0, plans...)
	atMost(t, "days of the earliest fit", meanOf(results, of(earliestFit, daysOf)), 93)
	atMost(t, "overload at the same finish", meanOf(results, of(sameFinish, overloadOf)), 2080)
	atMost(t, "area under the trade-off", meanOf(results, areaUnder(schedule.Overload, 2)), 9.75)
}

func TestFloorsOfTheShortestSchedule(t *testing.T) {
	r := budgeted(schedule.Variance, 3000)
	r.Shortest = true
	results := solveAll(t, r, 0, plansOf(plantest.Site, []int{90, 100, 110, 120, 130, 140, 145, 150}, withLeave)...)
	atMost(t, "days", meanOf(results, of(recommended, daysOf)), 159.5)
}

func TestFloorsOfAPlanThatCanKeepItsFinish(t *testing.T) {
	plans := slices.Concat(plansOf(plantest.Office, []int{60, 75, 90}, lasting(2.4)), plansOf(plantest.Site, []int{50, 60}, lasting(1.7)))
	results := solveAll(t, budgeted(schedule.Overload, 12_000), 0, plans...)
	atMost(t, "disturbance", meanOf(results, of(recommended, disturbanceOf)), 135_000)
	atMost(t, "variance of the most even", meanOf(results, of(mostEven, varianceOf)), 2.72)
}

// An earlier finish costs disturbance, so this floor has more room than the last.
func TestFloorsOfAPlanThatMustEndLater(t *testing.T) {
	results := solveAll(t, budgeted(schedule.Overload, 8000), 0, plansOf(plantest.Office, []int{100, 110, 130})...)
	atMost(t, "disturbance", meanOf(results, of(recommended, disturbanceOf)), 280_000)
}

// Only with little overload can most tasks stay, so that there is a choice of which to move.
func TestFloorsOfAPlanThatAlmostFits(t *testing.T) {
	results := solveAll(t, budgeted(schedule.Overload, 20_000), 0, plansOf(plantest.Site, []int{40, 45, 50, 55, 60}, staffed(16), lasting(1.4))...)
	atMost(t, "disturbance", meanOf(results, of(recommended, disturbanceOf)), 13_900)
	atMost(t, "fewest moves", meanOf(results, of(fewestMoves, movesOf)), 15.8)
}

func TestFloorsOfAPlanThatMustFinishTooSoon(t *testing.T) {
	tooSoon := func(p *plan.Plan) { p.MustFinish = worktime.Time(stretchedFinish(t, p, 1.2)) }
	plans := slices.Concat(plansOf(plantest.Site, []int{50, 70}, tooSoon), plansOf(plantest.Site, []int{55, 60, 75}, withLeave, tooSoon))
	results := solveAll(t, budgeted(schedule.Variance, 10_000), 0, plans...)
	atMost(t, "overload", meanOf(results, of(recommended, overloadOf)), 1720)
	atMost(t, "area under the trade-off", meanOf(results, areaUnder(schedule.Variance, 1.5)), 5.3)
}

func TestFloorsOfSmoothing(t *testing.T) {
	results := solveAll(t, budgeted(schedule.Variance, 12_000), 0, plansOf(plantest.Office, []int{40, 50, 60, 70, 80}, staffed(100))...)
	atMost(t, "variance of the most even", meanOf(results, of(mostEven, varianceOf)), 1.305)
	atMost(t, "disturbance", meanOf(results, of(recommended, disturbanceOf)), 11_000)
}

func TestFloorsOfPriorities(t *testing.T) {
	plans := plansOf(plantest.Site, []int{40, 45, 50, 60}, ranked)
	results := solveAll(t, budgeted(schedule.Overload, 10_000), 0, plans...)
	atMost(t, "days with all priorities kept", meanOf(results, daysWithPrioritiesKept), 81)
}

// daysWithPrioritiesKept is the length of the earliest fit in which no task waits for one of lower priority.
// Now and then a search meets none, which counts as a long one.
func daysWithPrioritiesKept(s solved) float64 {
	const longer = 1.5
	days := longer * daysOf(s.all[s.EarliestFit])
	for _, other := range s.all {
		if overloadOf(other) == 0 && other.Measures().Jumped == 0 {
			days = min(days, daysOf(other))
		}
	}
	return days
}

func TestFloorsOfADeadline(t *testing.T) {
	plans := plansOf(plantest.Office, []int{50, 60, 70, 80, 100})
	for o, most := range map[schedule.Objective]float64{schedule.Variance: 1.025, schedule.Peak: 6.8} {
		r := budgeted(o, 4000)
		r.Settings.Deadline = true
		value := func(s *exact.Schedule) float64 { return s.Value(o) }
		atMost(t, string(o), meanOf(solveAll(t, r, 1.2, plans...), of(recommended, value)), most)
	}
}
