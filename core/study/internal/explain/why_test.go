package explain

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"plateau/core/format"
	"plateau/core/internal/engine/levelling"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/logic"
	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/corpus"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/search"
)

// searched returns the schedules that a short search finds.
func searched(t testing.TB, m *plan.Model, effort int) (all []Schedule, err error) {
	outcome, err := levelling.Run(t.Context(), levelling.Request{Model: m, Limit: ever, Settings: search.Settings{Schedules: effort, Workers: 1}})
	for _, s := range outcome.Schedules {
		all = append(all, Schedule{Schedule: s, Plan: m, Objective: schedule.Variance})
	}
	return all, err
}

// forUntidySchedules checks something of the schedules of plans that have all that real ones have.
func forUntidySchedules(t *testing.T, check func(*rapid.T, Schedule)) {
	property.Check(t, func(r *rapid.T) {
		p := plantest.Untidy(r)
		m, err := p.Model(plan.Options{})
		if err != nil {
			r.Skip("its links form a cycle")
		}
		r.Log(plantest.Describe(p))
		all, err := searched(t, m, 60)
		if err != nil {
			r.Fatal(err)
		}
		// A search leaves few tasks where they need not be, and few in overload; random starts leave many.
		g := periods.Of(m)
		starts := rapid.SliceOfN(rapid.IntRange(0, 12), len(g.Nodes), len(g.Nodes)).Draw(r, "starts")
		all = append(all, Schedule{Schedule: g.Measure(g.Legal(starts)), Plan: m, OnlyOverload: rapid.Bool().Draw(r, "only overload")})
		for _, s := range all {
			check(r, s)
		}
	})
}

// loadAt returns a resource's load at a moment, worked out afresh.
func loadAt(m *exact.Model, dates []interval, resource int, at int64) exact.Amounts {
	b := m.NewBoard()
	b.Fill(dates)
	return b.Profile(resource, interval{Start: at, Finish: at + 1})[0].Amounts
}

func TestEveryReasonIsTrue(t *testing.T) {
	forUntidySchedules(t, func(r *rapid.T, s Schedule) {
		m, moves := s.Model(), s.Moves()
		if len(moves) != s.Measures().Moved {
			r.Fatalf("%d of %d moves are explained", len(moves), s.Measures().Moved)
		}
		for _, move := range moves {
			if move.Cause == NotMoved || move.Reason == "" || move != s.Why(move.Task) {
				r.Fatalf("%+v, but alone %+v", move, s.Why(move.Task))
			}
			if move.Cause == ByPin || move.Cause == ByOtherTasks || m.Nodes[move.Task].Started {
				continue
			}
			if fault := cmp.Or(falsehood(s, move), falseWait(s, move), falseOrigin(s, move)); fault != "" {
				r.Fatalf("%s But %s.", move.Text, fault)
			}
		}
	})
}

// with returns the schedule in which one task has other dates.
func with(s Schedule, task int, dates interval) *exact.Schedule {
	all := slices.Clone(s.Dates())
	all[task] = dates
	return s.Model().Measure(all)
}

// falsehood says what is wrong with a reason at the dates that it speaks of.
func falsehood(s Schedule, move Move) string {
	m, v := s.Model(), move.Task
	// No other task may have to start later, though a finish that waits out time off for a link may change.
	legal := func(d interval, sameFinishes bool) bool {
		starts := slices.Clone(s.Dates())
		starts[v] = d
		placed := m.Forward(func(u int, ready interval) interval { return m.Place(u, ready.From(starts[u].Start)) })
		return m.Keeps(placed) && slices.EqualFunc(placed[:m.Leaves], starts[:m.Leaves], func(a, b interval) bool { return a == b || !sameFinishes && a.Start == b.Start })
	}
	back := with(s, v, move.Room)
	switch old := m.At(v, m.Planned(v)); {
	case move.Cause == ByLink && old.Start == m.Planned(v) && legal(old, true):
		return "it can have its old start"
	case move.Cause == Unforced && !legal(move.Room, false):
		return "that breaks a rule"
	case move.Cause == Unforced && back.Measures().Pressing > s.Measures().Pressing+0.001:
		return "that adds overload"
	case move.Cause == ByEvenness && s.OnlyOverload:
		return "nothing was moved for evenness"
	case move.Cause != ByEvenness && move.Cause != BySummary:
		return ""
	}
	was, is := loadAt(m, s.Dates(), move.Resource, move.During.Start), loadAt(m, back.Dates(), move.Resource, move.During.Start)
	if is.Load <= was.Load && is.Avoidable <= was.Avoidable {
		return "the load does not rise"
	}
	return ""
}

// falseWait tries every start of a wait. Each must overload a resource that the reason blames, and every task
// that it names must have that resource during the wait.
func falseWait(s Schedule, move Move) string {
	m, v := s.Model(), move.Task
	if move.Cause == ByEvenness && move.Room.Start < s.Dates()[v].Start {
		return falseEvenness(s, move)
	}
	if move.Cause < ByOverload || move.Cause > ByAvailability {
		return ""
	}
	t := newTrial(s.withNamesakes(), s.rows())
	t.lift(v)
	w, without := t.follow(v, move.Tried), t.board.Measure().Measures().Uses
	own := s.Dates()[v]
	for at := min(move.Tried.Start, own.Start); at <= max(move.Tried.Start, own.Start); at += max(m.Grain, 1800) {
		dates := m.At(v, at)
		if dates.Start != at || m.Stop(at) != at || m.Nodes[v].Clock.Between(at, own.Start) == 0 {
			continue
		}
		uses := with(s, v, dates).Measures().Uses
		if !slices.ContainsFunc(w.blocks, func(b block) bool { return uses[b.resource].Avoidable > without[b.resource].Avoidable }) {
			return "there is room " + s.words().On(s.words().Exact(at))
		}
	}
	for _, b := range w.blocks {
		for _, row := range t.holders(b, v) {
			if m.Rows[row].Kind == logic.Task && !slices.Contains(s.Loading(b.resource, b.during()), row) {
				return s.quoted(row) + " does not have the resource then"
			}
		}
	}
	return ""
}

