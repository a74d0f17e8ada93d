package search_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/internal/testkit/invent"
	"plateau/core/schedule"
	"plateau/core/search"
)

// needlessStop reports whether all work stops in some periods that the later tasks could simply close.
func needlessStop(p *schedule.Problem, starts []int) bool {
	gap := 0
	for t := range p.Duration(starts) {
		gap++
		for j, task := range p.Tasks {
			if starts[j] <= t && t < starts[j]+task.Duration {
				gap = 0
			}
		}
		for by := 1; by <= gap; by++ {
			closed := slices.Clone(starts)
			for j := range closed {
				if closed[j] > t {
					closed[j] -= by
				}
			}
			if p.Verify(closed) == nil {
				return true
			}
		}
	}
	return false
}

func idlePeriods(p *schedule.Problem, starts []int) int {
	busy := make([]int, p.Duration(starts))
	for j, task := range p.Tasks {
		for t := range task.Duration {
			busy[starts[j]+t] = 1
		}
	}
	return len(slices.DeleteFunc(busy, func(b int) bool { return b == 1 }))
}

// exhaust returns the least values for each duration up to the longest, over all schedules without needless stops.
func exhaust(p *schedule.Problem, longest int) map[int]schedule.Values {
	order, _ := p.Order()
	starts, least := make([]int, len(p.Tasks)), map[int]schedule.Values{}
	var place func(n int)
	place = func(n int) {
		if n == len(order) {
			if p.Verify(starts) != nil || needlessStop(p, starts) {
				return
			}
			s := p.Evaluate(starts)
			v, seen := least[s.Duration]
			if !seen {
				v = s.Values
			}
			w := s.Values
			least[s.Duration] = schedule.Values{F1: min(v.F1, w.F1), F2: min(v.F2, w.F2), F3: min(v.F3, w.F3), F4: min(v.F4, w.F4), F5: min(v.F5, w.F5)}
			return
		}
		j, first := order[n], 0
		for _, l := range p.Links {
			if l.To == j {
				first = max(first, starts[l.From]+l.Distance)
			}
		}
		for starts[j] = first; starts[j]+p.Tasks[j].Duration <= longest; starts[j]++ {
			place(n + 1)
		}
	}
	place(0)
	return least
}

func bestWithin(r search.Result, duration int) float64 {
	best := math.Inf(1)
	for _, a := range r.Alternatives {
		if a.Duration <= duration {
			best = min(best, a.Values.Of(r.Objective))
		}
	}
	return best
}

func TestRefineFindsTheExactParetoSetOfSmallProjects(t *testing.T) {
	for seed := range 16 {
		p := invent.Problem(seed, invent.Shape{Tasks: 5 + seed%4, Resources: 1 + seed%3, MaxDuration: 3, MaxDemand: 6, Weights: seed%2 == 0})
		longest := criticalPath(p) * 3 / 2
		least := exhaust(p, longest)
		for _, o := range schedule.Objectives() {
			r := run(t, p, search.Settings{Objective: o, MaxDuration: longest, Schedules: 60000, Workers: 2})
			want := math.Inf(1)
			for duration := criticalPath(p); duration <= longest; duration++ {
				if v, possible := least[duration]; possible {
					want = min(want, v.Of(o))
				}
				if got := bestWithin(r, duration); math.Abs(got-want) > 1e-9 {
					t.Errorf("seed %d, %s within %d periods: got %v, want %v", seed, o, duration, got, want)
				}
			}
		}
	}
}

func TestRefineLeavesNoNeedlessMoveOrStop(t *testing.T) {
	for seed := range 120 {
		shape := invent.AnyShape(seed, 20)
		shape.MaxDuration = min(shape.MaxDuration, 6)
		p, o := invent.Problem(seed, shape), schedule.Objectives()[seed%5]
		for _, a := range run(t, p, search.Settings{Objective: o, Schedules: 3000, Workers: 2}).Alternatives {
			if needlessStop(p, a.Starts) {
				t.Fatalf("seed %d: all work stops needlessly in %v", seed, a.Starts)
			}
			for j, task := range p.Tasks {
				moved := slices.Clone(a.Starts)
				for moved[j] = task.Original; moved[j] < a.Starts[j]; moved[j]++ {
					if p.Verify(moved) != nil || needlessStop(p, moved) || idlePeriods(p, moved) > idlePeriods(p, a.Starts) {
						continue
					}
					if s := p.Evaluate(moved); s.Values.Of(o) <= a.Values.Of(o) && (s.Fits || !a.Fits) {
						t.Fatalf("seed %d, %s: task %d could return to %d in %v", seed, o, j, moved[j], a.Starts)
					}
				}
			}
		}
	}
}

