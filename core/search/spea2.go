package search

import (
	"math"
	"slices"
	"sync/atomic"

	"plateau/core/internal/base/effort"
	"plateau/core/search/internal/hrcr"
	"plateau/core/search/internal/sgs"
	"plateau/core/search/internal/spea2"
)

const (
	paperPopulation  = 400
	paperArchive     = 50
	paperGenerations = 1000
	paperFirstStep   = 11

	// spreadVectors is how many capacity vectors share the effort outside the paper's settings.
	spreadVectors = 12
	// traceShare is the part of a given budget that the HRCR run which supplies the vectors may take.
	traceShare = 0.05
	// leastEffort lets SPEA2 run where HRCR met its lower bounds at once.
	leastEffort = 1000
)

func (j *job) spea2() error {
	trace, err := j.trace(j.budget.Share(traceShare), func(_ hrcr.Step, done float64) {
		j.board.setStage("Choosing capacities for SPEA2", 0.2*done)
	})
	if err != nil {
		return err
	}
	trace = slices.DeleteFunc(trace, func(s hrcr.Step) bool { return !s.Accepted })
	budget := j.budget.Share(1)
	if !budget.Limited() {
		// As in the paper, the vectors are given, and SPEA2's own effort is what is compared.
		spent := j.budget.Schedules()
		j.board.change(func() { j.board.uncounted = spent })
		if !j.Paper {
			budget.AtMost(max(spent, leastEffort))
		}
	}
	j.evolveEach(budget, j.vectors(trace))
	if result, _ := j.board.result(); len(result.Alternatives) == 0 {
		return noSchedule("that meets the limits was found by SPEA2; search longer or use another method")
	}
	return nil
}

// vectors returns the steps under whose capacities SPEA2 runs.
func (j *job) vectors(trace []hrcr.Step) []hrcr.Step {
	if j.Paper && len(trace) > paperFirstStep {
		return trace[paperFirstStep:]
	}
	if len(trace) <= spreadVectors {
		return trace
	}
	spread := make([]hrcr.Step, spreadVectors)
	for i := range spread {
		spread[i] = trace[(i+1)*len(trace)/spreadVectors-1]
	}
	return spread
}

// evolveEach runs SPEA2 once per vector, with an equal part of the budget, and pools the archives.
func (j *job) evolveEach(budget *effort.Budget, vectors []hrcr.Step) {
	team := j.team[:min(len(j.team), len(vectors))]
	var finished atomic.Int64
	j.board.setStage("Evolving schedules", 0.2)
	team.Each(budget, func(w *sgs.Worker) {
		whole := w.Budget
		for i := w.Index; i < len(vectors); i += len(team) {
			runsLeft := (len(vectors) - i + len(team) - 1) / len(team)
			w.Budget = whole.Share(1 / float64(runsLeft))
			for _, starts := range spea2.Run(w, vectors[i].Capacity, j.spea2Settings(w, vectors[i])) {
				j.board.add(starts)
			}
			j.board.setStage("Evolving schedules", 0.2+0.8*float64(finished.Add(1))/float64(len(vectors)))
		}
	})
}

// spea2Settings gives a run about as many generations as individuals, since at HRCR's effort the
// paper's population would leave it a handful of generations.
func (j *job) spea2Settings(w *sgs.Worker, vector hrcr.Step) spea2.Settings {
	s := spea2.Settings{Objective: j.Objective, MaxDuration: j.longest(), Population: paperPopulation, Archive: paperArchive}
	if j.Paper {
		s.Generations = paperGenerations
		return s
	}
	// One individual's worth of work tells what a budget of time is worth.
	w.SetCapacity(vector.Capacity)
	w.Follow(vector.Starts, w.Current)
	w.Justify(w.Current, w.Spare)
	individuals := w.Budget.Remaining() / 3
	s.Population = int(min(max(math.Sqrt(individuals), 8), paperPopulation))
	s.Archive = min(s.Population/2, paperArchive)
	return s
}
