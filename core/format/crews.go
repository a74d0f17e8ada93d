package format

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"math"
	"time"

	"plateau/core/format/internal/crew"
	"plateau/core/plan"
)

// NoteOn returns what the user should know of such a file once it is written with a model's crews, if anything.
func (k Kind) NoteOn(m *plan.Model) string {
	fromP6 := m.Plan.Format == "xer" || m.Plan.Format == "p6xml"
	if fromP6 && k.Extension != "" && !k.Fresh && len(m.Crews()) > 0 {
		return "Some activities have other resources now. To update a project in P6, set the import to update its resource assignments " +
			"and to delete those that are not in the file, or the old resources may stay beside the new."
	}
	return k.Note
}

// writeChecked writes an updated original. Where new resources bring other calendars, the file's tool works out
// the length of their tasks anew, so the result is first opened again, and refused if those tasks differ.
func (e Export) writeChecked(w io.Writer, update func(io.Writer) error) error {
	var tasks []int
	for i, replacements := range crew.ByTask(e.Model) {
		if replacements.ChangeCalendar(e.Model.Plan, i) {
			tasks = append(tasks, i)
		}
	}
	if len(tasks) == 0 {
		return update(w)
	}
	var file bytes.Buffer
	if err := update(&file); err != nil {
		return err
	}
	if err := e.checkReopened(file.Bytes(), tasks); err != nil {
		return err
	}
	_, err := file.WriteTo(w)
	return err
}

func (e Export) checkReopened(data []byte, tasks []int) error {
	back, err := Read("export", data, e.Source.Options)
	if err != nil {
		return err
	}
	again, err := back.Plan.Model(plan.Options{})
	if err != nil {
		return err
	}
	got := again.CurrentPlan()
	gotDates, wantDates := got.Dates(), e.Timetable.Dates()
	for _, i := range tasks {
		if gotDates[i] != wantDates[i] || !maps.EqualFunc(sharesOf(again, got, i), sharesOf(e.Model, e.Timetable, i), share.like) {
			return fmt.Errorf("the original cannot hold the hand-over of %s, since the new resource's calendar would give it other dates or work there; "+
				"keep that task with its own people and search again, or export as .xlsx or .csv", e.Model.Plan.TaskName(i))
		}
	}
	return nil
}

// share is all that one resource does on a task.
type share struct {
	plan.Dates
	hours float64
}

// like allows for the rounding in a file.
func (s share) like(other share) bool {
	near := func(a, b time.Time) bool { return a.Sub(b).Abs() <= time.Minute }
	return near(s.Start, other.Start) && near(s.Finish, other.Finish) && math.Abs(s.hours-other.hours) <= 0.1+other.hours/1000
}

// sharesOf returns the shares of one of the plan's tasks, by the resource's name.
func sharesOf(m *plan.Model, t *plan.Timetable, task int) map[string]share {
	shares := map[string]share{}
	for _, l := range t.Loads(task) {
		k := m.Resources[l.Resource]
		if k < 0 || l.Units == 0 {
			continue
		}
		s, known := shares[m.Plan.Resources[k].Name]
		if !known || l.Start.Before(s.Start) {
			s.Start = l.Start
		}
		if l.Finish.After(s.Finish) {
			s.Finish = l.Finish
		}
		s.hours += l.Units * l.Clock.Between(l.Start, l.Finish).Hours()
		shares[m.Plan.Resources[k].Name] = s
	}
	return shares
}
