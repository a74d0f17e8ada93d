package study

import (
	"fmt"
	"slices"
	"strings"

	"plateau/core/internal/base/words"
	"plateau/core/internal/model/exact"
	"plateau/core/study/internal/help"
)

// means words a help that needs nobody new.
func (h Help) means(m help.Means) string {
	switch {
	case m.Pause:
		return "letting tasks pause for leave and fixed work, with " + Count(len(h.Timetable.Pauses()), "pause")
	case m.Stretch:
		return "stretching the tasks that need more than there is"
	case m.Tolerance > 0:
		return "tolerating a load " + words.Percent(m.Tolerance) + " above availability"
	}
	text := "if " + h.takers() + ", with " + Count(h.Timetable.HandOvers(), "hand-over")
	if m.FileTeams {
		text += " within the file's teams"
	}
	return text
}

// takers words who takes whose tasks in the help's schedule: "Fitter B can take Fitter A's tasks".
func (h Help) takers() string {
	const shown = 3
	w := h.selected.Scenario.Words()
	var givers []int
	takers := map[int][]string{}
	for _, pair := range help.HandOvers((*exact.Schedule)(h.Timetable)) {
		if !slices.Contains(givers, pair.From) {
			givers = append(givers, pair.From)
		}
		takers[pair.From] = append(takers[pair.From], w.Resource(pair.To))
	}
	var parts []string
	for _, k := range givers {
		parts = append(parts, fmt.Sprintf("%s can take %s's tasks", words.List(takers[k], shown), w.Resource(k)))
	}
	if rest := len(parts) - shown; rest > 1 {
		parts = append(parts[:shown], fmt.Sprintf("colleagues can take those of %d others", rest))
	}
	if last := len(parts) - 1; last > 0 {
		parts[last] = "and " + parts[last]
	}
	return strings.Join(parts, ", ")
}
