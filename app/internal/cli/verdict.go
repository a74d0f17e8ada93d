package cli

import (
	"slices"
	"strconv"
	"strings"
	"time"

	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/study"
)

// listLength returns the most lines of a list in the result, as printList takes it.
func listLength(all bool) int {
	if all {
		return 0
	}
	return 10
}

// printList prints a heading and its lines, if there are any. It shows at most so many; 0 shows all.
func printList(c *console, heading string, lines []string, most int) {
	if len(lines) == 0 {
		return
	}
	c.printf("\n%s", heading)
	for i, line := range lines {
		if i == most && most > 0 && len(lines) > most+1 {
			c.printf("  … and %s more; --all lists every one.", study.Number(float64(len(lines)-i)))
			return
		}
		c.printf("  %s", line)
	}
}

// printDoubts names the limits that wait for the user's word, and the flags that give it.
func printDoubts(c *console, scenario *study.Scenario) {
	doubts, words := scenario.Doubts(), scenario.Words()
	if len(doubts) == 0 {
		return
	}
	c.printf("\nCheck these limits first. They look like defaults that nobody set, so the recommended schedule does not wait for them.")
	printTable(c, doubts, []column[study.Doubt]{
		{"No.", right, true, func(d study.Doubt) string { return strconv.Itoa(d.Resource + 1) }},
		{"Resource", left, true, func(d study.Doubt) string { return clip(words.Resource(d.Resource)) }},
		{"Limit", right, true, func(d study.Doubt) string { return study.Number(d.Limit) }},
		{"Would do", right, true, func(d study.Doubt) string { return study.Number(d.Enough) }},
	})
	c.printf("Change one by its name or number, as in --limit %d=%g. Keep one with --confirm-limit %[1]d, or all with --trust-limits.",
		doubts[0].Resource+1, doubts[0].Enough)
}

// printUnavoidable says what no schedule can remove, by resource, task and date. A task that is too large alone has a schedule's dates.
func printUnavoidable(c *console, a study.Alternative, most int) {
	dates := a.Timetable.Dates()
	printList(c, "Overload that no schedule can remove:", each(a.Model().Unavoidable(), func(u plan.Unavoidable) string {
		if !u.From.IsZero() || len(u.Tasks) == 0 || !a.Scenario.Words().Dated() {
			return u.Reason
		}
		from := slices.MinFunc(each(u.Tasks, func(task int) time.Time { return dates[task].Start }), time.Time.Compare)
		until := slices.MaxFunc(each(u.Tasks, func(task int) time.Time { return dates[task].Finish }), time.Time.Compare)
		return u.Reason + " It runs " + study.Days(from, until) + "."
	}), most)
}

func printReassignments(c *console, a study.Alternative, most int) {
	printList(c, "Who takes over:", each(a.Reassignments(), func(r study.Reassignment) string { return r.Text }), most)
}

func printSlips(c *console, a study.Alternative, most int) {
	printList(c, "Deadlines that it misses:", each(a.Slips(), func(s study.Slip) string { return s.Text }), most)
}

// printOverloads lists the overloaded resources, where one sentence could not name them all.
func printOverloads(c *console, heading string, a study.Alternative, most int) {
	if all := a.Overloads(); len(all) > 1 {
		printList(c, heading, each(all, func(o study.Overload) string { return o.Text }), most)
	}
}

// printCurrent says how the plan stands before any levelling.
func printCurrent(c *console, scenario *study.Scenario) {
	current := scenario.Current()
	c.printf("\n%s", current.Summary())
	if len(current.Peaks) > 0 {
		c.printf("%s", current.OverloadSummary())
	}
	if missed := current.MissedFinish(); missed != "" {
		c.printf("%s.", missed)
	}
	if scenario.Model().Earliest().Periods() > current.Timetable.Periods() {
		text := "Keeping the rules takes until %s, even with unlimited resources."
		if model := scenario.Model(); model.Unslowed() != model {
			text = "With tasks stretched or paused, keeping the rules takes until %s."
		}
		c.printf(text, scenario.EarliestFinish())
	}
}

// printHeadline prints a line that names a schedule, with any must-finish date that it misses.
func printHeadline(c *console, line string, a study.Alternative) {
	if missed := a.MissedFinish(); missed != "" {
		line += " " + missed + "."
	}
	c.printf("\n%s", line)
}

// printOutcome says what a schedule changes, and what it leaves.
func printOutcome(c *console, a study.Alternative) {
	c.printf("%s", a.Summary())
	if !a.Fits {
		c.printf("%s", a.OverloadSummary())
	} else if sentence := a.Availability(); sentence != "" {
		c.printf("%s", sentence)
	}
}

// hints names the flag that answers each kind of notice.
var hints = map[notice.Kind]string{
	notice.BeforeStatusDate:   "Add --ignore-status-date to leave it there.",
	notice.DeadlinesForbidFit: "Add --ignore-deadlines to let them.",
	notice.OtherProjects:      "Choose with --other-projects yes or no.",
	notice.TightLimit:         "Change a limit with --limit NAME=N, or keep it with --confirm-limit NAME.",
	notice.NotLevelled:        "Add --level NAME to level one.",
	notice.NoAssignments:      "Add --count-tasks to do that.",
}

// advised words notices, each with the flag that answers it.
func advised(notes []notice.Notice) []string {
	return each(notes, func(n notice.Notice) string { return strings.TrimSpace(n.Text + " " + hints[n.Kind]) })
}

// untold leaves out the notices that a result in text has sections for.
func untold(notes []notice.Notice) []notice.Notice {
	return slices.DeleteFunc(slices.Clone(notes), func(n notice.Notice) bool { return n.Kind == notice.DoubtfulLimit || n.Kind == notice.Unavoidable })
}
