package levelling

import (
	"errors"
	"slices"

	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
	"plateau/core/search"
)

// Each stage of Refine may take this share of the budget that is left when it begins.
const (
	periodsShare  = 0.55 // where the periods are exact
	guideShare    = 0.3  // where they are not
	fitShare      = 0.2
	dueShare      = 0.25
	labelledShare = 0.4
	frontShare    = 0.7
	movesShare    = 0.9
)

func (j *job) refine() error {
	j.begin("Finding a first schedule")
	j.alone(j.budget.Share(0.05), (*worker).offerGiven)
	err := j.refineInPeriods()
	if err != nil && !errors.Is(err, search.ErrNoSchedule) {
		return err
	}
	if j.terms.Deadline {
		j.meetDeadline()
	} else {
		j.findLabelled()
	}
	if len(j.pool.kept) > 0 {
		return nil
	}
	return err
}

func (j *job) begin(stage string) { j.pool.setStage(stage, j.budget.Used()) }

// tuned reports whether the search in periods does all that is about evenness and the earliest fit.
func (j *job) tuned() bool {
	return j.Exact && len(j.Unavoidable) == 0 && j.terms.Objective != schedule.Overload
}

// offerGiven offers the earliest schedule, the current plan and the seeds, each moved as little as the rules
// require, and what a priority rule gives.
func (w *worker) offerGiven() {
	w.found = append(w.found, w.first)
	if w.Current().Same(w.Earliest()) && w.first.Same(w.Earliest()) && len(w.Seeds) == 0 && w.Request.Model.Plan.Research() {
		return
	}
	late := w.Late(w.Limit, true)
	w.Fill(w.Nearest(late, w.Planned))
	if w.Keeps(w.Stored) { // as it is, with no task put late
		w.found = append(w.found, w.Measure())
	}
	w.offer()
	if whole := w.budget; w.strained() && !w.Request.Model.Plan.Research() {
		w.budget = whole.Share(0)
		w.Aim(exact.Aim{Doubtful: 1})
		w.shorten(late, w.rules())
		w.offer()
		w.budget = whole
	}
	w.collect()
	for _, seed := range w.Seeds {
		if !w.budget.Cancelled() && w.hasTimeFor(leastRound) {
			w.Fill(w.Nearest(late, func(v int) int64 { return seed[v].Start }))
			w.offer()
		}
	}
}

// strained reports whether the earliest schedule has avoidable overload or passes a ceiling.
func (j *job) strained() bool {
	x := j.Earliest().Measures()
	return x.Avoidable > 0 || x.AboveCeiling >= 0
}

// refineInPeriods runs the tuned search. Where the periods are not exact its schedules are not quite the best,
// but it is so much quicker that they are the best places to begin.
func (j *job) refineInPeriods() error {
	switch {
	case !j.tuned():
		if err := j.inPeriods(search.Run, j.Settings, guideShare); errors.As(err, new(*search.PanicError)) {
			return err
		}
		return nil
	case j.Request.Model.Plan.Research() || j.terms.Deadline && !j.Ranked:
		return j.inPeriods(search.Run, j.Settings, j.researchShare())
	}
	return j.inPeriods(search.Run, j.Settings, periodsShare)
}

// researchShare leaves just enough for the labelled schedules that the search in periods does not find,
// or nothing if that would be most of the time.
func (j *job) researchShare() float64 {
	needed := 4 * leastRound * float64(j.measuring) / float64(max(j.Settings.Time, 1))
	if j.terms.Deadline || needed > 0.5 {
		return 1
	}
	return 1 - max(0.04, needed)
}

func (j *job) meetDeadline() {
	if len(j.pool.kept) == 0 {
		j.findFit()
	}
	if len(j.pool.kept) > 0 && !j.tuned() {
		j.begin("Levelling")
		g := j.goal(j.Limit, 1)
		g.relieve, g.ranking = j.terms.Objective == schedule.Overload, false
		j.solveAll(1, g)
	}
}

