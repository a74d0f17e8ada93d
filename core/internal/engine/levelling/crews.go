package levelling

import (
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/engine/builder"
	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/plan"
	"plateau/core/search"
)

// choosesCrews reports whether the run may give tasks to other resources. A plan that fits as it is keeps its crews.
func (r *run) choosesCrews() bool {
	return len(r.model.Places) > 0 && r.request.Settings.Method == search.Refine && choice.Limited(r.model) && r.rule.Kind != choice.Smoothing
}

// crewStages first find what the file's crews can do, then choose crews, and then level as usual with those.
func (r *run) crewStages() []stage {
	const choosing, levelling = "Choosing who does what", "Levelling"
	if r.request.Shortest {
		return []stage{given, {choosing, 97, (*run).chooseCrews}, {levelling, 2, (*run).levelWithCrews}}
	}
	return []stage{
		given,
		{"Fitting the availability", 5, (*run).findFits},
		{"Lowering the overload", 2, (*run).relieveByDueDate},
		{refining.title, 3, (*run).refineRecommended},
		{tidying, 1, (*run).settleListed},
		{choosing, 60, (*run).chooseCrews},
		{levelling, 28, (*run).levelWithCrews},
	}
}

// handOverShare is what the hand-overs get of the effort that the finish leaves. The rest goes to the disturbance.
const handOverShare = 0.85

// finishShare returns the part of a search for crews that goes to the finish: the more, the fewer steps follow it.
func (r *run) finishShare() float64 {
	const ofThreeSteps, ofTwoSteps = 0.35, 0.7
	switch standIns := hasStandIns(r.model); {
	case standIns && !r.request.Shortest:
		return ofThreeSteps
	case standIns || !r.request.Shortest:
		return ofTwoSteps
	}
	return 1
}

// chooseCrews searches for the crews of the recommended schedule, one step of the rule after another.
// If they are not the file's, it makes the run that goes on with them.
func (r *run) chooseCrews(budget *effort.Budget) {
	m, rules, l := r.model, r.rules(), r.required(trustedLimits)
	due, patience := r.rule.Due, fitPatience
	if r.request.Shortest {
		due, patience = r.request.Limit, shortestPatience
	}
	staffers := make([]*builder.Staffer, len(r.workers))
	seek := func(budget *effort.Budget, goal builder.Goal, from exact.Staffing) builder.Staffed {
		found := make([]builder.Staffed, len(staffers))
		budget.Split(len(staffers), func(i int, part *effort.Budget) {
			if staffers[i] == nil {
				staffers[i] = builder.NewStaffer(m, r.workers[i].rand)
			}
			found[i] = staffers[i].Search(part, goal, from)
		})
		r.cutShort = r.cutShort || !budget.LeftNow()
		return slices.MinFunc(found, goal.Compare)
	}
	known := r.pool.leastOverloaded(due, l)
	goal := builder.Goal{
		Aim: l.aim(m), Late: m.Late(due, true), Enough: r.rule.Enough, Patience: patience,
		Orders: [][]int64{rules.LatestStart, worktime.Starts(known.Dates()), rules.LeastSlack, rules.AsPlanned},
	}
	best := seek(budget.Share(r.finishShare()), goal, m.Staffing())
	goal.Calm, goal.Orders, goal.Patience = true, nil, calmPatience
	if best.Fits() { // a list that ends too late then says more than one that is squeezed into overload
		goal.Late = m.Late(ever, true)
	}
	for _, goal.FewHandOvers = range []bool{true, false} {
		goal.From, goal.Enough = best.Dates, max(best.Finish(), r.rule.Enough)
		switch {
		case goal.FewHandOvers && best.HandOvers() > 0:
			best = seek(budget.Share(handOverShare), goal, best.Crews)
		case !goal.FewHandOvers && !r.request.Shortest:
			best = seek(budget.Share(1), goal, best.Crews)
		}
	}
	r.goOnWith(best)
}

func hasStandIns(m *exact.Model) bool {
	return slices.ContainsFunc(m.Places, func(p exact.Place) bool {
		return slices.ContainsFunc(p.Candidates, func(c exact.Candidate) bool { return c.HandOver })
	})
}

// goOnWith makes the run that levels with a schedule's crews, unless the file's do as well.
func (r *run) goOnWith(found builder.Staffed) {
	var changes []plan.CrewChange
	for i, p := range r.model.Places {
		resource := r.request.Model.Resources[p.Candidates[found.Crews[i]].Resource]
		changes = append(changes, plan.CrewChange{Task: p.Row, Assignment: p.Assignment, Resource: resource})
	}
	request := r.request
	request.Seeds = []exact.Seed{exact.SeedOf(worktime.Starts(found.Dates[:r.model.Leaves]))}
	var refusal error
	request.Model, refusal = r.request.Model.WithCrews(changes)
	if refusal != nil { // a slower calendar breaks some date after all
		return
	}
	next := newRunWithin(r.ctx, request, r.whole, r.timer)
	next.offerSeeds(r.whole)
	if r.beats(next) {
		return
	}
	if next.model == r.model {
		r.pool.add(next.pool.known()...)
		return
	}
	r.next.Store(next)
}

// beats reports whether the file's crews do better than those of another run, on the steps up to the hand-overs.
func (r *run) beats(next *run) bool {
	l := r.required(trustedLimits)
	order := choice.Order{choice.FinishBeyond(r.rule.Due)}.Then(l.overload()...).Then(choice.FinishBeyond(r.rule.Enough), choice.HandOvers)
	return order.Compare(r.pool.best(r.rule.Due, order), next.pool.best(r.rule.Due, order)) < 0
}

// levelWithCrews runs the usual stages with the crews that were chosen.
func (r *run) levelWithCrews(budget *effort.Budget) {
	last := r.last()
	stages := last.usualStrategy().stages
	if r.request.Shortest {
		stages = []stage{{"Lowering the overload", 1, (*run).findFirstAllowed}}
	}
	last.follow(stages, budget)
	r.cutShort = r.cutShort || last.cutShort
}

// last returns the run that has the latest crews.
func (r *run) last() *run {
	if next := r.next.Load(); next != nil {
		return next
	}
	return r
}
