package verify_test

import (
	"math/rand/v2"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"

	"pgregory.net/rapid"

	"plateau/core/format"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/verify"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/corpus"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
)

func drawSchedule(t *rapid.T, m *plan.Model) *exact.Schedule {
	g := periods.Of(m)
	return g.Measure(g.Legal(rapid.SliceOfN(rapid.IntRange(0, 20), len(m.Current), len(m.Current)).Draw(t, "starts")))
}

// drawOptions draws the settings that bear on what is avoidable, and on where homes lie.
func drawOptions(t *rapid.T, p *plan.Plan) plan.Options {
	options := plan.Options{
		IgnoreStatusDate:  rapid.Bool().Draw(t, "ignore status"),
		IgnoreTypedStarts: rapid.Bool().Draw(t, "ignore typed"),
		IgnoreDeadlines:   rapid.Bool().Draw(t, "ignore deadlines"),
		CountTasks:        rapid.Bool().Draw(t, "count tasks"),
	}
	if options.CountTasks {
		options.Resources = []plan.ResourceEdit{{Resource: len(p.Resources), Availability: new(2.0)}}
	}
	if rapid.Bool().Draw(t, "pin") {
		options.Pins = []plan.Pin{{Task: 0, Start: rapid.IntRange(0, 5).Draw(t, "pinned start")}}
	}
	return options
}

func TestTrueFiguresPass(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		p := plantest.Untidy(t)
		if twice := &p.Tasks[rapid.IntRange(0, len(p.Tasks)-1).Draw(t, "task with its resources twice")]; rapid.Bool().Draw(t, "twice") {
			twice.Assignments = slices.Repeat(twice.Assignments, 2)
		}
		t.Log(plantest.Describe(p))
		options := drawOptions(t, p)
		m, err := p.Model(options)
		if err != nil {
			options.Pins = nil // not every task can be pinned
			m = modelOf(t, p, options)
		}
		v, g := verify.New(m, options), periods.Of(m)
		for _, s := range []*exact.Schedule{g.Earliest(), g.Measure(g.Home), drawSchedule(t, m), drawSchedule(t, m)} {
			if err := v.All(s); err != nil {
				t.Fatal(err)
			}
		}
	})
}

func TestFalseFiguresAreRefused(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		m := modelOf(t, plantest.Untidy(t), plan.Options{})
		v, s := verify.New(m, plan.Options{}), drawSchedule(t, m)
		x := s.Measures()
		u, sign := &x.Uses[rapid.IntRange(0, len(x.Uses)-1).Draw(t, "resource")], rapid.SampledFrom([]int{1, -1}).Draw(t, "sign")
		for figure, want := range map[*float64]string{
			&u.Peak: "has a peak of", &u.Overload: "has a peak of", &u.Avoidable: "has an avoidable overload of",
			&x.Overload: "sums to", &x.Avoidable: "sums to", &x.Pressing: "sums to",
			&x.LargestShift: "largest shift", &x.Disturbance: "disturbance",
		} {
			right := *figure
			*figure += float64(sign) * (0.05 + right/1000)
			expectBroken(t, v.All(s), want)
			*figure = right
		}
		for _, count := range []*int{&x.Moved, &x.Forced} {
			*count += sign
			expectBroken(t, v.All(s), "it moves")
			*count -= sign
		}
		if slices.ContainsFunc(periods.Of(m).Rows, func(r logic.Row) bool { return r.Kind == logic.Task }) {
			x.Finish += 60 * int64(sign)
			expectBroken(t, v.All(s), "the last task ends")
		}
	})
}

