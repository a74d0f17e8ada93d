package gan

import (
	"errors"
	"time"

	"plateau/core/format/internal/limit"
	"plateau/core/internal/base/notes"
	"plateau/core/notice"
	"plateau/core/plan"
)

// linkTypes is indexed by GanttProject's number.
var linkTypes = [...]plan.LinkType{1: plan.StartToStart, 2: plan.FinishToStart, 3: plan.FinishToFinish, 4: plan.StartToFinish}

// priorities leads from GanttProject's number to MS Project's scale. Lowest and highest came later than the others.
var priorities = map[string]int{"3": 100, "0": 300, "1": 500, "2": 700, "4": 900}

var (
	noSuchTask     = notes.Topic{Kind: notice.NotModelled, Text: "A link to a task that is not in the file is ignored"}
	noSuchResource = notes.Topic{Kind: notice.NotModelled, Text: "An assignment of a resource that is not in the file is ignored"}
)

type reader struct {
	*file
	plan     *plan.Plan
	calendar *calendar
	notes    notes.List
	// taskByID and resourceByID index the plan's.
	taskByID, resourceByID map[string]int
}

// Read reads a project.
func Read(data []byte) (*plan.Plan, error) {
	r, err := read(data)
	if err != nil {
		return nil, err
	}
	return r.plan, nil
}

func read(data []byte) (*reader, error) {
	f, err := scan(data)
	if err != nil {
		return nil, err
	}
	r := &reader{
		file:     f,
		plan:     &plan.Plan{Name: f.root.Attr("name"), Day: workday},
		taskByID: map[string]int{}, resourceByID: map[string]int{},
	}
	for _, step := range []func() error{
		r.readStarts, r.readTasks, r.readLinks, r.placeHeldMilestones, r.readResources, r.readAllocations, r.readVacations,
	} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	r.plan.Notes = r.notes.Notices()
	return r, nil
}

// readStarts finds when the project starts, which the file does not say, and reads the calendar from then on.
func (r *reader) readStarts() (err error) {
	if len(r.tasks) == 0 {
		return errors.New("the project has no tasks; add some in GanttProject and save it again")
	}
	var first time.Time
	for _, e := range r.tasks {
		a := attributes{Element: e.Element}
		start := a.date("start")
		if a.err != nil {
			return a.err
		}
		if !e.summary && (first.IsZero() || start.Before(first)) {
			first = start
		}
	}
	if r.calendar, err = readCalendar(r.file, first); err != nil {
		return err
	}
	r.plan.Start = r.calendar.days[0].Add(morning)
	r.plan.Calendars = []plan.Calendar{r.calendar.Calendar}
	return nil
}

func (r *reader) readTasks() error {
	r.plan.Tasks = make([]plan.Task, len(r.tasks))
	for j, e := range r.tasks {
		task, err := r.readTask(e)
		if err != nil {
			return err
		}
		if other, taken := r.taskByID[task.ID]; taken {
			return e.Errorf("task %q has id %q, as has the task on line %d; give each its own", task.Name, task.ID, r.tasks[other].Line)
		}
		r.plan.Tasks[j], r.taskByID[task.ID] = task, j
	}
	return nil
}

func (r *reader) readTask(e taskElement) (plan.Task, error) {
	a := attributes{Element: e.Element}
	task := plan.Task{ID: a.text("id"), Name: a.text("name"), Level: e.level, Summary: e.summary, Typed: !e.summary}
	if task.ID == "" {
		a.fail("id", "a number that no other task has")
	}
	if scale, known := priorities[a.text("priority")]; known { // GanttProject takes any other for normal
		task.Priority = plan.PriorityOf(scale)
	}
	days := 0 // older versions give a milestone one day
	if e.summary || !a.flag("meeting") {
		days = a.whole("duration", -1, 0, limit.Years.Max*366)
	}
	first := r.calendar.index(a.date("start"))
	if first+max(days, 1) > len(r.calendar.days) {
		return task, tooLate(e, &task)
	}
	task.Duration = time.Duration(days) * workday
	task.Start = r.calendar.days[first].Add(morning)
	task.Finish = task.Start
	if days > 0 {
		task.Finish = r.calendar.days[first+days-1].Add(evening)
	}
	if a.text("thirdDate-constraint") == "1" && a.text("thirdDate") != "" {
		task.Constraints = []plan.Constraint{{Kind: plan.StartNoEarlier, Date: a.date("thirdDate").Add(morning)}}
	}
	if complete := a.number("complete", 0, 0, 100); complete > 0 && !e.summary {
		task.ActualStart = task.Start
		if complete == 100 {
			task.ActualFinish = task.Finish
		}
	}
	return task, a.err
}

