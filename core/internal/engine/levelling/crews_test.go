package levelling_test

import (
	"context"
	"math"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/engine/levelling"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

var gentleTerms = choice.Terms{Objective: schedule.Overload, Limit: worktime.Ever, Gentle: true}

// levelGently returns the schedules that a search of a plan finds, and the verdict on them.
func levelGently(t rapid.TB, p *plan.Plan, o plan.Options, effort int) ([]*exact.Schedule, choice.Verdict) {
	m, err := p.Model(o)
	if err != nil {
		t.Fatal(err)
	}
	found, err := levelling.Run(context.Background(), levelling.Request{
		Model: m, Options: o, Limit: worktime.Ever, Gentle: true, Settings: search.Settings{Objective: schedule.Overload, Schedules: effort, Workers: 2},
	})
	if err != nil {
		t.Fatal(err)
	}
	return found.Schedules, choice.Judge(found.Schedules, gentleTerms)
}

// job is a task of a plan for three colleagues.
type job struct{ days, owner, after int }

const colleagues = 3

func jobsPlan(jobs []job) *plan.Plan {
	p := &plan.Plan{Start: plantest.Monday, Resources: []plan.Resource{{Name: "A", Availability: 1}, {Name: "B", Availability: 1}, {Name: "C", Availability: 1}}}
	for i, j := range jobs {
		p.Tasks = append(p.Tasks, plan.Task{Duration: time.Duration(j.days) * 8 * time.Hour, Assignments: []plan.Assignment{{Resource: j.owner, Units: 1}}})
		if j.after >= 0 {
			p.Links = append(p.Links, plan.Link{From: j.after, To: i})
		}
	}
	return p
}

// soonestStaffed tries every order and every crew, and returns the fewest days and then the fewest hand-overs.
func soonestStaffed(jobs []job) (best [2]int) {
	best = [2]int{1000, 0}
	ends := make([]int, len(jobs))
	var place func(left int, free [colleagues]int, handOvers int)
	place = func(left int, free [colleagues]int, handOvers int) {
		sofar := [2]int{slices.Max(free[:]), handOvers}
		if slices.Compare(sofar[:], best[:]) >= 0 {
			return
		}
		if left == 0 {
			best = sofar
		}
		for i, j := range jobs {
			for k := 0; k < colleagues && ends[i] == 0 && (j.after < 0 || ends[j.after] > 0); k++ {
				next, start := free, free[k]
				if j.after >= 0 {
					start = max(start, ends[j.after])
				}
				next[k], ends[i] = start+j.days, start+j.days
				place(left-1, next, handOvers+min(max(k-j.owner, j.owner-k), 1))
				ends[i] = 0
			}
		}
	}
	place(len(jobs), [colleagues]int{}, 0)
	return best
}

func TestATeamGetsTheEarliestFitWithTheFewestHandOvers(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		jobs := make([]job, rapid.IntRange(2, 6).Draw(t, "jobs"))
		for i := range jobs {
			jobs[i] = job{rapid.IntRange(1, 5).Draw(t, "days"), rapid.IntRange(0, colleagues-1).Draw(t, "owner"), max(rapid.IntRange(-3, i-1).Draw(t, "after"), -1)}
		}
		found, v := levelGently(t, jobsPlan(jobs), plan.Options{Teams: [][]int{{0, 1, 2}}}, 10_000)
		fit := found[v.EarliestFit]
		if got, want := [2]int{int(fit.Model().Axis.Work(fit.Measures().Finish) / (8 * worktime.Hour)), fit.Measures().HandOvers}, soonestStaffed(jobs); got != want {
			t.Fatalf("%v: the days and hand-overs are %v, and at best %v", jobs, got, want)
		}
	})
}

