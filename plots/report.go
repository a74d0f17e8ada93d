package plots

import (
	"io"
	"math"
	"slices"
	"strings"

	"plateau/core/notice"
	"plateau/core/plan"
	"plateau/core/study"
	"plateau/plots/internal/paint"
	"plateau/plots/internal/plotters"
)

// report is the PDF of one schedule.
type report struct {
	study *study.Study
	study.Alternative
	*pages
	outline *outline
	words   study.Words
}

func (r report) write(w io.Writer) (missing string, err error) {
	name, schedule := planName(r.study), ScheduleOf(r.Alternative)
	gantt := schedule.Gantt()
	r.outline, r.pages = gantt.outline(), &pages{pdf: paint.NewPDF(pageWidth, pageHeight, name+": "+r.Name())}
	r.words = r.outline.words
	// The study's notices are those of its active scenario.
	notes := r.study.Activate(slices.Index(r.study.Scenarios(), r.Scenario)).Notes()

	r.summary(name)
	r.choices()
	r.warnings(notes)
	r.overloads()
	r.unavoidable()
	r.slips()
	r.tradeOff()
	view := View{Names: r.outline.namesWidth(0.44 * pageWidth)}
	r.paginate("Schedule", gantt, gantt.legend(&light), view, len(gantt.shown()), rowHeight)
	if profiles := schedule.profilesToPrint(); len(profiles.loads) > 0 {
		view.Names, profiles.panelHeight = exportNames, exportPanel
		r.paginate("Resource profiles", profiles, profiles.legend(&light), view, len(profiles.loads), exportPanel)
	}
	r.reassignments()
	r.moves()
	r.assumptions(notes)

	missing = r.finish(name + " · " + r.Name() + " · made with Plateau")
	_, err = w.Write(r.pdf.Bytes())
	return missing, err
}

// paginate draws a chart of equal rows on as many pages as it needs, each with the dates and the legend.
func (r report) paginate(section string, chart Chart, legend *plotters.Legend, view View, rows int, height float64) {
	fixed := headerHeight(r.words) + legend.Height(r.free.Width())
	r.begin(section, 32+fixed+float64(rows)*height)
	for done := 0; done < rows; {
		r.need(fixed + height)
		count := min(rows-done, max(1, int(math.Floor((r.free.Height()-fixed)/height))))
		view.Y = Range{float64(done) * height, float64(done+count) * height}
		chart.draw(r.canvas, r.take(fixed+view.Y.Length()), view, &light)
		done += count
	}
}

func (r report) moves() {
	moves := r.Moves()
	r.begin("Moved tasks", 160)
	if len(moves) == 0 {
		r.paragraph("", "Every task starts as in the current plan.", light.text())
		return
	}
	date := 9.0
	rows, names := make([][]string, len(moves)), distinctNames(r.Scenario.Model())
	for i, m := range moves {
		rows[i] = []string{names[m.Task], m.FromText, m.ToText, m.By, m.Reason}
		date = max(date, (light.text().Width(m.FromText)+26)/10)
	}
	r.table([]field{
		{"Task", 22, paint.Left}, {"Current start", date, paint.Left}, {"New start", date, paint.Left},
		{"Moved", 14.5, paint.Left}, {"Why", 63.5 - 2*date, paint.Left},
	}, rows, -1)
}

// distinctNames names the problem's tasks, after their summary where several have one name.
func distinctNames(m *plan.Model) []string {
	words, parents := study.WordsFor(m), m.Plan.Parents()
	names, uses := make([]string, len(m.Problem.Tasks)), map[string]int{}
	for task := range names {
		names[task] = words.Task(task)
		uses[names[task]]++
	}
	for task, row := range m.Tasks {
		if uses[names[task]] > 1 && parents[row] >= 0 {
			names[task] = m.Plan.Tasks[parents[row]].Name + " › " + names[task]
		}
	}
	return names
}

func (r report) assumptions(notes []notice.Notice) {
	lines := []string{
		"Source: " + r.study.Document().Name + ". Settings: " + strings.TrimSuffix(r.Scenario.Label(), ".") + ".",
		"Resource use is levelled by " + strings.ToLower(r.Objective.Name()) + ", summed over the resources. " + r.means(),
	}
	if staffing := r.Scenario.Staffing(); len(staffing) > 0 {
		lines = append(lines, "Who may take which tasks: "+strings.Join(staffing, "; ")+".")
	}
	// The label counts the starts and links beyond the first few.
	if steering := r.Scenario.Steering(); slices.ContainsFunc(steering, func(s string) bool { return !strings.Contains(r.Scenario.Label(), s) }) {
		lines = append(lines, "Set by hand: "+strings.Join(steering, "; ")+".")
	}
	if r.words.Dated() && limited(r.outline.Model) {
		lines = append(lines, "Overload is load above availability, summed over time and resources: two people too many for three hours are six hours of overload.")
	}
	if tolerance := r.outline.Model.Tolerance(); tolerance > 0 {
		lines = append(lines, "A load up to "+study.Number(100*tolerance)+"% above availability is tolerated, and is not counted as overload. The charts draw the availability itself.")
	}
	if r.ID != study.CurrentID {
		origin := "This schedule was found by " + study.MethodName(r.Method) + ", and checked against every link, date constraint and ceiling. "
		switch {
		case r.Fault != nil:
			lines = append(lines, "This schedule breaks a rule: "+r.Fault.Error()+".")
		case r.Optimal:
			lines = append(lines, origin+"It meets its lower bound, so it is optimal for its duration.")
		default:
			lines = append(lines, origin+"It is not proven optimal.")
		}
	}
	if r.Scenario.HasMoney() {
		lines = append(lines, "Cost is that of holding each resource at its peak for the whole project, plus the cost per project day.")
	}
	if fault := r.Scenario.CurrentFault(); fault != nil {
		lines = append(lines, "The current plan breaks a rule: "+fault.Error()+".")
	}
	for _, n := range notes {
		if !n.Kind.ChangesAnswer() {
			lines = append(lines, n.Text)
		}
	}
	r.bullets("Assumptions", lines)
}

// freedom says what levelling may change.
func (r report) freedom() string {
	if m := r.outline.Model; slices.ContainsFunc(m.Tasks, m.HasCandidates) {
		return "Tasks keep their work. Their starts move, and an unstarted task may go, whole, to another resource that is allowed to take it."
	}
	return "Tasks keep their durations and their resources: only their starts move."
}
