package plots

import (
	"image/color"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/plan"
	"plateau/plots/internal/paint"
)

// march returns a moment of March 2026, whose 2nd is a Monday.
func march(day, hour int) time.Time { return time.Date(2026, time.March, day, hour, 0, 0, 0, time.UTC) }

func calendarOf(shifts []plan.Shift, days ...time.Weekday) (c plan.Calendar) {
	for _, day := range days {
		c.Week[day] = shifts
	}
	return c
}

// The calendars of cranePlan.
const byDay, byEvening, atWeekends = 0, 1, 2

// cranePlan has one crane, which each task needs.
func cranePlan(tasks ...plan.Task) *plan.Plan {
	for i := range tasks {
		tasks[i].ID, tasks[i].Assignments = tasks[i].Name, []plan.Assignment{{Units: 1}}
	}
	day := plan.StandardCalendar()
	return &plan.Plan{Start: monday, Tasks: tasks, Resources: []plan.Resource{{Name: "Crane", Availability: 1}}, Calendars: []plan.Calendar{
		day,
		calendarOf([]plan.Shift{{From: 18 * time.Hour, To: 22 * time.Hour}}, 1, 2, 3, 4, 5),
		calendarOf(day.Week[time.Monday], time.Saturday, time.Sunday),
	}}
}

// drawn is the profile of a plan as it stands.
type drawn struct {
	*Picture
	schedule Schedule
}

func drawProfile(t *testing.T, p *plan.Plan) drawn {
	t.Helper()
	m, err := p.Model(plan.Options{})
	if err != nil {
		t.Fatal(err)
	}
	s := Schedule{Model: m, Timetable: m.CurrentPlan()}
	return drawn{Render(s.Profiles(), window), s}
}

func (d drawn) x(moment time.Time) float64 {
	return across(d.Picture, d.schedule.scene().Place(moment))
}

// color returns that of the first profile at a moment, a share of the way up to its ceiling.
func (d drawn) color(moment time.Time, share float64) color.NRGBA {
	return rgb(painted(d.Picture, d.x(moment), d.Area.Top+greatestPanel-share*(greatestPanel-headroom)))
}

func (d drawn) target(moment time.Time) Target { return d.At(d.x(moment), d.Area.Top+20) }

func TestShiftsThatShareACraneLieSideBySide(t *testing.T) {
	d := drawProfile(t, cranePlan(
		plan.Task{Name: "Day", Duration: 16 * time.Hour},
		plan.Task{Name: "Evening", Duration: 4 * time.Hour, Calendar: byEvening},
		plan.Task{Name: "Second evening", Duration: 8 * time.Hour, Calendar: byEvening},
	))
	if d.color(march(2, 20), 0.8) != light.alert || d.color(march(2, 15), 0.8) == light.alert || d.color(march(3, 20), 0.8) == light.alert {
		t.Error("the overload should be on Monday evening alone")
	}
	want := []string{"Crane · 2 Mar 2026 18:00 to 22:00", "2 in use, 1 available: 1 over", "• Evening × 1", "• Second evening × 1"}
	if got := d.target(march(2, 20)); !slices.Equal(got.Tip, want) || !slices.Equal(got.Rows, []int{1, 2}) {
		t.Errorf("pointing at Monday evening gives %+v", got)
	}
	if got := d.target(march(3, 20)); !slices.Equal(got.Rows, []int{2}) || got.Tip[0] != "Crane · 3 Mar 2026 18:00 to 22:00" {
		t.Errorf("pointing at Tuesday evening gives %+v", got)
	}
	if got := d.target(march(3, 15)); !slices.Equal(got.Rows, []int{0}) || got.Tip[0] != "Crane · 3 Mar 2026" {
		t.Errorf("pointing at Tuesday afternoon gives %+v", got)
	}
}

func TestWeekendWorkLiesOnItsWeekends(t *testing.T) {
	d := drawProfile(t, cranePlan(plan.Task{Name: "Track", Duration: 32 * time.Hour, Calendar: atWeekends}))
	for day := 3; day <= 15; day++ {
		weekday := march(day, 0).Weekday()
		want := weekday == time.Saturday || weekday == time.Sunday
		if got := d.color(march(day, 10), 0.5) == light.bar; got != want || want != (len(d.target(march(day, 10)).Rows) > 0) {
			t.Errorf("on %d March: drawn %v, and pointing gives %+v", day, got, d.target(march(day, 10)))
		}
	}
}

