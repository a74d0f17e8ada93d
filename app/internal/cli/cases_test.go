package cli

import (
	"cmp"
	"encoding/json"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"plateau/core/study"
)

// planCase is a small plan that shows one rule of time or of the recommendation, with the right values.
type planCase struct {
	File, About string
	Args        []string
	Expect      map[string]json.RawMessage
}

// inspected is what the cases need of inspect's JSON.
type inspected struct {
	Tasks []struct {
		Name, Start string
		Summary     bool
	}
}

func TestEachRuleHoldsInItsCase(t *testing.T) {
	for _, folder := range []string{"time", "answer", "intent", "levers"} {
		for _, c := range decode[[]planCase](t, outcome{stdout: read(t, filepath.Join("testdata", folder, "cases.json"))}) {
			t.Run(c.File, func(t *testing.T) {
				arguments := append([]string{filepath.Join("testdata", folder, c.File), "--json"}, c.Args...)
				seen := observe(t, c, decode[inspected](t, succeed(t, append([]string{"inspect"}, arguments...)...)),
					decode[solved](t, succeed(t, append([]string{"solve"}, arguments...)...)))
				for key, raw := range c.Expect {
					if got, want := asJSON(t, seen[key]), asJSON(t, decode[any](t, outcome{stdout: string(raw)})); got != want {
						t.Errorf("%s is %s, not %s. %s", key, got, want, c.About)
					}
				}
			})
		}
	}
}

func asJSON(t *testing.T, value any) string {
	t.Helper()
	text, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// observe returns all that a case may expect. Schedules come by rising finish.
func observe(t *testing.T, c planCase, p inspected, r solved) map[string]any {
	first := func(holds func(scheduleJSON) bool) scheduleJSON {
		if i := slices.IndexFunc(r.Schedules, holds); i >= 0 {
			return r.Schedules[i]
		}
		return scheduleJSON{Moved: -1}
	}
	best := first(func(s scheduleJSON) bool { return s.Recommended })
	seen := map[string]any{
		"current_fits": r.Current.Fits, "current_overload": r.Current.Overload, "earliest_finish": r.Schedules[0].Finish,
		"earliest_fit":       first(func(s scheduleJSON) bool { return s.Fits }).Finish,
		"fewest_moves":       first(func(s scheduleJSON) bool { return slices.Contains(s.Labels, study.FewestMoves) }).Moved,
		"recommended_finish": best.Finish, "recommended_fits": best.Fits, "overload": best.Overload, "avoidable_overload": best.AvoidableOverload,
		"doubtful":    each(r.Doubtful, func(d doubtJSON) string { return d.Resource }),
		"unavoidable": slices.Compact(slices.Sorted(slices.Values(each(r.Unavoidable, func(u unavoidableJSON) string { return u.Resource })))),
	}
	starts, finishes, moved := map[string]string{}, map[string]string{}, 0
	for _, task := range p.Tasks {
		if !task.Summary {
			start := best.StartDates[len(starts)]
			if start != cmp.Or(task.Start, r.Current.StartDates[len(starts)]) {
				moved++
			}
			finishes[task.Name] = best.FinishDates[len(starts)]
			starts[task.Name] = start
		}
	}
	if seen["moved"] = moved; moved != best.Moved {
		t.Errorf("%d tasks have other dates, but %d are said to move", moved, best.Moved)
	}
	for key, dates := range map[string]map[string]string{"recommended_starts": starts, "recommended_finishes": finishes} {
		if raw := c.Expect[key]; raw != nil {
			wanted := decode[map[string]string](t, outcome{stdout: string(raw)})
			maps.DeleteFunc(dates, func(name, _ string) bool { return wanted[name] == "" })
			seen[key] = dates
		}
	}
	if raw := c.Expect["labelled_finishes"]; raw != nil {
		finishes := map[string]any{}
		for label := range decode[map[string]string](t, outcome{stdout: string(raw)}) {
			finishes[label] = first(func(s scheduleJSON) bool { return slices.Contains(s.Labels, study.Label(label)) }).Finish
		}
		seen["labelled_finishes"] = finishes
	}
	if raw := c.Expect["notice"]; raw != nil {
		if text := decode[string](t, outcome{stdout: string(raw)}); strings.Contains(strings.Join(r.Notices, "\n"), text) {
			seen["notice"] = text
		}
	}
	seen["handovers"] = best.HandOvers
	seen["resources"] = slices.Compact(slices.Sorted(slices.Values(slices.Concat(best.Crews...))))
	return seen
}

func TestEachKindOfReasonIsNamed(t *testing.T) {
	for file, reasons := range map[string][]string{
		"time/days-off.gan":              {"Surveyor is not available from 2 to 3 Mar 2027, and there is no room before that", "after more of Surveyor becomes available"},
		"time/one-leaves.xml":            {"with only 1 available then", "up to 2"},
		"time/two-summaries.csv":         {"Foreman is busy from 1 to 2 Mar 2027 with “"},
		"answer/priority.xml":            {"Surveyor is busy from 1 to 3 Mar 2027 with “Urgent”, of higher priority."},
		"answer/as-late-as-possible.xml": {"It is set to be as late as possible."},
		"answer/too-big-alone.csv":       {"Overload that no schedule can remove:", `"Lift tank" alone needs 3`, "It runs from"},
		"answer/late-already.csv":        {"Promised finishes on 3 Mar 2027, 1 working day after its deadline of 2 Mar 2027."},
		"answer/must-finish.xer":         {"It meets the file's must-finish date, 12 Mar 2027.", "removes 40 hours of overtime, and fits"},
	} {
		contains(t, succeed(t, "solve", "testdata/"+file, "--explain").stdout, reasons...)
	}
	contains(t, succeed(t, "solve", "testdata/time/other-project.xer", "--project", "P1", "--explain").stdout,
		"Crane is booked from ", " by the project “", "after another project frees Crane")
}

func TestEachMeansIsFoundUnasked(t *testing.T) {
	for file, advice := range map[string][]string{
		"team.csv":     {"If Fitter B can take Fitter A's tasks, with 1 hand-over", "Try it: --stand-in 1=2"},
		"groups.xml":   {"within the file's teams", "Try it: --teams-from-file"},
		"meetings.xml": {"Letting tasks pause for leave and fixed work, with 2 pauses: fits", "Try it: --pause"},
		"stretch.csv":  {"Stretching the tasks that need more than there is: removes", "Try it: --stretch"},
	} {
		contains(t, succeed(t, "solve", "testdata/levers/"+file, "--explain", "--schedules", "2000").stdout, advice...)
	}
}