func TestStandInsShortenAnOfficePlanAndTheFileCrewsStayOnOffer(t *testing.T) {
	p := plantest.Office(1, 40)
	alone, v := levelGently(t, p, plan.Options{}, 5000)
	without := alone[v.Recommended].Point().Duration
	found, v := levelGently(t, p, plan.Options{Teams: [][]int{{0, 1, 2, 3, 4}}}, 20_000)
	with := found[v.Recommended]
	if x := with.Measures(); x.Avoidable > 0 || x.HandOvers == 0 || x.HandOvers > 20 || with.Point().Duration > without*4/5 {
		t.Errorf("%d hand-overs give %d periods in place of %d, with an overload of %v", x.HandOvers, with.Point().Duration, without, x.Avoidable)
	}
	if v.NoHandOvers < 0 || found[v.NoHandOvers].Measures().HandOvers > 0 || found[v.NoHandOvers].Measures().Avoidable > 0 {
		t.Error("no schedule that fits with the file's crews is labelled")
	}
}

func TestAStandInResolvesWhatDelayCannot(t *testing.T) {
	team := plan.Options{Teams: [][]int{{0, 1}}}
	fixed, oversized := jobsPlan([]job{{2, 0, -1}, {2, 0, -1}}), jobsPlan([]job{{2, 0, -1}})
	for i := range fixed.Tasks {
		fixed.Tasks[i].Constraints = []plan.Constraint{{Kind: plan.MustStart, Date: plantest.Monday}}
	}
	oversized.Tasks[0].Assignments[0].Units, oversized.Resources[1].Availability = 2, 2
	for name, p := range map[string]*plan.Plan{"two fixed tasks": fixed, "a task for two": oversized} {
		found, v := levelGently(t, p, team, 2000)
		if x := found[v.Recommended].Measures(); x.Overload != 0 || x.HandOvers != 1 {
			t.Errorf("%s: %d hand-overs leave an overload of %v", name, x.HandOvers, x.Overload)
		}
	}
}

func TestASlowStandInIsNotGivenATaskWhoseDeadlineTheyWouldMiss(t *testing.T) {
	p := jobsPlan([]job{{3, 0, -1}, {3, 0, -1}})
	mornings := plan.StandardCalendar()
	for day := time.Monday; day <= time.Friday; day++ {
		mornings.Week[day] = mornings.Week[day][:1]
	}
	p.Calendars, p.Resources[1].Calendar = []plan.Calendar{plan.StandardCalendar(), mornings}, 1
	for i := range p.Tasks {
		p.Tasks[i].Follows, p.Tasks[i].Deadline = plan.ResourceCalendars, plantest.Monday.AddDate(0, 0, 5)
	}
	found, _ := levelGently(t, p, plan.Options{Teams: [][]int{{0, 1}}}, 2000)
	for _, s := range found {
		if s.Measures().Finish > p.Tasks[0].Deadline.Unix() {
			t.Errorf("a schedule with %d hand-overs ends on %v", s.Measures().HandOvers, worktime.Time(s.Measures().Finish))
		}
	}
}

func TestAHandOverKeepsTheWorkOfEveryAssignment(t *testing.T) {
	// work returns the seconds of one unit that each of a task's assignments takes.
	work := func(m *plan.Model, task int) (all []float64) {
		g := periods.Of(m)
		for _, a := range m.Edited.Tasks[task].Assignments {
			sum := 0.0
			for _, i := range g.DemandsOf(task) {
				for _, p := range g.Demands[i].Pieces {
					if m.Resources[g.Demands[i].Resource] == a.Resource {
						sum += exact.Units(p.Amount) * float64(p.To-p.From)
					}
				}
			}
			all = append(all, math.Round(sum/60))
		}
		return all
	}
	property.Check(t, func(t *rapid.T) {
		p := plantest.Untidy(t)
		m, err := p.Model(plantest.Staff(t, p, plan.Options{}))
		if err != nil {
			t.Fatal(err)
		}
		for task := range p.Tasks {
			for place, resources := range m.Candidates(task) {
				changed, err := m.WithCrews([]plan.CrewChange{{Task: task, Assignment: place, Resource: resources[len(resources)-1]}})
				if err == nil && !slices.Equal(work(changed, task), work(m, task)) {
					t.Fatalf("task %d has %v minutes of work, and had %v\n%s", task, work(changed, task), work(m, task), plantest.Describe(p))
				}
			}
		}
	})
}
