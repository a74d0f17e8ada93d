package exact_test

import (
	"math"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/internal/testkit/plantest"
	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
	"plateau/core/schedule"
)

func drawAim(t *rapid.T, m *exact.Model) exact.Aim {
	amounts := rapid.SliceOfN(rapid.SampledFrom([]int64{exact.Unit, 2 * exact.Unit, exact.Unit / 2}), len(m.Resources), len(m.Resources))
	a := exact.Aim{
		Doubtful: 1, Objective: rapid.SampledFrom(append(schedule.Objectives(), "")).Draw(t, "objective"), Peaks: amounts.Draw(t, "peaks"),
		Finish: m.Earliest().Measures().Finish + worktime.Day*rapid.Int64Range(0, 20).Draw(t, "days more"),
	}
	if rapid.Bool().Draw(t, "ceilings") {
		a.Ceilings = amounts.Draw(t, "ceilings")
	}
	return a
}

// game is a board under random changes, beside one with the same aim that is built afresh each time.
type game struct {
	*rapid.T
	board, fresh *exact.Board
	// scale holds the largest costs met, to which rounding is in proportion.
	scale exact.Cost
}

// expect compares a cost with that of the dates, counted from nothing.
func (g *game) expect(what string, got exact.Cost, dates []exact.Interval) {
	g.fresh.Fill(dates)
	g.fresh.Recount()
	want := g.fresh.Cost
	g.scale.Over, g.scale.Level = max(g.scale.Over, want.Over), max(g.scale.Level, want.Level)
	if math.Abs(got.Over-want.Over) > 1e-9*g.scale.Over+1e-6 || math.Abs(got.Level-want.Level) > 1e-9*g.scale.Level+1e-6 {
		g.Fatalf("%s is %+v, and a recount %+v", what, got, want)
	}
}

func (g *game) somewhere(v int) exact.Interval {
	return g.board.At(v, g.board.Early[v].Start+4*worktime.Hour*rapid.Int64Range(0, 60).Draw(g.T, "delay"))
}

func (g *game) play(free []int) {
	b, v := g.board, rapid.SampledFrom(free).Draw(g.T, "node")
	next := slices.Clone(b.Dates)
	switch move := rapid.IntRange(0, 2).Draw(g.T, "move"); {
	case b.Dates[v] == worktime.Nothing:
		next[v] = g.somewhere(v)
		g.expect("the price", b.Price(v, next[v]), next)
		g.expect("the cost after a price", b.Cost, b.Dates)
		b.Put(v, next[v])
	case move == 0:
		b.Lift(v)
	default:
		nodes := rapid.SliceOfDistinct(rapid.SampledFrom(free), rapid.ID).Draw(g.T, "nodes")
		nodes = slices.DeleteFunc(nodes, func(v int) bool { return b.Dates[v] == worktime.Nothing })
		for _, v := range nodes {
			next[v] = g.somewhere(v)
		}
		g.expect("the quote", b.Quote(nodes, next), next)
		for _, v := range nodes[:len(nodes)*(move-1)] {
			b.Put(v, next[v])
		}
	}
	g.expect("the cost", b.Cost, b.Dates)
}

func TestCostsKeptUpToDateEqualARecount(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		p := plantest.Untidy(t)
		t.Log(plantest.Describe(p))
		model, err := p.Model(plan.Options{})
		if err != nil {
			t.Fatal(err)
		}
		m := periods.Of(model).Model
		g, aim := &game{T: t, board: m.NewBoard(), fresh: m.NewBoard()}, drawAim(t, m)
		for _, b := range []*exact.Board{g.board, g.fresh} {
			b.Fill(m.Early)
			b.Aim(aim)
		}
		var free []int
		for v, node := range m.Nodes {
			if !node.Started && !m.Passive(v) {
				free = append(free, v)
			}
		}
		g.expect("the first cost", g.board.Cost, m.Early)
		for i := 0; i < 30 && len(free) > 0; i++ {
			g.play(free)
		}
		for _, v := range free {
			g.board.Put(v, g.somewhere(v))
		}
		g.board.Aim(exact.Aim{Doubtful: 1})
		over := g.board.Cost.Over
		got, want := g.board.Measure().Measures(), m.Measure(slices.Clone(g.board.Dates)).Measures()
		if !slices.Equal(got.Uses, want.Uses) || math.Abs(over/exact.Unit/worktime.Hour-want.Avoidable) > 0.001 {
			t.Fatalf("the board costs %v and measures %+v, and a new one %+v", over, got, want)
		}
	})
}

func TestATaskThatClashesWithItsOwnLevelOfEffortHasNoFreePlace(t *testing.T) {
	work := []plan.Assignment{{Units: 1}}
	p := &plan.Plan{
		Start: plantest.Monday, Resources: []plan.Resource{{Availability: 1}},
		Tasks: []plan.Task{{Duration: 8 * time.Hour, Assignments: work}, {Kind: plan.LevelOfEffort, Assignments: work}},
		Links: []plan.Link{{From: 0, To: 1, Type: plan.StartToStart}, {From: 0, To: 1, Type: plan.FinishToFinish}},
	}
	model, err := p.Model(plan.Options{})
	if err != nil {
		t.Fatal(err)
	}
	b := periods.Of(model).NewBoard()
	b.Aim(exact.Aim{Doubtful: 1})
	if dates, _, free := b.FirstFree(0, b.Ready(0, b.Dates), worktime.Ever); free {
		t.Errorf("it is free on %v", worktime.Time(dates.Start))
	}
}
