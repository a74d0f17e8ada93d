package workspace

import (
	"context"
	"fmt"
	"sync/atomic"
	"time"

	"plateau/core/search"
	"plateau/core/study"
)

type searchFunc func(study.Job, context.Context) (study.Run, error)

// report is what a search has found so far.
type report struct {
	run      study.Run
	progress search.Progress
}

// run is one press of a search button: one search after another, each with its own method. A comparison of
// the methods has no queue, and reports only its progress.
type run struct {
	ctx    context.Context
	cancel context.CancelFunc
	began  time.Time
	queue  []study.Job
	// done counts the searches of the queue that have ended.
	done int
	// latest is the last report of the search under way that reached the study.
	latest report
	// before is the study without the search under way, and after the study with its last report.
	// before is nil once anything else has changed the study.
	before, after *study.Study
}

// Searching reports whether a search is under way.
func (w *Workspace) Searching() bool { return w.run != nil }

// Progress returns the share of the search that is done, from 0 to 1.
func (w *Workspace) Progress() float64 {
	if w.run == nil {
		return 0
	}
	return (float64(w.run.done) + w.run.latest.progress.Done) / float64(max(len(w.run.queue), 1))
}

// Search runs each ticked method, and shows the schedules as they are found.
func (w *Workspace) Search() { w.SearchWith(w.settings.methods...) }

// SearchWith runs these methods, whichever are ticked.
func (w *Workspace) SearchWith(methods ...search.Method) {
	w.inTurn(func() { w.begin(w.settings.shared, methods...) })
}

// CanSearchLonger reports whether there are schedules to continue from.
func (w *Workspace) CanSearchLonger() bool {
	return w.run == nil && !w.building && len(w.alternatives) > 0
}

// SearchLonger continues from the schedules that there are, each time for twice as long.
func (w *Workspace) SearchLonger() {
	if !w.CanSearchLonger() {
		return
	}
	const usual, mostDoublings = 5 * time.Second, 5
	w.longer++
	s, factor := w.settings.shared, 1<<min(w.longer, mostDoublings)
	if s.Time == 0 && s.Schedules == 0 {
		s.Time = usual
	}
	s.Time, s.Schedules, s.Seed = s.Time*time.Duration(factor), s.Schedules*factor, max(s.Seed, 1)+int64(w.longer)
	w.begin(s, search.Refine)
}

// Stop ends the search, and keeps what it found.
func (w *Workspace) Stop() {
	if w.run != nil {
		w.run.cancel()
	}
}

func (w *Workspace) begin(s search.Settings, methods ...search.Method) {
	if w.study == nil || w.run != nil {
		return
	}
	s, r := w.forPlan(s), w.newRun()
	for _, s.Method = range methods {
		// All are prepared now, so that no method starts from what another of the same run found.
		r.queue = append(r.queue, w.study.Job(s))
	}
	w.searchNext(r)
}

// forPlan completes the user's settings for the open plan.
func (w *Workspace) forPlan(s search.Settings) search.Settings {
	s.Objective, s.Workers = w.objective, w.searchers
	s.Deadline = s.Deadline && w.whatIf().FinishBy > 0
	if len(s.Alpha) > 1 && len(s.Alpha) != len(w.problem().Resources) {
		s.Alpha = nil // they were meant for another plan's resources
	}
	return s
}

func (w *Workspace) newRun() *run {
	w.dropAdvice()
	w.run, w.warnings = &run{began: time.Now()}, nil
	w.run.ctx, w.run.cancel = context.WithCancel(context.Background())
	if w.selection.id == study.CurrentID {
		w.selection.picked = false
	}
	return w.run
}

// coalesced returns a function that any goroutine may call to have show called on the workspace's.
// Only the newest report waits, so a busy window falls no further behind.
func coalesced[Report any](w *Workspace, show func(Report)) func(Report) {
	var waiting atomic.Pointer[Report]
	return func(r Report) {
		if waiting.Swap(&r) == nil {
			w.dispatch(func() { show(*waiting.Swap(nil)) })
		}
	}
}

