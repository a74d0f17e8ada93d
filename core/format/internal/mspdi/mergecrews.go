package mspdi

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"plateau/core/format/internal/crew"
	"plateau/core/plan"
)

const (
	resourcesSheet = "Resources"
	withSemicolons = "With semicolons (not imported)"
)

// mergeCrews returns the worksheet that gives tasks their new resources, and the steps that go with it.
// A merge replaces a task's whole list of names, so what such a list cannot say is left to the user.
func (u *update) mergeCrews(m *plan.Model) (sheet worksheet, steps []string) {
	sheet = worksheet{resourcesSheet, [][]any{{"Unique ID", "Resource Names", withSemicolons, "Task (not imported)"}}}
	byTask := crew.ByTask(m)
	lists, several := u.nameLists(byTask), false
	for i, replacements := range byTask {
		t := u.tasks[i]
		if names := lists[i]; len(names) > 0 {
			uid, _ := strconv.Atoi(t.ID) // the reader made it from a number
			sheet.rows = append(sheet.rows, []any{uid, strings.Join(names, ","), strings.Join(names, ";"), t.Name})
			several = several || len(names) > 1
			continue
		}
		for _, r := range replacements {
			from, to := u.resources[r.From], u.resources[r.To]
			steps = append(steps, fmt.Sprintf("Hand over by hand, with Assign Resources > Replace: on %q (unique ID %s), replace %q (unique ID %d) with %q (unique ID %d).",
				t.Name, t.ID, from.Name, from.uid, to.Name, to.uid))
		}
	}
	if several {
		steps = slices.Insert(steps, 0, "If your MS Project puts semicolons between resource names, map the column \""+withSemicolons+
			"\" of the worksheet "+resourcesSheet+" to Resource Names instead.")
	}
	return sheet, steps
}

// nameLists returns the new Resource Names of each task that has replacements, or none where a merge would lose something.
func (u *update) nameLists(byTask []crew.Replacements) [][]string {
	namesakes := map[string]int{}
	for _, r := range u.resources {
		namesakes[strings.ToLower(r.Name)]++
	}
	lists, unfit := make([][]string, len(byTask)), make([]bool, len(byTask))
	for _, a := range u.assignments {
		i, isTask := u.taskIndex[a.taskUID]
		k, isResource := u.resourceIndex[a.resourceUID]
		if !isTask || !isResource || len(byTask[i]) == 0 {
			continue
		}
		r, percent := u.resources[byTask[i].After(k)], math.Round(a.units*100)
		plainName := namesakes[strings.ToLower(r.Name)] == 1 && !strings.ContainsAny(r.Name, ",;[]")
		plainWork := r.Kind == plan.Work && a.contour == flat && a.delay == 0 && a.overtime == 0 && math.Abs(percent-a.units*100) < 1e-6
		even := !slices.ContainsFunc(u.plan.Tasks[i].Assignments, func(a plan.Assignment) bool { return a.Shape != nil || a.Units == 0 })
		if unfit[i] = unfit[i] || !plainName || !plainWork || !even; unfit[i] {
			lists[i] = nil
		} else {
			lists[i] = append(lists[i], fmt.Sprintf("%s[%.0f%%]", r.Name, percent))
		}
	}
	return lists
}