func (j *job) findLabelled() {
	j.findFit()
	if len(j.pool.kept) == 0 {
		return
	}
	j.exhaust()
	j.relieveByDueDate()
	j.polishLabelled()
	if !j.tuned() {
		j.climb()
	}
	j.moveLess()
	if !j.budget.LeftNow() || j.spent {
		j.pool.stop = search.Spent
	}
	j.explainNoFit()
}

func (j *job) solveAll(share float64, goals ...goal) {
	var jobs []func(*worker)
	for _, g := range goals {
		jobs = append(jobs, func(w *worker) { w.solve(g) })
	}
	j.each(j.budget.Share(share), jobs...)
}

// goal returns the goal of least overload, and then the most level use, by a moment.
func (j *job) goal(finish int64, doubtful float64) goal {
	return goal{finish: finish, relieve: true, doubtful: doubtful, level: j.terms.Evenness(), ranking: j.Ranked, from: j.around(finish, doubtful)}
}

func (j *job) recommended() *exact.Schedule {
	terms := j.terms
	terms.Knee = false
	return j.pool.kept[choice.Judge(j.pool.kept, terms).Recommended]
}

// relieveByDueDate searches for the least overload by the date that the recommended schedule must keep,
// where nothing that fits is known by then, and then for the earliest finish with as little.
func (j *job) relieveByDueDate() {
	if !choice.Limited(j.Grid.Model) {
		return
	}
	j.begin("Lowering the overload")
	budget := j.budget.Share(dueShare)
	relieve := func(share float64, finish int64) {
		g := j.goal(finish, 0)
		g.level, g.ranking = "", false
		j.each(budget.Share(share), func(w *worker) { w.solve(g) })
	}
	if x := j.recommended().Measures(); x.Pressing > 0 {
		relieve(0.8, min(j.terms.Due(j.Grid.Model), j.stretched(j.least(ever, 0).Measures().Finish, 0.25)))
	} else if j.tuned() || len(j.Nodes) > smallPlan {
		return
	}
	// Building in order misses schedules in which a task must wait although it could start.
	for was := int64(ever); budget.LeftNow(); {
		finish := j.recommended().Measures().Finish
		if finish >= was || finish == j.Earliest().Measures().Finish {
			break
		}
		was = finish
		relieve(0.5, finish-1)
	}
}

// smallPlan is the most tasks for which annealing finds an earlier fit than ordering does.
const smallPlan = 60

// stretched returns a finish that is later by a share of the time that is left until it.
func (j *job) stretched(finish int64, share float64) int64 {
	return j.Axis.Clock.Add(finish, max(int64(share*float64(j.Axis.Clock.Between(max(j.Start, j.Status), finish))), j.day()))
}

// polishLabelled levels the recommended schedule, the one with the same finish, and the earliest that fits.
func (j *job) polishLabelled() {
	var goals []goal
	add := func(g goal) {
		if !slices.ContainsFunc(goals, func(other goal) bool { return other.finish == g.finish && other.doubtful == g.doubtful }) {
			goals = append(goals, g)
		}
	}
	doubtful := 1.0
	if j.doubts() {
		doubtful = 0
	}
	// The search in periods has levelled what fits, but knows neither priorities nor overload.
	levelled := func(s *exact.Schedule) bool { return j.tuned() && !j.Ranked && s.Measures().Avoidable == 0 }
	if recommended := j.recommended(); choice.Limited(j.Grid.Model) && !levelled(recommended) {
		add(j.goal(recommended.Measures().Finish, doubtful))
	}
	if same := min(choice.SameFinish(j.Grid.Model), j.Limit); !levelled(j.least(same, 1)) {
		g := j.goal(same, 1)
		g.ranking = false
		add(g)
	}
	if fit := j.least(j.Limit, 1); fit.Measures().Avoidable == 0 && choice.Limited(j.Grid.Model) && !levelled(fit) {
		add(j.goal(fit.Measures().Finish, 1))
	}
	share := labelledShare
	if j.tuned() {
		share = 0.6
	}
	j.begin("Levelling the labelled schedules")
	j.solveAll(share, goals...)
}

// doubts reports whether some limit is to be left aside in recommending a schedule.
func (j *job) doubts() bool {
	return !j.mustFit() && slices.ContainsFunc(j.Resources, func(r exact.Resource) bool { return r.Doubtful })
}
