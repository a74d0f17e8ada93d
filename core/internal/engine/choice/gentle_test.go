package choice_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
	"plateau/core/schedule"
)

var gentle = choice.Terms{Objective: schedule.Variance, Limit: worktime.Ever, Gentle: true}

// job returns a task of so many days for so many people of the first resource.
func job(days int, people float64) plan.Task {
	t := plan.Task{Duration: time.Duration(days) * 8 * time.Hour}
	if people > 0 {
		t.Assignments = []plan.Assignment{{Units: people}}
	}
	return t
}

// shop returns a plan with one resource, in which all tasks have their homes on the first day.
func shop(people float64, tasks ...plan.Task) *plan.Plan {
	return &plan.Plan{Start: plantest.Monday, Resources: []plan.Resource{{Availability: people}}, Tasks: tasks}
}

// endOfDay returns the end of a working day. The first is 1.
func endOfDay(day int) time.Time {
	return plantest.Monday.AddDate(0, 0, (day-1)/5*7+(day-1)%5).Add(9 * time.Hour)
}

// wantWinner checks which of two schedules is recommended, in whichever order they are judged.
func wantWinner(t *testing.T, p *plan.Plan, terms choice.Terms, winner, loser []int) {
	t.Helper()
	g := gridOf(t, p)
	if first, second := judge(g, terms, winner, loser), judge(g, terms, loser, winner); first.Recommended != 0 || second.Recommended != 1 {
		t.Errorf("recommended %d and, in the other order, %d; want 0 and 1", first.Recommended, second.Recommended)
	}
}

// In each case the loser is no worse on any earlier step, and better on a later one if there is any.
func TestEachStepOfTheGentleRuleDecides(t *testing.T) {
	due := shop(1, job(1, 1), job(2, 1))
	due.MustFinish = endOfDay(2)
	urgent := shop(1, job(1, 1), job(1, 1))
	urgent.Tasks[1].Priority = plan.PriorityOf(900)
	for name, c := range map[string]struct {
		plan          *plan.Plan
		winner, loser []int
	}{
		"the file's date before overload": {due, []int{0, 0}, []int{0, 1}},
		"overload before the finish":      {shop(1, job(1, 1), job(1, 1)), []int{0, 1}, []int{0, 0}},
		"the finish before priorities":    {urgent, []int{0, 1}, []int{2, 0}},
		"priorities before disturbance":   {withLease(urgent), []int{5, 0, 0}, []int{0, 1, 0}},
		"disturbance before rows":         {shop(1, job(1, 1), job(1, 1), job(9, 0)), []int{1, 0, 0}, []int{0, 2, 0}},
		"disturbance before evenness":     {yard(), []int{0, 0, 1, 0}, []int{0, 1, 2, 0}},
		"short steps before a long throw": {shop(1, job(1, 1), job(1, 1), job(9, 0)), []int{1, 2, 0}, []int{0, 3, 0}},
		"rows":                            {shop(1, job(3, 1), job(1, 1)), []int{0, 3}, []int{1, 0}},
	} {
		t.Run(name, func(t *testing.T) { wantWinner(t, c.plan, gentle, c.winner, c.loser) })
	}
}

// withLease returns a plan with a last task that needs nobody, and outlasts the others.
func withLease(p *plan.Plan) *plan.Plan {
	return shop(p.Resources[0].Availability, append(slices.Clone(p.Tasks), job(20, 0))...)
}

func TestTheUsersDateStandsInForTheFiles(t *testing.T) {
	p, terms := shop(1, job(1, 1), job(2, 1)), gentle
	p.MustFinish, terms.Limit = endOfDay(2), endOfDay(3).Unix()
	wantWinner(t, p, terms, []int{0, 1}, []int{0, 0})
}

func TestAllFinishesUpToTheCurrentOneAreEqual(t *testing.T) {
	p := shop(1, job(1, 1), job(1, 1), job(1, 0))
	for i, day := range []int{0, 0, 4} {
		p.Tasks[i].Start = plantest.Monday.AddDate(0, 0, day)
		p.Tasks[i].Finish = endOfDay(day + 1)
	}
	wantWinner(t, p, gentle, []int{0, 1, 4}, []int{0, 1, 3})
}