func TestRefineIsNeverWorseThanItsHRCRPhase(t *testing.T) {
	for seed := range 60 {
		p, o := invent.Problem(seed, invent.AnyShape(seed, 30)), schedule.Objectives()[seed%5]
		r := run(t, p, search.Settings{Objective: o, Schedules: 2000, Workers: 2})
		for n, step := range r.Trace {
			if !step.Accepted || needlessStop(p, step.Starts) {
				continue
			}
			if value := p.Evaluate(step.Starts).Values.Of(o); bestWithin(r, step.Duration) > value*(1+1e-12)+1e-9 {
				t.Fatalf("seed %d, %s: step %d has %v in %d periods, and refine only %v", seed, o, n, value, step.Duration, bestWithin(r, step.Duration))
			}
		}
	}
}

func TestRefineOffersAFitOrSaysThatNoneExists(t *testing.T) {
	p := medium(5)
	fits := func(a search.Alternative) bool { return a.Fits }
	r := run(t, p, search.Settings{Schedules: 30000, Workers: 2})
	shortest, _ := search.Shortest(t.Context(), p, search.Settings{Schedules: 500, Workers: 2})
	if i := slices.IndexFunc(r.Alternatives, fits); i < 0 || r.Alternatives[i].Duration > shortest.Alternatives[0].Duration {
		t.Errorf("no alternative fits in %d periods", shortest.Alternatives[0].Duration)
	}
	r = run(t, p, search.Settings{Schedules: 3000, MaxDuration: criticalPath(p)})
	if slices.ContainsFunc(r.Alternatives, fits) || len(r.Notices) != 1 || !strings.Contains(r.Notices[0], "within the maximum duration") {
		t.Errorf("notices are %q", r.Notices)
	}
}

func TestSearchingLongerLosesNothing(t *testing.T) {
	p, s := medium(6), search.Settings{Schedules: 30000, Workers: 2}
	first := run(t, p, s)
	s.Schedules = 500
	for _, a := range first.Alternatives {
		s.Known = append(s.Known, a.Starts)
	}
	second := run(t, p, s)
	for _, a := range first.Alternatives {
		if got := bestWithin(second, a.Duration); got > a.Values.F3+1e-9 {
			t.Errorf("within %d periods, %v became %v", a.Duration, a.Values.F3, got)
		}
	}
}

func TestADeadlineGivesOneSchedule(t *testing.T) {
	p := medium(7)
	r := run(t, p, search.Settings{Deadline: true, MaxDuration: criticalPath(p) + 10, Schedules: 5000})
	if len(r.Alternatives) != 1 || r.Alternatives[0].Values.F3 >= p.Evaluate(r.Trace[0].Starts).Values.F3 {
		t.Errorf("alternatives are %+v", r.Alternatives)
	}
}

func TestRefineEndsWhenNothingMoreCanBeGained(t *testing.T) {
	p := invent.Problem(1, invent.Shape{Tasks: 6, Resources: 2, MaxDuration: 3, MaxDemand: 4})
	for _, o := range schedule.Objectives() {
		if r := run(t, p, search.Settings{Objective: o, Time: time.Hour}); r.Stop != search.Finished {
			t.Errorf("%s stopped as %q", o, r.Stop)
		}
	}
}

func TestALargePlanGetsSchedulesThatSpanTheTradeOff(t *testing.T) {
	p := invent.Problem(1, invent.Shape{Tasks: 600, Resources: 3, MaxDuration: 10, MaxDemand: 10})
	r := run(t, p, search.Settings{Objective: schedule.Peak, Schedules: 3000, Workers: 2})
	if n := len(r.Alternatives); n < 10 || n > 102 || r.Alternatives[0].Duration != criticalPath(p) || !r.Alternatives[n-1].Fits {
		t.Errorf("%d alternatives, from %d periods on", n, r.Alternatives[0].Duration)
	}
}

func TestALargePlanGetsManySchedulesNearTheShortest(t *testing.T) {
	p := invent.Problem(1, invent.Shape{Tasks: 600, Resources: 12, MaxDuration: 10, MaxDemand: 10})
	// Each task follows two recent ones, so that all have little slack and every period buys evenness.
	p.Links = nil
	for to := 40; to < len(p.Tasks); to++ {
		for _, from := range []int{to - 10 - to%13, to - 23 - to%17} {
			p.Links = append(p.Links, schedule.Link{From: from, To: to, Distance: p.Tasks[from].Duration})
		}
	}
	r := run(t, p, search.Settings{Schedules: 25_000, Workers: 2})
	shortest, durations := criticalPath(p), map[int]bool{}
	for _, a := range r.Alternatives {
		if a.Pareto && a.Duration <= shortest*5/4 {
			durations[a.Duration] = true
		}
	}
	if all := shortest/4 + 1; len(durations) < all/3 {
		t.Errorf("only %d of the first %d durations have a schedule", len(durations), all)
	}
}