func (w *Workspace) searchNext(r *run) {
	job, runSearch := r.queue[r.done], w.runSearch
	r.before, r.after = w.study, w.study
	send := coalesced(w, func(p report) { w.report(r, p) })
	job.Report = func(found study.Run, p search.Progress) { send(report{found, p}) }
	var found study.Run
	w.background(func() (err error) {
		found, err = runSearch(job, r.ctx)
		return err
	}, func(err error) { w.searchEnded(r, found, err) })
	w.say("Searching…")
}

func (w *Workspace) report(r *run, p report) {
	if w.run != r {
		return
	}
	p.run.Result.Stop = "" // until the search returns, each result gives way to the next
	if err := w.addResult(r, p.run); err != nil {
		w.abandonSearch()
		w.fail("The search failed", &internalError{err.Error(), "(found by the verifier)"})
		w.say("The search failed.")
		return
	}
	r.latest = p
	w.say(fmt.Sprintf("%s: %s…", study.MethodName(r.queue[r.done].Settings.Method), p.progress.Stage))
}

func (w *Workspace) addResult(r *run, found study.Run) error {
	if w.study != r.after {
		r.before = nil
	}
	// Every report uses up IDs. The final result takes the place of them all, so that its schedules
	// are numbered in order, unless a choice may refer to one of those IDs.
	from, renumber := w.study, found.Result.Stop != "" && r.before != nil && len(found.Result.Alternatives) > 0
	if renumber {
		from = r.before
	}
	next, err := from.WithRun(found)
	if err != nil || next == w.study {
		return err
	}
	if renumber {
		w.selection.id, w.selection.baseline = w.idIn(next, w.selection.id), w.idIn(next, w.selection.baseline)
	}
	r.after = next
	w.setStudy(next)
	return nil
}

// settle makes the last report the search's result.
func (w *Workspace) settle(r *run, why search.Stop) {
	r.latest.run.Result.Stop = why
	_ = w.addResult(r, r.latest.run) // it has been verified once already
}

func (w *Workspace) searchEnded(r *run, found study.Run, err error) {
	if w.run != r {
		return
	}
	if rejected := w.addResult(r, found); rejected != nil || len(found.Result.Alternatives) == 0 {
		w.settle(r, search.Failed)
		if rejected != nil {
			err = &internalError{rejected.Error(), "(found by the verifier)"}
		}
	}
	stopped := r.ctx.Err() != nil
	if r.done, r.latest = r.done+1, (report{}); r.done < len(r.queue) && !stopped && stackOf(err) == "" {
		if err != nil {
			w.warnings = append(w.warnings, study.MethodName(r.queue[r.done-1].Settings.Method)+": "+sentence(err.Error()))
		}
		w.searchNext(r)
		return
	}
	r.cancel()
	w.run = nil
	w.keepSafe()
	w.conclude(r, stopped, err)
}

func (w *Workspace) conclude(r *run, stopped bool, err error) {
	found := study.Count(len(w.alternatives), "schedule")
	switch {
	case stackOf(err) != "":
		w.fail("The search failed", err)
		w.say("The search failed, with " + found + " kept.")
	case stopped:
		w.say("Stopped, with " + found + " kept.")
	case err != nil && w.CanUndo():
		w.fail("No schedule was found", err, Choice{"Undo my last change", w.Undo})
		w.say("No schedule was found.")
	case err != nil:
		w.fail("No schedule was found", err)
		w.say("No schedule was found.")
	default:
		w.say(fmt.Sprintf("Search finished in %.1f s, with %s.", time.Since(r.began).Seconds(), found))
	}
}

// abandonSearch ends the search at once with what it last reported, for a change that cannot wait for it.
func (w *Workspace) abandonSearch() {
	if r := w.run; r != nil {
		r.cancel()
		w.run, w.status = nil, "The search was stopped."
		w.settle(r, search.Cancelled)
	}
}
