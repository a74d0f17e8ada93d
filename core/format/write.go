package format

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"plateau/core/format/internal/export"
	"plateau/core/format/internal/mspdi"
	"plateau/core/plan"
	"plateau/core/schedule"
)

// Export is a schedule to write, with what it came from.
type Export struct {
	// Source is the file that Model's plan was read from. Without it, only fresh files can be written.
	Source *Document
	Model  *plan.Model
	// Timetable is the schedule. Without it, Starts holds a start for each of the problem's tasks.
	Timetable *plan.Timetable
	Starts    []int
	// Offers are the schedules that it was chosen from, by Objective, which the workbook lists.
	// Without them, Alternatives holds them in periods.
	Offers       []Offer
	Alternatives []schedule.Schedule
	Objective    schedule.Objective
	// Fresh writes new MS Project XML even when the source could be patched.
	Fresh bool
	// Delays holds moved tasks in MS Project by levelling delays, in place of constraints.
	Delays bool
	// Merge writes, in place of the usual workbook, a small one for MS Project to merge into the source.
	Merge bool
}

// Offer is a schedule on offer.
type Offer struct {
	// Name is as in "Schedule 7", and Labels say in plain words what is special about it.
	Name      string
	Labels    []string
	Timetable *plan.Timetable
	// Cost is 0 where nothing has a price. ForcedBy names what forces the Timetable's ForcedMoves, as in "the status date".
	Cost     float64
	ForcedBy string
}

func (e Export) timetable() *plan.Timetable {
	if e.Timetable == nil {
		return e.Model.Place(e.Starts)
	}
	return e.Timetable
}

// Kind is a kind of file that Write makes.
type Kind struct {
	// Name is for menus.
	Name string
	// Extension, with its dot, Fresh and Merge are what to pass to Write.
	Extension    string
	Fresh, Merge bool
	// Note says what the user should know of such a file once it is written, if anything.
	Note string
}

// target is a kind of file with the ways to write it.
type target struct {
	extension, name string
	// source names the format that is patched to give this kind, if any.
	source string
	// fresh writes it from any source; it is nil if only patching does.
	fresh func(w io.Writer, e Export) error
}

var targets = []target{
	{".xer", "Primavera P6 XER", "xer", nil},
	{".xml", "Primavera P6 XML", "p6xml", nil},
	{".gan", "GanttProject", "gan", nil},
	{".xlsx", "Excel workbook", "", writeWorkbook},
	{".csv", "CSV", "", writeCSV},
	{".xml", "MS Project XML", "mspdi", writeProjectXML},
}

func writeCSV(w io.Writer, e Export) error { return export.CSV(w, e.Model, e.Timetable) }

func writeWorkbook(w io.Writer, e Export) error {
	var offers []export.Offer
	for _, o := range e.Offers {
		offers = append(offers, export.Offer(o))
	}
	for i := 0; i < len(e.Alternatives) && len(e.Offers) == 0; i++ {
		offers = append(offers, export.Offer{Timetable: e.Model.Place(e.Alternatives[i].Starts)})
	}
	return export.Workbook(w, e.Model, e.Timetable, offers, e.Objective)
}

// Kinds lists the files that Write can make from a document, its own format first.
func Kinds(source *Document) []Kind {
	var kinds []Kind
	for _, t := range targets {
		name := t.name
		if t.patcher(source) != nil {
			kinds = slices.Insert(kinds, 0, Kind{Name: name + ", original updated", Extension: t.extension})
			name += ", new file"
		}
		if t.fresh != nil {
			kinds = append(kinds, Kind{Name: name, Extension: t.extension, Fresh: true, Note: t.note(source)})
		}
	}
	if fromMSProject(source) {
		kinds = append(kinds, Kind{Name: "Moved tasks, to merge in MS Project", Extension: ".xlsx", Merge: true,
			Note: "The worksheet Steps says how to merge it into your own file."})
	}
	return kinds
}