// Two tasks of two days start together, and need one person. The figures are worked out by hand, and the
// verifier must accept them and no others.
func TestWhatIsAvoidable(t *testing.T) {
	hold := func(t *plan.Task) { t.Constraints = []plan.Constraint{{Kind: plan.MustStart, Date: day(0, 8)}} }
	for name, c := range map[string]struct {
		change              func(p *plan.Plan)
		overload, avoidable float64
	}{
		"both can move":   {func(*plan.Plan) {}, 16, 16},
		"one cannot move": {func(p *plan.Plan) { hold(&p.Tasks[0]) }, 16, 16},
		"neither can":     {func(p *plan.Plan) { hold(&p.Tasks[0]); hold(&p.Tasks[1]) }, 16, 0},
		"one needs three": {func(p *plan.Plan) { p.Tasks[0].Assignments[0].Units = 3 }, 48, 16},
		"one needs three, who come later": {func(p *plan.Plan) {
			p.Tasks[0].Assignments[0].Units = 3
			p.AvailabilityPeriods = []plan.AvailabilityPeriod{{From: day(7, 0), Units: 3}}
		}, 48, 48},
		"another project meets the one that cannot move": {func(p *plan.Plan) {
			hold(&p.Tasks[0])
			p.Bookings = []plan.Booking{{From: day(0, 0), Until: day(1, 0), Units: 1}}
		}, 24, 16},
	} {
		t.Run(name, func(t *testing.T) {
			p := twoTasks()
			c.change(p)
			m := modelOf(t, p, plan.Options{})
			v, s := verify.New(m, plan.Options{}), periods.Of(m).Earliest()
			x := s.Measures()
			x.Uses[0].Overload, x.Overload = c.overload, c.overload
			for _, claim := range []float64{0, 16, 24, 48} {
				x.Uses[0].Avoidable, x.Avoidable, x.Pressing = claim, claim, claim
				if err := v.All(s); (err == nil) != (claim == c.avoidable) {
					t.Errorf("a claim of %v avoidable hours, where there are %v, gives %v", claim, c.avoidable, err)
				}
			}
		})
	}
}

func twoTasks() *plan.Plan {
	p := &plan.Plan{Start: day(0, 8), Calendars: plantest.Calendars(), Resources: []plan.Resource{{Availability: 1}}}
	for range 2 {
		p.Tasks = append(p.Tasks, plan.Task{Duration: 16 * time.Hour, Assignments: []plan.Assignment{{Units: 1}}})
	}
	return p
}

func TestAShiftCountsWorkingDays(t *testing.T) {
	m := modelOf(t, twoTasks(), plan.Options{})
	g := periods.Of(m)
	dates := slices.Clone(g.Early)
	dates[1] = worktime.Between(day(7, 13).Unix(), day(9, 12).Unix())
	s := g.Measure(dates)
	s.Measures().Departure = exact.Departure{Moved: 1, LargestShift: 5.5, Disturbance: 2 * 5.5 * (5.5 + 2)}
	if err := verify.All(m, plan.Options{}, s); err != nil {
		t.Fatal(err)
	}
}

// Each plan's schedules share one verifier at the same time, for the race detector to watch.
func TestSchedulesOfRealPlansPass(t *testing.T) {
	for _, folder := range []string{"plans", "cases"} {
		paths, err := filepath.Glob(filepath.Join(corpus.Path(t, folder), "*", "*.*"))
		if err != nil {
			t.Fatal(err)
		}
		checked := 0
		for _, path := range paths {
			doc, err := format.ReadFile(path, format.Options{})
			if err != nil {
				continue // a note, or a file that is there to be refused
			}
			options := plan.Options{CountTasks: true}
			if m, err := doc.Plan.Model(options); err == nil {
				checkDelayed(t, path, m, options)
				checked++
			}
		}
		if checked < len(paths)/2 {
			t.Errorf("only %d of the %d files in %s were checked", checked, len(paths), folder)
		}
	}
}

// checkDelayed verifies the current plan's starts with random delays, made legal.
func checkDelayed(t *testing.T, name string, m *plan.Model, options plan.Options) {
	v, g := verify.New(m, options), periods.Of(m)
	var workers sync.WaitGroup
	for _, most := range []int{0, 3, 40} {
		random, starts := rand.New(rand.NewPCG(1, uint64(most))), slices.Clone(m.Current)
		for i := range starts {
			starts[i] += random.IntN(most + 1)
		}
		workers.Go(func() {
			if err := v.All(g.Measure(g.Legal(starts))); err != nil {
				t.Errorf("%s, with delays of up to %d: %v", name, most, err)
			}
		})
	}
	workers.Wait()
}
