package p6

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"plateau/core/format/internal/limit"
	"plateau/core/plan"
)

// outline is the project's work breakdown: what lies under each wbs_id. The key "" stands for the top level.
type outline struct{ groups, activities map[string][]*Row }

func (rd *reader) readOutline() error {
	groups, activities := rd.own("PROJWBS"), rd.own("TASK")
	if err := limit.Tasks.Check(len(groups) + len(activities)); err != nil {
		return err
	}
	// known maps the key of a group to itself, and so a key that leads nowhere to the top level.
	known := map[string]string{}
	for _, r := range groups {
		id := r.Text("wbs_id")
		if id == "" || known[id] != "" {
			r.fail("wbs_id", "different in every row")
			return nil
		}
		known[id] = id
	}
	o := outline{map[string][]*Row{}, map[string][]*Row{}}
	slices.SortStableFunc(groups, func(a, b *Row) int { return cmp.Compare(a.number("seq_num"), b.number("seq_num")) })
	for _, r := range groups {
		parent := known[r.Text("parent_wbs_id")]
		o.groups[parent] = append(o.groups[parent], r)
	}
	for _, r := range activities {
		parent := known[r.Text("wbs_id")]
		o.activities[parent] = append(o.activities[parent], r)
	}
	if err := rd.addGroup(o, "", "", 0); err != nil {
		return err
	}
	if len(rd.Plan.Tasks) < len(groups)+len(activities) {
		return errors.New("parts of the work breakdown lie under one another in a circle; " + Remedy)
	}
	return nil
}

// addGroup adds what lies under a part of the work breakdown, whose code is the path of short names.
func (rd *reader) addGroup(o outline, id, code string, level int) error {
	if err := limit.Nesting.Check(level + 1); err != nil {
		return err
	}
	for _, r := range o.activities[id] {
		rd.addActivity(r, level)
	}
	for _, r := range o.groups[id] {
		t := plan.Task{ID: fmt.Sprintf("%.200s%s", code, r.Text("wbs_short_name")), Name: r.Text("wbs_name"), Level: level, Summary: true}
		if r.Text("proj_node_flag") == "Y" {
			rd.Plan.Name = cmp.Or(t.Name, rd.Plan.Name)
		}
		rd.Plan.Tasks, rd.activities = append(rd.Plan.Tasks, t), append(rd.activities, activity{})
		if err := rd.addGroup(o, r.Text("wbs_id"), t.ID+".", level+1); err != nil {
			return err
		}
	}
	return nil
}
