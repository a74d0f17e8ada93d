package p6

import (
	"strconv"

	"plateau/core/format/internal/text"
	"plateau/core/plan"
)

// NewLink is a finish-to-start link without a lag, in the file's own keys.
type NewLink struct {
	ID, Project, Predecessor, Successor string
}

// LinkEdits returns the changes to the project's file that add finish-to-start links between its activities.
func (p *Project) LinkEdits(file File, added []plan.Link) ([]text.Edit, error) {
	if len(added) == 0 {
		return nil, nil
	}
	lastID := int64(0)
	for _, r := range file.Tables().rows("TASKPRED") {
		id, _ := strconv.ParseInt(r.Text("task_pred_id"), 10, 64) // a key that is no number cannot clash with one
		lastID = max(lastID, id)
	}
	var links []NewLink
	for _, l := range added {
		lastID++
		links = append(links, NewLink{
			ID: strconv.FormatInt(lastID, 10), Project: p.row.Text("proj_id"),
			Predecessor: p.activities[l.From].row.Text("task_id"), Successor: p.activities[l.To].row.Text("task_id"),
		})
	}
	return file.LinkEdits(p.row, links)
}