func TestLongPlanIsNoComb(t *testing.T) {
	for _, weeks := range []time.Duration{16, 30, 60, 200} {
		// The evenings that the crane could work are idle after the first week, and so are the weekends.
		d := drawProfile(t, cranePlan(
			plan.Task{Name: "Day", Duration: weeks * 40 * time.Hour},
			plan.Task{Name: "Evening", Duration: 20 * time.Hour, Calendar: byEvening},
			plan.Task{Name: "Weekend", Duration: 8 * time.Hour, Calendar: atWeekends},
		))
		for moment := march(3, 0); moment.Before(d.schedule.Timetable.Finish().AddDate(0, 0, -3)); moment = moment.Add(3 * time.Hour) {
			if d.color(moment, 0.3) != light.bar {
				t.Fatalf("%d weeks have a gap at %v", weeks, moment)
			}
		}
	}
}

func TestProfileSetsLoadsAndAvailabilityApart(t *testing.T) {
	p := cranePlan(
		plan.Task{Name: "Done", Duration: 8 * time.Hour, Start: march(2, 8), Finish: march(2, 17), ActualStart: march(2, 8), ActualFinish: march(2, 17)},
		plan.Task{Name: "Lift", Duration: 32 * time.Hour, Start: march(3, 8), Finish: march(6, 17)},
	)
	p.StatusDate, p.Resources[0].Availability = march(3, 8), 2
	p.Bookings = []plan.Booking{{From: march(4, 8), Until: march(4, 17), Units: 1}}
	p.AvailabilityPeriods = []plan.AvailabilityPeriod{{From: march(6, 0), Until: march(7, 0)}}
	d := drawProfile(t, p)
	for _, c := range []struct {
		day   int
		share float64
		want  color.NRGBA
		tip   string
	}{
		{2, 0.2, light.faint, "Already done: 1"},
		{4, 0.2, light.purple, "Other projects: 1"},
		{4, 0.8, light.bar, "2 in use, 2 available"},
		{6, 0.2, light.alert, "1 in use, 0 available: 1 over"},
	} {
		if got, tip := d.color(march(c.day, 10), c.share), d.target(march(c.day, 10)).Tip; got != c.want || !slices.Contains(tip, c.tip) {
			t.Errorf("%d March has the colour %v and the tip %q; want %v and %q", c.day, got, tip, c.want, c.tip)
		}
	}
	if got := d.schedule.scene().load(0).available; len(got) != 3 || got[1].High != 0 || got[1].To-got[1].From != 1 {
		t.Errorf("the availability has the steps %v", got)
	}
}

func TestGanttShowsWhatTheAuthorAskedFor(t *testing.T) {
	p := cranePlan(
		plan.Task{Name: "Late", Duration: 24 * time.Hour, Deadline: march(3, 17), Priority: plan.PriorityOf(800)},
		plan.Task{Name: "Evening", Duration: 4 * time.Hour, Calendar: byEvening, Deadline: march(5, 17)},
	)
	p.StatusDate, p.MustFinish = monday, march(6, 17)
	s := drawProfile(t, p).schedule
	if !s.Extent().contains(s.scene().Place(p.MustFinish)) {
		t.Error("the date by which the project must finish is out of view")
	}
	svg := paint.NewSVG(900, 300, "", light.background)
	s.Gantt().draw(svg.Canvas, paint.Rect{Right: 900, Bottom: 300}, View{}, &light)
	for _, key := range []string{"Deadline", "Missed deadline", "Status date 2 Mar 2026", "Must finish by 6 Mar 2026"} {
		if !strings.Contains(string(svg.Bytes()), ">"+key+"<") {
			t.Errorf("the legend lacks %q", key)
		}
	}
	for row, want := range [][]string{
		{"Late", "2 Mar 2026 to 4 Mar 2026 · 3 days", "Crane × 1", "Misses its deadline of 3 Mar 2026", "Priority 800, above the usual 500"},
		{"Evening", "2 Mar 2026 18:00 to 22:00 · 4 hours", "Crane × 1", "Deadline: 5 Mar 2026"},
	} {
		if got := s.outline().tip(row); !slices.Equal(got, want) {
			t.Errorf("the tip is %q, want %q", got, want)
		}
	}
}

// Callers that know only the periods may replace them in what ScheduleOf returns.
func TestOtherStartsReplaceTheTimetable(t *testing.T) {
	s := twoTasks(t)
	s.Timetable = s.Model.CurrentPlan()
	if c := s.scene(); c.now.Moved() != 1 || c.before.Moved() != 0 {
		t.Errorf("%d tasks moved, against %d", c.now.Moved(), c.before.Moved())
	}
}