// Write writes a schedule in the format of an extension: .csv, .xlsx, .xml (MS Project), .xer or .gan.
// The last three patch a source of the same format, so that only what levelling changed differs;
// .xml patches P6 XML too, and is written afresh for MS Project from any other source.
func Write(w io.Writer, extension string, e Export) error {
	wanted := "." + strings.ToLower(strings.TrimPrefix(extension, "."))
	t, found := e.target(wanted)
	if !found {
		return fmt.Errorf("a schedule cannot be written as %q; use %s", extension, extensions(e.Source))
	}
	if err := e.check(); err != nil {
		return err
	}
	if e.Timetable = e.timetable(); e.Starts == nil {
		e.Starts = e.Timetable.Schedule().Starts
	}
	e.Model = e.Model.Of(e.Timetable)
	if e.Merge && t.extension == ".xlsx" {
		return writeMerge(w, e)
	}
	if patch := t.patcher(e.Source); patch != nil && (!e.Fresh || t.fresh == nil) {
		source := *e.Source // a copy, as readers note the projects they find in it
		in, err := open(&source)
		if err != nil {
			return err
		}
		return e.writeChecked(w, func(w io.Writer) error { return patch(w, in, e) })
	}
	if t.fresh == nil {
		return fmt.Errorf("a %s file is written by updating the one that was opened, and this plan did not come from one; use %s",
			t.name, extensions(e.Source))
	}
	return t.fresh(w, e)
}

// target finds the kind of file with an extension. Where two share one, that which is only written by
// patching needs its source, and no wish for a fresh file.
func (e Export) target(extension string) (chosen target, found bool) {
	for _, t := range targets {
		if t.extension == extension && !e.Fresh && t.patcher(e.Source) != nil {
			return t, true
		}
		if t.extension == extension && chosen.fresh == nil {
			chosen, found = t, true
		}
	}
	return chosen, found
}

// note says what a new file does not carry.
func (t target) note(source *Document) string {
	if t.source != "mspdi" || source == nil {
		return ""
	}
	return mspdi.LeftOut(source.Plan)
}

func (t target) patcher(source *Document) func(io.Writer, *input, Export) error {
	for _, f := range formats {
		if f.name == t.source && source != nil && source.Plan.Format == f.name {
			return f.patch
		}
	}
	return nil
}

func extensions(source *Document) string {
	var list []string
	for _, k := range Kinds(source) {
		if !slices.Contains(list, k.Extension) {
			list = append(list, k.Extension)
		}
	}
	return strings.Join(list, ", ")
}

// check does not verify the starts: the file's own plan may break a rule, and can still be exported.
func (e Export) check() error {
	if e.Model == nil {
		return errors.New("there is no plan to export")
	}
	p := e.Model.Problem
	if e.Timetable != nil {
		return nil
	}
	if len(e.Starts) != len(p.Tasks) {
		return fmt.Errorf("the schedule has %d starts for %d tasks", len(e.Starts), len(p.Tasks))
	}
	for j, start := range e.Starts {
		if start < 0 || start > p.Horizon() {
			return fmt.Errorf("%s starts at period %d, outside the project", p.TaskName(j), start)
		}
	}
	return nil
}

// checkSingleLinks refuses an added link between tasks that the file links already, for a tool that allows them only one.
func (e Export) checkSingleLinks(tool string) error {
	p := e.Model.Plan
	for _, added := range e.Model.AddedLinks() {
		if slices.ContainsFunc(p.Links, func(l plan.Link) bool { return l.From == added.From && l.To == added.To }) {
			return fmt.Errorf("%s cannot hold the added link from %s to %s, since it allows one link between two tasks and they have one already; "+
				"change that link in the file instead, or export as .xlsx or .csv", tool, p.TaskName(added.From), p.TaskName(added.To))
		}
	}
	return nil
}
