package levelling

import (
	"plateau/core/internal/base/effort"
	"plateau/core/internal/base/random"
	"plateau/core/internal/engine/annealer"
	"plateau/core/internal/engine/builder"
	"plateau/core/internal/engine/tidy"
	"plateau/core/internal/model/exact"
)

// worker is one goroutine's board, with the two kernels that work on it.
type worker struct {
	model    *exact.Model
	rand     *random.Source
	board    *exact.Board
	builder  *builder.Builder
	annealer *annealer.Annealer
}

func newWorkers(m *exact.Model, count int, seed int64) []*worker {
	source, workers := random.New(seed), make([]*worker, count)
	for i := range workers {
		workers[i] = &worker{model: m, rand: source.Fork()}
	}
	return workers
}

// ready gives the worker its board, the first time that it is needed.
func (w *worker) ready() *worker {
	if w.board == nil {
		w.board = w.model.NewBoard()
		w.builder, w.annealer = builder.New(w.board, w.rand), annealer.New(w.board, w.rand)
	}
	return w
}

// finishedWithin returns the schedule on the board, once the tasks that follow rules of their own are in their
// places. For their sake it may use all the time that some late dates leave. It changes the board's aim.
func (w *worker) finishedWithin(late []exact.Interval) *exact.Schedule {
	tidy.Follow(w.board, late)
	tidy.PutLate(w.board)
	return w.board.Measure()
}

// finished is finishedWithin the finish that the board has.
func (w *worker) finished() *exact.Schedule {
	return w.finishedWithin(w.model.Late(w.board.Finish(), true))
}

// job is work for one worker. It returns the schedules that it has found.
type job func(w *worker, budget *effort.Budget) []*exact.Schedule

// leastJob is how many schedules' measuring a job takes at least.
const leastJob = 4

// runJobs deals jobs out among the workers, and takes what they find into the pool. Each job gets an equal part of its
// worker's budget. Workers that would be left without one repeat the jobs with their own random numbers.
func (r *run) runJobs(budget *effort.Budget, jobs ...job) {
	if len(jobs) == 0 {
		return
	}
	workers := len(r.workers)
	found := make([][]*exact.Schedule, workers)
	budget.Split(workers, func(index int, part *effort.Budget) {
		for i := index % len(jobs); i < len(jobs) && part.LeftNow() && r.timer.hasTimeFor(leastJob); i += workers {
			left := (len(jobs) - i + workers - 1) / workers
			found[index] = append(found[index], jobs[i](r.workers[index].ready(), part.Share(1/float64(left)))...)
		}
	})
	r.cutShort = r.cutShort || !budget.LeftNow()
	for _, schedules := range found {
		r.pool.add(schedules...)
	}
}
