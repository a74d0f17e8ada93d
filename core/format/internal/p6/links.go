package p6

import (
	"fmt"

	"plateau/core/format/internal/limit"
	"plateau/core/internal/base/notes"
	"plateau/core/notice"
	"plateau/core/plan"
)

var linkTypes = map[string]plan.LinkType{
	"PR_FS": plan.FinishToStart, "PR_SS": plan.StartToStart, "PR_FF": plan.FinishToFinish, "PR_SF": plan.StartToFinish,
}

var (
	outerPredecessor = notes.Topic{Kind: notice.Assumed, Text: "Activities that wait for another project start no earlier than they do now"}
	outerSuccessor   = notes.Topic{Kind: notice.NotModelled, Text: "Links to other projects are left out, so moving these activities may delay those"}
)

func (rd *reader) readLinks() error {
	p := rd.Plan
	for _, r := range rd.rows("TASKPRED") {
		from, hasFrom := rd.tasks[r.Text("pred_task_id")]
		to, hasTo := rd.tasks[r.Text("task_id")]
		switch {
		case hasFrom && hasTo:
			p.Links = append(p.Links, rd.link(r, from, to))
		case hasTo:
			t := &p.Tasks[to]
			rd.notes.Task(outerPredecessor, to, t.Name)
			if !t.Start.IsZero() {
				t.Constraints = append(t.Constraints, plan.Constraint{Kind: plan.StartNoEarlier, Date: t.Start})
			}
		case hasFrom:
			rd.notes.Task(outerSuccessor, from, p.Tasks[from].Name)
		}
	}
	return limit.Links.Check(len(p.Links))
}

func (rd *reader) link(r *Row, from, to int) plan.Link {
	// P6 adds a digit to the type of a second link between the same activities.
	kind, known := linkTypes[fmt.Sprintf("%.5s", r.Text("pred_type"))]
	if !known {
		r.fail("pred_type", "one of P6's four types of link")
	}
	l := plan.Link{From: from, To: to, Type: kind, Elapsed: rd.options.Text("sched_calendar_on_relationship_lag") == "rcal_24Hour"}
	if rd.Plan.Tasks[to].ActualFinish.IsZero() {
		l.Lag = r.hours("lag_hr_cnt")
	} else {
		l.Lag = rd.spareHours(r, "lag_hr_cnt")
	}
	return l
}