func tooLate(e taskElement, task *plan.Task) error {
	return e.Errorf("task %q ends more than %d years after the project's start, which is past Plateau's limit; correct its dates",
		task.Name, limit.Years.Max)
}

func (r *reader) readLinks() error {
	pulled := make([]bool, len(r.tasks))
	longest := limit.Years.Max * 366
	for _, e := range r.links {
		a := attributes{Element: e.Element}
		to, found := r.taskByID[a.text("id")]
		link := plan.Link{
			From: e.from, To: to,
			Type: linkTypes[a.whole("type", 2, 1, 4)],
			Lag:  time.Duration(a.whole("difference", 0, -longest, longest)) * workday,
		}
		switch {
		case a.err != nil:
			return a.err
		case !found:
			r.notes.Task(noSuchTask, e.from, r.plan.Tasks[e.from].Name)
		default:
			r.plan.Links = append(r.plan.Links, link)
			pulled[to] = pulled[to] || a.text("hardness") != "Rubber"
		}
	}
	r.keepTypedStarts(pulled)
	return nil
}

// keepTypedStarts anchors the tasks that wait for others, but that GanttProject does not pull back to them:
// only a strong link of the task's own does that, not a rubber one nor a link to its summary.
func (r *reader) keepTypedStarts(pulled []bool) {
	waits := make([]bool, len(r.tasks))
	for _, l := range r.plan.Links {
		waits[l.To] = true
	}
	var above []int
	for j := range r.plan.Tasks {
		task := &r.plan.Tasks[j]
		above = append(above[:task.Level], j)
		waits[j] = waits[j] || task.Level > 0 && waits[above[task.Level-1]]
		if task.Typed && waits[j] && !pulled[j] {
			task.Constraints = append(task.Constraints, plan.Constraint{Kind: plan.TypedStart, Date: task.Start})
		}
	}
}

func (r *reader) readResources() error {
	roles := r.roleNames()
	for k, e := range r.resources {
		a := attributes{Element: e}
		id := a.text("id")
		if _, taken := r.resourceByID[id]; taken {
			a.fail("id", "a number that no other resource has")
		}
		resource := plan.Resource{Name: a.text("name"), Availability: 1, Team: roles[a.text("function")]}
		if rate := e.Child("rate"); rate != nil && a.err == nil {
			a = attributes{Element: rate}
			resource.DailyRate = a.number("value", 0, 0, 1e15)
		}
		if a.err != nil {
			return a.err
		}
		r.plan.Resources = append(r.plan.Resources, resource)
		r.resourceByID[id] = k
	}
	return nil
}

func (r *reader) readAllocations() error {
	for _, e := range r.allocations {
		a := attributes{Element: e}
		units := a.load() / 100
		j, taskFound := r.taskByID[a.text("task-id")]
		k, resourceFound := r.resourceByID[a.text("resource-id")]
		switch {
		case a.err != nil:
			return a.err
		case !taskFound: // it loads nobody
		case !resourceFound:
			r.notes.Task(noSuchResource, j, r.plan.Tasks[j].Name)
		case units > 0:
			r.plan.Tasks[j].Assignments = append(r.plan.Tasks[j].Assignments, plan.Assignment{Resource: k, Units: units})
		}
	}
	return nil
}

// readVacations leaves nobody available on days off. GanttProject does not stretch a task over them.
func (r *reader) readVacations() error {
	for _, e := range r.vacations {
		a := attributes{Element: e}
		from, until := a.date("start"), a.date("end") // the end is the day of return
		if a.err != nil {
			return a.err
		}
		if k, found := r.resourceByID[a.text("resourceid")]; found && until.After(from) {
			r.plan.AvailabilityPeriods = append(r.plan.AvailabilityPeriods, plan.AvailabilityPeriod{Resource: k, From: from, Until: until})
		}
	}
	return nil
}
