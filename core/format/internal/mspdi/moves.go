package mspdi

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"time"

	"github.com/xuri/excelize/v2"

	"plateau/core/plan"
)

// constraintNames are MS Project's, in the order of its codes.
var constraintNames = []string{"As Soon As Possible", "As Late As Possible", "Must Start On", "Must Finish On",
	"Start No Earlier Than", "Start No Later Than", "Finish No Earlier Than", "Finish No Later Than"}

// worksheet has a header and rows. A cell is a number, text or a date: excelize takes them untyped.
type worksheet struct {
	name string
	rows [][]any
}

// WriteMoves writes a workbook for MS Project's import wizard to merge into the file that the document stands for.
// A merge sets every mapped field of every row, and setting a start gives a task a constraint, so constraints,
// delays and manual dates have a worksheet each.
func WriteMoves(out io.Writer, data []byte, m *plan.Model, schedule *plan.Timetable, delays bool) error {
	u, err := newUpdate(data, m, schedule, delays)
	if err != nil {
		return err
	}
	const name = "Task (not imported)"
	constraints := worksheet{"Constraints", [][]any{{"Unique ID", "Constraint Type", "Constraint Date", name}}}
	delayed := worksheet{"Delays", [][]any{{"Unique ID", "Leveling Delay", name}}}
	manual := worksheet{"Manual", [][]any{{"Unique ID", "Start", "Finish", name}}}
	for i, t := range u.tasks {
		uid, _ := strconv.Atoi(t.ID) // the reader made it from a number
		c, h := u.changes[i], u.holds[i]
		if t.Manual && c.Moved() {
			manual.rows = append(manual.rows, []any{uid, c.Start, c.Finish, t.Name})
		}
		if h.kind != t.hold.kind || !h.date.Equal(t.hold.date) || c.Moved() && !t.Manual && !t.Summary {
			constraints.rows = append(constraints.rows, []any{uid, constraintNames[slices.Index(constraintKinds, h.kind)], constraintDate(h), t.Name})
		}
		if h.delay != t.hold.delay {
			delayed.rows = append(delayed.rows, []any{uid, fmt.Sprintf("%d emins", h.delay.Round(time.Minute)/time.Minute), t.Name})
		}
	}
	resources, crewSteps := u.mergeCrews(m)
	sheets := []worksheet{constraints}
	for _, s := range []worksheet{resources, durations(u, m, schedule), delayed, manual} {
		if len(s.rows) > 1 {
			sheets = append(sheets, s)
		}
	}
	return writeWorksheets(out, append(sheets, u.steps(sheets[1:], crewSteps, m.AddedLinks())))
}

func constraintDate(h hold) any {
	if h.kind == 0 || h.kind == plan.AsLateAsPossible || h.date.IsZero() {
		return "NA"
	}
	return h.date
}

// steps tells how to merge the first worksheet, and the others if there are any, and which links to add by hand.
func (u *update) steps(others []worksheet, crewSteps []string, added []plan.Link) worksheet {
	steps := []string{"Open a copy of your own file in MS Project."}
	if u.turns {
		steps = append(steps, "Under Project > Project Information, schedule it from its start date, "+u.plan.Start.Format("2 January 2006 15:04")+".")
	}
	steps = append(steps, "Choose File > Open with the type Excel Workbook, and open this file. If it is refused, allow Legacy Formats in the Trust Center.",
		"In the Import Wizard, choose New map, then Merge the data into the active project, then Tasks with headers.",
		"Choose the worksheet Constraints. Select the row Unique ID, press Set Merge Key, and finish.")
	for _, s := range others {
		steps = append(steps, "Import this file again in the same way, with the worksheet "+s.name+".")
	}
	steps = append(steps, crewSteps...)
	for _, l := range added {
		from, to := u.tasks[l.From], u.tasks[l.To]
		steps = append(steps, fmt.Sprintf("This workbook cannot carry links. Link by hand, from finish to start: %q (unique ID %s) follows %q (unique ID %s).",
			to.Name, to.ID, from.Name, from.ID))
	}
	steps = append(steps, "Press F9. The project should now finish on "+overall(u.plan, u.changes).Finish.Format("2 January 2006 15:04")+".",
		"The names of fields and constraints are English. For MS Project in another language, translate them first.")
	sheet := worksheet{"Steps", [][]any{{"How to merge this workbook"}}}
	for _, step := range steps {
		sheet.rows = append(sheet.rows, []any{step})
	}
	return sheet
}

func writeWorksheets(out io.Writer, sheets []worksheet) error {
	book := excelize.NewFile()
	defer book.Close()
	dates, err := book.NewStyle(&excelize.Style{CustomNumFmt: new("yyyy-mm-dd hh:mm")})
	if err != nil {
		return err
	}
	if err := book.SetSheetName(book.GetSheetName(0), sheets[0].name); err != nil {
		return err
	}
	for _, s := range sheets {
		if err := s.addTo(book, dates); err != nil {
			return err
		}
	}
	return book.Write(out)
}

func (s worksheet) addTo(book *excelize.File, dateStyle int) error {
	if _, err := book.NewSheet(s.name); err != nil {
		return err
	}
	out, err := book.NewStreamWriter(s.name)
	if err != nil {
		return err
	}
	if err := out.SetColWidth(1, len(s.rows[0]), 24); err != nil {
		return err
	}
	for i, row := range s.rows {
		for k, cell := range row {
			if _, isDate := cell.(time.Time); isDate {
				row[k] = excelize.Cell{StyleID: dateStyle, Value: cell}
			}
		}
		if err := out.SetRow("A"+strconv.Itoa(i+1), row); err != nil {
			return err
		}
	}
	return out.Flush()
}
