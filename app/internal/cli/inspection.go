package cli

import (
	"strconv"
	"time"

	"plateau/core/plan"
)

// inspectionJSON is the output of inspect. Scripts rely on it: add fields, but change none.
type inspectionJSON struct {
	Format       string         `json:"format"`
	Name         string         `json:"name"`
	Project      string         `json:"project,omitempty"`
	Projects     []string       `json:"projects,omitempty"`
	Period       string         `json:"period"`
	CriticalPath int            `json:"critical_path"`
	Links        int            `json:"links"`
	Tasks        []taskJSON     `json:"tasks"`
	Resources    []resourceJSON `json:"resources"`
	Teams        []teamJSON     `json:"teams"`
	Current      currentJSON    `json:"current"`
	findingsJSON
}

type taskJSON struct {
	ID          string `json:"id"`
	Name        string `json:"name"`
	Summary     bool   `json:"summary"`
	Level       int    `json:"level"`
	Start       moment `json:"start"`
	EarlyStart  moment `json:"early_start"`
	EarlyFinish moment `json:"early_finish"`
	// DurationHours is working time, or clock time for an elapsed duration. Priority is on MS Project's scale.
	DurationHours float64           `json:"duration_hours"`
	Priority      int               `json:"priority"`
	Predecessors  []predecessorJSON `json:"predecessors"`
	Assignments   []assignmentJSON  `json:"assignments"`
}

type predecessorJSON struct {
	ID       string  `json:"id"`
	Type     string  `json:"type"`
	LagHours float64 `json:"lag_hours"`
}

type assignmentJSON struct {
	Resource string  `json:"resource"`
	Units    float64 `json:"units"`
	// Choices lists those who may fill an open place.
	Choices []string `json:"choices,omitempty"`
}

type teamJSON struct {
	Name      string   `json:"name"`
	Resources []string `json:"resources"`
}

// moment is a date in a plan with a calendar, where the zero date is null, and otherwise a period.
type moment struct {
	dated  bool
	date   time.Time
	period int
}

// MarshalJSON implements json.Marshaler.
func (m moment) MarshalJSON() ([]byte, error) {
	switch {
	case !m.dated:
		return []byte(strconv.Itoa(m.period)), nil
	case m.date.IsZero():
		return []byte("null"), nil
	}
	return []byte(strconv.Quote(isoDate(m.date))), nil
}

func (in inspection) json() inspectionJSON {
	model, document := in.scenario.Model(), in.study.Document()
	out := inspectionJSON{
		Format: in.plan.Format, Name: in.plan.Name, Project: document.Project, Projects: document.Projects,
		Period: model.PeriodName(), CriticalPath: in.scenario.CriticalPath(), Links: len(in.plan.Links),
		Tasks: []taskJSON{}, Resources: newResourcesJSON(in.scenario),
		Teams:   each(in.plan.Teams(), func(t plan.Team) teamJSON { return teamJSON{t.Name, resourceNames(in.plan, t.Resources)} }),
		Current: newCurrentJSON(in.scenario), findingsJSON: newFindingsJSON(in.study, nil),
	}
	current := model.Spans(model.Current)
	for j, t := range in.plan.Tasks {
		task := taskJSON{
			ID: t.ID, Name: t.Name, Summary: t.Summary, Level: t.Level,
			Start: moment{period: current[j].From}, EarlyStart: moment{period: in.spans[j].From}, EarlyFinish: moment{period: in.spans[j].To},
			DurationHours: t.Duration.Hours(), Priority: t.Priority.Scale(), Predecessors: []predecessorJSON{}, Assignments: []assignmentJSON{},
		}
		for _, a := range t.Assignments {
			assignment := assignmentJSON{Resource: in.plan.Resources[a.Resource].Name, Units: a.Units}
			if a.Open != nil {
				assignment.Choices = resourceNames(in.plan, a.Open.Resources)
			}
			task.Assignments = append(task.Assignments, assignment)
		}
		if in.plan.Dated() {
			task.Start = moment{dated: true, date: t.Start}
			task.EarlyStart, task.EarlyFinish = moment{dated: true, date: in.dates[j].Start}, moment{dated: true, date: in.dates[j].Finish}
		}
		out.Tasks = append(out.Tasks, task)
	}
	for _, link := range in.plan.Links {
		from, to := &in.plan.Tasks[link.From], &out.Tasks[link.To]
		lag := link.Lag.Hours()
		if link.Percent != 0 {
			lag = from.Duration.Hours() * link.Percent / 100
		}
		to.Predecessors = append(to.Predecessors, predecessorJSON{from.ID, [...]string{"FS", "SS", "FF", "SF"}[link.Type], lag})
	}
	return out
}
