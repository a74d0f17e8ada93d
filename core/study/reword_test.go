package study

import (
	"strings"
	"testing"

	"plateau/core/plan"
	"plateau/core/search"
)

// The messages come from the search and the verifier themselves, so that a change to their wording shows here.
func TestMessagesSpeakOfDaysAndDates(t *testing.T) {
	p := shed()
	p.Tasks[deliver].Duration = day
	c := studyOf(p).Active()
	problem, words := c.Model().Problem, c.Words()
	failure := func(limit int) string {
		_, err := search.Shortest(t.Context(), problem, search.Settings{MaxDuration: limit, Schedules: 100, Workers: 1})
		equal(t, "the deprecated way", words.Reword(err.Error()), words.RewordError(err).Error())
		return words.RewordError(err).Error()
	}
	equal(t, "too soon", failure(2), "no schedule can take at most 2 days (until 3 Mar 2026): "+
		"the critical path takes 3 days (until 4 Mar 2026), even with unlimited resources; allow at least that")
	notices := must(search.Run(t.Context(), problem, search.Settings{MaxDuration: 3, Schedules: 100, Workers: 1})).Notices
	for _, text := range []string{failure(3), words.Reword(notices[0])} {
		if strings.Contains(text, "period") || !strings.Contains(text, "3 days (until 4 Mar 2026)") {
			t.Error(text)
		}
	}
	equal(t, "a broken link", words.Reword(problem.Verify([]int{0, 0, 1, 0}).Error()),
		`task "Paint" starts on 3 Mar 2026, but its link from task "Floor" requires 4 Mar 2026 or later`)
	equal(t, "a name stays", words.Reword(`task "Curing takes 3" is 2 periods late`), `task "Curing takes 3" is 2 days late`)

	research := studyOf(&plan.Plan{Format: "psplib", Tasks: p.Tasks[deliver:]}).Active().Words()
	equal(t, "a research instance", research.Reword("at most 2 periods"), "at most 2 periods")
}
