package levelling

import (
	"slices"

	"plateau/core/internal/base/effort"
	"plateau/core/internal/engine/choice"
	"plateau/core/schedule"
	"plateau/core/search"
)

// stage is one step of a strategy.
type stage struct {
	// title is shown while it runs.
	title string
	// share is its part of the budget, beside those of the strategy's other stages. What it leaves goes to the later ones.
	share float64
	run   func(r *run, budget *effort.Budget)
}

// strategy is how a run spends its budget. It is chosen once, from the request and the model.
type strategy struct {
	stages []stage
	// expected is about how many schedules it will have to verify.
	expected int
}

// The shares of a usual run add up to about 100. Half goes to the one schedule that most users take, and half to the trade-off.
//
// The stages that lead to the recommended schedule of an overloaded plan. They come first, and are the same
// for every objective, so that the recommendation does not depend on which trade-off is drawn.
var (
	given   = stage{"Finding a first schedule", 1, (*run).offerGiven}
	fitting = []stage{
		{"Fitting the availability", 16, (*run).findFits},
		{"Lowering the overload", 8, (*run).relieveByDueDate},
	}
	refining = stage{"Refining the recommended schedule", 24, (*run).refineRecommended}
)

// The stages that find the trade-off, by where it can be found.
var (
	overloadTradeOff = []stage{
		{"Lowering capacities", 1, (*run).traceHRCR},
		{"Levelling", 45, (*run).climbLadder},
	}
	// Inexact periods give no final schedules, but are so much quicker that they give the best places to begin.
	guidedTradeOff = []stage{
		{"Levelling roughly", 18, (*run).guideInPeriods},
		{"Levelling", 28, (*run).climbLadder},
	}
	exactTradeOff = []stage{{"Levelling", 46, (*run).solveInPeriods}}
)

// The stages that follow the trade-off. Where a plan is smoothed, they find the recommended schedule.
var (
	labelling = stage{"Refining the labelled schedules", 5, (*run).refineLabelled}
	smoothing = []stage{
		{labelling.title, 15, (*run).refineLabelled},
		{"Smoothing", 20, (*run).smooth},
	}
)

// closingStages returns the last stages. Tidying cannot be cut short, and takes far longer in a large plan.
func (r *run) closingStages() []stage {
	const nodesPerShare, mostShare = 100, 10
	return []stage{
		{"Moving fewer tasks", 2, (*run).moveFewer},
		{tidying, min(1+float64(len(r.model.Nodes))/nodesPerShare, mostShare), (*run).settleListed},
		{"Looking for causes", 0.2, (*run).explainNoFit},
	}
}

const tidying = "Undoing needless moves"

// nearlyAll is the share of a stage beside which the others only need to come to an end.
const nearlyAll = 240

// So many schedules are expected of a search for one, of Refine, and of the methods that show all that they find.
const (
	expectedOfOne      = 4
	expectedOfRefine   = 24
	expectedOfBaseline = 48
)

func (r *run) chooseStrategy() strategy {
	usual := r.usualStrategy()
	if r.choosesCrews() {
		return strategy{r.crewStages(), usual.expected + expectedOfOne}
	}
	return usual
}

// usualStrategy is that for crews which stay as they are.
func (r *run) usualStrategy() strategy {
	switch {
	case r.request.Shortest:
		return strategy{r.shortestStages(), expectedOfOne}
	case r.request.Settings.Method != search.Refine:
		return strategy{[]stage{{"Starting", 1, (*run).solveInPeriods}}, expectedOfBaseline}
	case r.rule.Kind == choice.Deadline:
		return strategy{r.deadlineStages(), expectedOfOne}
	}
	return strategy{r.tradeOffStages(), expectedOfRefine}
}

// levelsInPeriods reports whether the search in periods can find the very trade-off that is asked for.
func (r *run) levelsInPeriods() bool {
	return r.grid.Exact && len(r.model.Unavoidable) == 0 && r.rule.Terms.Objective != schedule.Overload
}

func (r *run) tradeOffStages() []stage {
	tradeOff, closing := guidedTradeOff, r.closingStages()
	switch {
	case r.levelsInPeriods() && r.model.Research:
		// The search in periods finds the earliest fit too, and a research instance is run for its trade-off.
		return slices.Concat([]stage{given, {"Levelling", nearlyAll, (*run).solveInPeriods}, labelling}, closing)
	case r.levelsInPeriods():
		tradeOff = exactTradeOff
	case r.rule.Terms.Objective == schedule.Overload:
		tradeOff = overloadTradeOff
	}
	if r.rule.Smooths() {
		return slices.Concat([]stage{given}, fitting, tradeOff, smoothing, closing)
	}
	return slices.Concat([]stage{given}, fitting, []stage{refining}, tradeOff, []stage{labelling}, closing)
}

func (r *run) deadlineStages() []stage {
	fit := stage{"Fitting the availability", 15, (*run).findFirstAllowed}
	onDates := stage{"Levelling", 55, (*run).meetDeadline}
	settle := stage{tidying, 0.2, (*run).settleListed}
	switch {
	case r.levelsInPeriods():
		return []stage{given, {"Levelling", 16 * nearlyAll, (*run).solveInPeriods}, fit, settle}
	case r.rule.Terms.Objective == schedule.Overload:
		return []stage{given, fit, onDates, settle}
	}
	return []stage{given, {"Levelling roughly", 30, (*run).guideInPeriods}, fit, onDates, settle}
}

func (r *run) shortestStages() []stage {
	if r.request.Settings.Method == search.HRCR || r.periodsHoldLimits() && !r.model.Ranked {
		return []stage{{"Shortening", 1, (*run).solveInPeriods}}
	}
	return []stage{
		given,
		{"Fitting the availability", 93, (*run).findFits},
		{"Lowering the overload", 6, (*run).findFirstAllowed},
	}
}