func TestADayIsNotWorthAWreckedPlan(t *testing.T) {
	// Two jobs of a day share one person. A wait that needs nobody sets the current finish, and a sign-off
	// follows on its last day. Each schedule ends with the sign-off. The hasty ones throw a job far.
	for name, c := range map[string]struct {
		days        int
		hasty, calm []int
		change      func(*plan.Plan)
		wantCalm    bool
	}{
		"a day later":                       {days: 20, hasty: []int{0, 10, 0, 20}, calm: []int{0, 1, 0, 21}, wantCalm: true},
		"two days later":                    {days: 20, hasty: []int{0, 10, 0, 20}, calm: []int{0, 1, 0, 22}},
		"four days of 201":                  {days: 200, hasty: []int{0, 90, 0, 200}, calm: []int{0, 1, 0, 204}, wantCalm: true},
		"five days of 201":                  {days: 200, hasty: []int{0, 90, 0, 200}, calm: []int{0, 1, 0, 205}},
		"8 is under half of 22":             {days: 20, hasty: []int{0, 4, 0, 20}, calm: []int{0, 1, 0, 21}, wantCalm: true},
		"8 is not under half of 16":         {days: 20, hasty: []int{1, 3, 0, 20}, calm: []int{0, 1, 0, 21}},
		"the current finish can be kept":    {days: 20, hasty: []int{0, 10, 0, 19}, calm: []int{0, 1, 0, 20}},
		"the calm one has overload":         {days: 20, hasty: []int{0, 10, 0, 20}, calm: []int{0, 0, 0, 21}},
		"the calm one ends after the date":  {days: 20, hasty: []int{0, 10, 0, 20}, calm: []int{0, 1, 0, 21}, change: func(p *plan.Plan) { p.MustFinish = endOfDay(21) }},
		"the calm one jumps an urgent task": {days: 20, hasty: []int{10, 0, 0, 20}, calm: []int{0, 1, 0, 21}, change: func(p *plan.Plan) { p.Tasks[1].Priority = plan.PriorityOf(900) }},
	} {
		t.Run(name, func(t *testing.T) {
			p := shop(1, job(1, 1), job(1, 1), job(c.days, 0), job(1, 0))
			p.Links = []plan.Link{{From: 2, To: 3, Lag: -8 * time.Hour}}
			if c.change != nil {
				c.change(p)
			}
			if c.wantCalm {
				wantWinner(t, p, gentle, c.calm, c.hasty)
			} else {
				wantWinner(t, p, gentle, c.hasty, c.calm)
			}
		})
	}
}