// falseEvenness tries each later day. None may have both as little overload and as small a sum of squared loads.
func falseEvenness(s Schedule, move Move) string {
	m, v := s.Model(), move.Task
	clock, squares := m.Nodes[v].Clock, func(x *exact.Schedule) (sum float64) {
		for k, use := range x.Measures().Uses {
			sum += m.Resources[k].Weight * (use.Values.F3 + use.Mean*use.Mean) * float64(use.Length) / float64(max(s.Measures().Uses[k].Length, 1))
		}
		return sum
	}
	if m.Stepped || len(m.Nodes[v].Crews) != 1 { // there, days are counted in other ways
		return ""
	}
	for work := clock.Work(move.Room.Start); work < clock.Work(s.Dates()[v].Start); work += clock.UsualDay {
		other := with(s, v, m.At(v, clock.StartAt(work)))
		if other.Measures().Finish == s.end() && other.Measures().Avoidable <= s.Measures().Avoidable && squares(other) < 0.99*squares(s.Schedule) {
			return "it is more even " + s.words().On(s.words().Exact(clock.StartAt(work)))
		}
	}
	return ""
}

// falseOrigin checks that moved tasks are linked all the way from a move's origin, and that its reason is given.
func falseOrigin(s Schedule, move Move) string {
	if move.Origin < 0 {
		return ""
	}
	at := move
	for at.Task != move.Origin {
		if at.Other < 0 {
			return "no links lead from the origin"
		}
		if at = s.Why(at.Other); at.Cause == NotMoved || at.To.After(at.From) != move.To.After(move.From) {
			return at.Name + " has not moved that way"
		}
	}
	if why := newMover(s).reason(move.Origin).text; why == "" || !strings.HasSuffix(move.Reason, why[1:]) {
		return "the origin's reason is " + at.Reason
	}
	return ""
}

func TestTheChainEndsWithTheLastTask(t *testing.T) {
	forUntidySchedules(t, func(r *rapid.T, s Schedule) {
		m, chain := s.Model(), s.Chain(true)
		for row, dates := range s.rows() {
			if m.Rows[row].Kind == logic.Task && dates.Finish > s.Dates()[chain[len(chain)-1].Task].Finish {
				r.Fatalf("%s ends after the chain %+v", s.quoted(row), chain)
			}
		}
		for i, step := range chain {
			if i == 0 && step.Resource >= 0 || i > 0 && !strings.Contains(step.Text, ", after ") {
				r.Fatalf("nothing ties step %d of %+v", i, chain)
			}
		}
	})
}

func TestOverloadsAddUpAndProofsHold(t *testing.T) {
	forUntidySchedules(t, func(r *rapid.T, s Schedule) {
		total := 0.0
		for _, o := range s.Overloads() {
			if total += o.Amount; !o.From.Before(o.Until) || o.Most <= 0 || o.Unavoidable < 0 || o.Worst.Before(o.From) {
				r.Fatalf("%+v", o)
			}
		}
		if math.Abs(total-s.Measures().Overload) > 0.001 {
			r.Fatalf("the overloads add up to %g, and not %g", total, s.Measures().Overload)
		}
		if proof := s.obstacle(s.end()); total == 0 && proof != "" {
			r.Fatalf("the schedule fits, but: %s", proof)
		}
	})
}

func TestTheStatusDateIsNamed(t *testing.T) {
	p := &plan.Plan{Start: plantest.Monday, StatusDate: plantest.Monday.AddDate(0, 0, 2), Tasks: []plan.Task{{Name: "Dig", Duration: 8 * time.Hour, Start: plantest.Monday}}}
	m, err := p.Model(plan.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if move := (Schedule{Schedule: periods.Of(m).Earliest(), Plan: m}).Why(0); move.Cause != ByStatusDate || move.By != "2 working days later" {
		t.Errorf("%+v", move)
	}
}

func BenchmarkHotel(b *testing.B) {
	document, err := format.ReadFile(corpus.Path(b, "plans/xer/hotel.xer"), format.Options{})
	if err != nil {
		b.Fatal(err)
	}
	m, err := document.Plan.Model(plan.Options{})
	if err != nil {
		b.Fatal(err)
	}
	all, err := searched(b, m, 100)
	if err != nil {
		b.Fatal(err)
	}
	s := slices.MaxFunc(all, func(x, y Schedule) int { return x.Measures().Moved - y.Measures().Moved })
	moves := s.Moves()
	for name, ask := range map[string]func(){
		"Moves": func() { s.Moves() }, "Why": func() { s.Why(moves[0].Task) }, "Chain": func() { s.Chain(true) }, "OverloadSummary": func() { s.OverloadSummary() },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				ask()
			}
		})
	}
}
