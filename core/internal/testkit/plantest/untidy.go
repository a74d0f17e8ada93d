package plantest

import (
	"fmt"
	"regexp"
	"time"

	"pgregory.net/rapid"

	"plateau/core/plan"
)

// drawer draws the parts of a plan. Each shrinks to the plainest choice.
type drawer struct {
	*rapid.T
	*plan.Plan
}

func (d drawer) below(n int, what string) int { return rapid.IntRange(0, n-1).Draw(d.T, what) }

// rarely is true about once in so many times. rapid favours the ends of a range, so its middle decides.
func (d drawer) rarely(n int, what string) bool { return d.below(64*n, what)%n == n-1 }

func (d drawer) hours(what string) time.Duration {
	return rapid.SampledFrom([]time.Duration{8, 16, 4, 24, 40, 3, 0}).Draw(d.T, what) * time.Hour
}

func (d drawer) date(what string) time.Time {
	return Monday.AddDate(0, 0, d.below(20, what)).Add(rapid.SampledFrom([]time.Duration{0, 9, -8, 5}).Draw(d.T, "hour") * time.Hour)
}

// Untidy draws a small dated plan with all that real ones have: night, weekend and round-the-clock calendars,
// an outline, all links, constraints, progress, priorities, changing availability, bookings and load shapes.
func Untidy(t *rapid.T) *plan.Plan {
	d := drawer{t, &plan.Plan{Name: "Untidy", Start: Monday, Calendars: Calendars()}}
	d.Scheduler, d.LagCalendar = plan.Scheduler(d.below(2, "scheduler")), plan.LagCalendar(d.below(3, "lag calendar"))
	if d.rarely(4, "status date") {
		d.StatusDate = Monday.AddDate(0, 0, 1+d.below(4, "status"))
	}
	for range d.below(3, "holidays") {
		c, from := &d.Calendars[d.below(len(d.Calendars), "calendar")], d.date("holiday").Truncate(24*time.Hour)
		c.Exceptions = append(c.Exceptions, plan.Exception{From: from, To: from.AddDate(0, 0, d.below(3, "days"))})
	}
	for k := range 1 + d.below(3, "resources") {
		d.addResource(k)
	}
	for i, count, level := 0, 1+d.below(12, "tasks"), 0; i < count || d.Tasks[i-1].Summary; i++ {
		task := plan.Task{ID: fmt.Sprint(i + 1), Name: fmt.Sprint("Task ", i+1), Level: level, Summary: d.rarely(6, "summary")}
		if d.assign(&task); task.Summary {
			level++
		} else {
			d.fill(&task)
			level = max(level-d.below(3, "outdent")/2, 0)
		}
		d.Tasks = append(d.Tasks, task)
	}
	for range d.below(2*len(d.Tasks), "links") {
		d.addLink()
	}
	return d.Plan
}

// Calendars returns an office week, then six days, weekends only, nights across midnight, and round the clock.
func Calendars() []plan.Calendar {
	office, six := plan.StandardCalendar(), plan.StandardCalendar()
	six.Name, six.Week[time.Saturday] = "Six days", six.Week[time.Friday]
	weekend, night, always := plan.Calendar{Name: "Weekend"}, plan.Calendar{Name: "Night"}, plan.Calendar{Name: "Always"}
	weekend.Week[time.Saturday], weekend.Week[time.Sunday] = office.Week[time.Monday], office.Week[time.Monday]
	for day := range always.Week {
		always.Week[day] = []plan.Shift{{To: 24 * time.Hour}}
	}
	for day := time.Monday; day <= time.Friday; day++ {
		night.Week[day] = append(night.Week[day], plan.Shift{From: 22 * time.Hour, To: 24 * time.Hour})
		night.Week[day+1] = append(night.Week[day+1], plan.Shift{To: 6 * time.Hour})
	}
	return []plan.Calendar{office, six, weekend, night, always}
}

func (d drawer) calendar() int {
	if d.rarely(3, "other calendar") {
		return d.below(len(d.Calendars), "calendar")
	}
	return 0
}

func (d drawer) addResource(k int) {
	d.Resources = append(d.Resources, plan.Resource{
		Name: fmt.Sprint("Trade ", k), Availability: float64(1 + d.below(3, "available")), Calendar: d.calendar(), NotLevelled: d.rarely(9, "not levelled"),
	})
	for d.rarely(3, "period") {
		from := d.date("from")
		period := plan.AvailabilityPeriod{Resource: k, From: from, Until: from.AddDate(0, 0, 1+d.below(6, "days")), Units: float64(d.below(4, "units"))}
		if d.rarely(6, "for good") {
			period.Until = time.Time{}
		}
		d.AvailabilityPeriods = append(d.AvailabilityPeriods, period)
	}
	if d.rarely(5, "booking") {
		from := d.date("from")
		d.Bookings = append(d.Bookings, plan.Booking{Resource: k, Calendar: d.calendar(), From: from, Until: from.AddDate(0, 0, 3), Units: 1, Project: "Other"})
	}
}