func TestTheLabelsOfTheGentleRule(t *testing.T) {
	// In the second plan the urgent job waits for a delivery, and can only keep its turn if the long job waits too.
	urgent := shop(1, job(3, 1), job(1, 1), job(1, 0))
	urgent.Tasks[1].Priority, urgent.Links = plan.PriorityOf(900), []plan.Link{{From: 2, To: 1}}
	type labels struct{ recommended, earliestFit, sameFinish, mostEven, priorityFirst int }
	for name, c := range map[string]struct {
		plan   *plan.Plan
		starts [][]int
		want   labels
	}{
		"only the most even goes by evenness":    {yard(), [][]int{{0, 0, 0, 0}, {0, 0, 1, 0}, {0, 1, 2, 0}}, labels{1, 1, 1, 2, -1}},
		"the most even ends no later":            {yard(), [][]int{{0, 0, 1, 0}, {0, 1, 3, 0}}, labels{0, 0, 0, 0, -1}},
		"the most even has no more overload":     {shop(1, job(1, 1), job(1, 1)), [][]int{{0, 0}, {0, 2}}, labels{1, 1, 0, 1, -1}},
		"the earliest that keeps priorities":     {urgent, [][]int{{0, 3, 0}, {3, 1, 0}, {2, 1, 0}}, labels{0, 0, -1, 0, 2}},
		"no label where they are kept as it is":  {urgent, [][]int{{2, 1, 0}, {3, 1, 0}}, labels{0, 0, -1, 0, -1}},
		"none where keeping them means overload": {urgent, [][]int{{0, 3, 0}, {2, 2, 1}}, labels{0, 0, -1, 0, -1}},
	} {
		v := judge(gridOf(t, c.plan), gentle, c.starts...)
		if got := (labels{v.Recommended, v.EarliestFit, v.SameFinish, v.MostEven, v.PriorityFirst}); got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}

func TestWhichRuleApplies(t *testing.T) {
	fits, free := yard(), yard()
	fits.Resources[0].Availability, free.Resources[0].Unlimited = 3, true
	knee, deadline := gentle, gentle
	knee.Knee, deadline.Deadline = true, true
	for name, c := range map[string]struct {
		plan  *plan.Plan
		terms choice.Terms
		want  choice.Kind
	}{
		"an overloaded plan":       {yard(), gentle, choice.Gentle},
		"a plan that fits":         {fits, gentle, choice.Smoothing},
		"no availability":          {free, gentle, choice.Knee},
		"the knee is asked for":    {yard(), knee, choice.Knee},
		"a deadline is asked for":  {yard(), deadline, choice.Deadline},
		"a caller of the old rule": {fits, unlimited, choice.Fit},
	} {
		if got := c.terms.Rule(gridOf(t, c.plan).Model).Kind; got != c.want {
			t.Errorf("%s: got kind %d, want %d", name, got, c.want)
		}
	}
}

// errands returns a plan that fits, with five errands of a day in a week. Its schedules, from that at home to the
// most even, have sums of squares of 25, 17, 11, 9, 7 and 5, so that three quarters of the gain is reached at 10.
func errands() (p *plan.Plan, starts [][]int) {
	p = shop(100, append(slices.Repeat([]plan.Task{job(1, 1)}, 5), job(5, 0))...)
	return p, [][]int{{0, 0, 0, 0, 0, 0}, {0, 0, 0, 0, 1, 0}, {0, 0, 0, 1, 2, 0}, {0, 0, 1, 1, 2, 0}, {0, 0, 1, 2, 3, 0}, {0, 1, 2, 3, 4, 0}}
}

func TestSmoothingTakesTheCalmestWithThreeQuartersOfTheGain(t *testing.T) {
	p, starts := errands()
	g := gridOf(t, p)
	if v := judge(g, gentle, starts...); v.Recommended != 3 || v.MostEven != 5 || v.FewestMoves != 0 {
		t.Errorf("recommended %d, most even %d, fewest moves %d; want 3, 5 and 0", v.Recommended, v.MostEven, v.FewestMoves)
	}
	// The variances are 4 at home, and 0 at best.
	enough, worthwhile := gentle.Rule(g.Model).SmoothEnough(g.Measure(g.Legal(starts[5])))
	if math.Abs(enough-1) > 1e-9 || !worthwhile {
		t.Errorf("the bar is %v, worthwhile %v; want 1 and true", enough, worthwhile)
	}
}

func TestSmoothingNeitherEndsLaterNorAddsOverload(t *testing.T) {
	p, starts := errands()
	wantWinner(t, p, gentle, starts[0], []int{0, 1, 2, 3, 5, 0})
	p.AvailabilityPeriods = []plan.AvailabilityPeriod{{From: endOfDay(4), Until: endOfDay(5)}}
	wantWinner(t, p, gentle, starts[0], starts[5])
}

func TestAPlanThatFitsStaysAsItIs(t *testing.T) {
	t.Run("for a gain under 5%", func(t *testing.T) {
		// Moving one person's errand off a crew's day gains 6.0% of the variance beside 40 people, and 4.8% beside 50.
		home, moved := []int{0, 0, 0}, []int{0, 1, 0}
		wantWinner(t, shop(100, job(1, 40), job(1, 1), job(5, 0)), gentle, moved, home)
		wantWinner(t, shop(100, job(1, 50), job(1, 1), job(5, 0)), gentle, home, moved)
	})
	t.Run("where the evenness comes from closing a long gap", func(t *testing.T) {
		for gap, want := range map[int]int{14: 1, 70: 0} {
			p := shop(100, job(1, 1), job(1, 1))
			p.Links = []plan.Link{{From: 0, To: 1}}
			p.Tasks[1].Start = plantest.Monday.AddDate(0, 0, gap)
			if v := judge(gridOf(t, p), gentle, []int{0, gap / 7 * 5}, []int{0, 1}); v.Recommended != want || v.MostEven != 1 {
				t.Errorf("a gap of %d days: recommended %d, most even %d; want %d and 1", gap, v.Recommended, v.MostEven, want)
			}
		}
	})
	p, starts := errands()
	t.Run("where the measure is overload", func(t *testing.T) {
		terms := gentle
		terms.Objective = schedule.Overload
		wantWinner(t, p, terms, starts[0], starts[5])
	})
	t.Run("where the user has set a start", func(t *testing.T) {
		m, err := p.Model(plan.Options{Starts: []plan.TaskStart{{Task: 0, At: plantest.Monday}}})
		if err != nil {
			t.Fatal(err)
		}
		if v := judge(periods.Of(m), gentle, starts...); v.Recommended != 0 {
			t.Errorf("recommended %d, want the plan as it is", v.Recommended)
		}
	})
}
