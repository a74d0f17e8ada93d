package search

import (
	"errors"
	"testing"

	"plateau/core/schedule"
	"plateau/core/search/internal/sgs"
)

func twoTasks() *schedule.Problem {
	return &schedule.Problem{Tasks: []schedule.Task{{Duration: 2}, {Duration: 1}}, Links: []schedule.Link{{From: 0, To: 1, Distance: 2}}}
}

func TestAPanicInAWorkerBecomesAnErrorBesideWhatWasFound(t *testing.T) {
	result, err := start(t.Context(), twoTasks(), Settings{Workers: 2}.withDefaults(), func(j *job) error {
		j.board.add(j.net.Early)
		j.team.Each(j.budget, func(w *sgs.Worker) { _ = j.net.Early[2+w.Index] })
		return nil
	})
	var failure *PanicError
	if !errors.As(err, &failure) || failure.Stack == "" || result.Stop != Failed || len(result.Alternatives) != 1 {
		t.Errorf("got %v, and %+v", err, result)
	}
}

func TestAScheduleThatFailsTheVerifierNeverLeaves(t *testing.T) {
	result, err := start(t.Context(), twoTasks(), Settings{}.withDefaults(), func(j *job) error {
		j.board.add([]int32{0, 1})
		return nil
	})
	if err == nil || len(result.Alternatives) != 0 {
		t.Errorf("got %v, and %+v", err, result)
	}
}