func (d drawer) assign(t *plan.Task) {
	if t.Calendar = d.calendar(); d.rarely(3, "follows") {
		t.Follows = plan.Follows(d.below(3, "whose calendar"))
	}
	for k := range d.Resources {
		if d.rarely(2, "assigned") {
			t.Assignments = append(t.Assignments, plan.Assignment{Resource: k, Units: rapid.SampledFrom([]float64{1, 2, 0.5, 1.0 / 3, 3}).Draw(d.T, "units")})
		}
	}
}

func (d drawer) fill(t *plan.Task) {
	t.Duration, t.Elapsed = d.hours("duration"), d.rarely(10, "elapsed")
	if d.rarely(4, "priority") {
		t.Priority = plan.PriorityOf(250 * d.below(5, "level"))
	}
	if d.rarely(3, "stored") {
		t.Start = d.date("start")
		t.Finish = d.Calendars[t.Calendar].Clock().Add(t.Start, t.Duration)
		t.Manual, t.Typed = d.rarely(4, "manual"), d.rarely(3, "typed")
		d.shape(t)
	}
	switch d.below(32, "special") % 16 {
	case 5, 6:
		t.Constraints = []plan.Constraint{{Kind: plan.StartNoEarlier + plan.ConstraintKind(d.below(7, "kind")), Date: d.date("date"), Mandatory: d.rarely(3, "mandatory")}}
	case 7:
		t.Deadline = d.date("deadline")
	case 8:
		t.ActualStart, t.Start, t.Finish = Monday, Monday, d.Calendars[t.Calendar].Clock().Add(Monday, t.Duration)
		if d.rarely(2, "finished") {
			t.ActualFinish = t.Finish
		} else if d.rarely(2, "resumes") {
			t.Resume = d.date("resume")
		}
	case 9:
		if t.Kind = plan.TaskKind(d.below(6, "kind")); t.Kind == plan.StartMilestone || t.Kind == plan.FinishMilestone {
			t.Duration, t.Finish = 0, t.Start
		}
	}
}

func (d drawer) shape(t *plan.Task) {
	for k := range t.Assignments {
		if !d.rarely(3, "shaped") {
			continue
		}
		shape := &plan.Shape{Stints: []plan.Stint{{Until: t.Start.Add(d.hours("first stint")), Work: 4 * time.Hour}}}
		if d.rarely(2, "second stint") {
			shape.Stints = append(shape.Stints, plan.Stint{From: t.Start.AddDate(0, 0, 2), Work: 8 * time.Hour, Curve: []float64{1, 3}})
		}
		t.Assignments[k].Shape, t.Assignments[k].Duration = shape, d.hours("own duration")
	}
}

func (d drawer) addLink() {
	a, b := d.below(len(d.Tasks), "from"), d.below(len(d.Tasks), "to")
	l := plan.Link{From: min(a, b), To: max(a, b)}
	if d.rarely(3, "typed link") {
		l.Type = plan.LinkType(d.below(4, "type"))
	}
	if d.rarely(3, "lag") {
		if l.Lag, l.Elapsed = d.hours("lag"), d.rarely(4, "elapsed"); d.rarely(3, "lead") {
			l.Lag = -l.Lag
		}
	}
	if d.Links = append(d.Links, l); d.Validate() != nil {
		d.Links = d.Links[:len(d.Links)-1]
	}
}

// Describe words a plan for a failing test.
func Describe(p *plan.Plan) string {
	text := fmt.Sprintf("scheduler %d, lags %d, status %v\nresources %+v\nperiods %+v\nbookings %+v\nlinks %+v", p.Scheduler, p.LagCalendar, p.StatusDate,
		p.Resources, p.AvailabilityPeriods, p.Bookings, p.Links)
	for i, t := range p.Tasks {
		text += fmt.Sprintf("\n%d: %+v", i, t)
	}
	return zeros.ReplaceAllString(text, "$2")
}

// zeros matches the fields that are not set, and only in the way.
var zeros = regexp.MustCompile(`[A-Za-z]+:(0|0s|false|<nil>|\[\]|0001-01-01 00:00:00 \+0000 UTC)(?: |(}))|:00 \+0000 UTC`)
