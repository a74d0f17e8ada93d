package explain

import (
	"strings"

	"plateau/core/internal/base/words"
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/plan"
	"plateau/core/schedule"
	"plateau/core/study/internal/wording"
)

type interval = worktime.Interval

const (
	never = worktime.Never
	ever  = worktime.Ever
)

// Schedule is a schedule to explain.
type Schedule struct {
	*exact.Schedule
	// Plan is the model that the schedule belongs to, and Options are those that it was made with.
	Plan    *plan.Model
	Options plan.Options
	// Objective is what it was levelled by.
	Objective schedule.Objective
	// Name is what it is called at the start of a sentence, and Finish words its end.
	Name, Finish string
	// Current says that it stands for the file's own dates.
	Current bool
	// OnlyOverload says that its tasks were moved to remove overload, and never for evenness.
	OnlyOverload bool
	// ForcedBy returns the Forces of the schedule that has every task at home.
	ForcedBy func() string

	// namesakes counts the tasks that have each name.
	namesakes map[string]int
}

func (s Schedule) words() wording.Words { return wording.For(s.Plan) }

func (s Schedule) end() int64 { return s.Measures().Finish }

// rows returns the dates of each of the plan's tasks.
func (s Schedule) rows() []interval { return s.Model().RollUp(s.Dates()) }

// name is Name within a sentence.
func (s Schedule) name() string {
	if s.Current {
		return "the " + strings.ToLower(s.Name)
	}
	return strings.ToLower(s.Name)
}

// when completes "finishes …".
func (s Schedule) when() string {
	if w := s.words(); !w.Dated {
		return "after " + w.Length(s.work())
	}
	return "on " + s.Finish
}

// work returns the project's working time up to the finish.
func (s Schedule) work() int64 { return max(s.Model().Axis.Work(s.end()), 0) }

func (s Schedule) quoted(row int) string { return words.Quote(s.words().Row(row)) + s.id(row) }

// withNamesakes returns the schedule ready to tell apart the tasks that share a name.
func (s Schedule) withNamesakes() Schedule {
	s.namesakes = make(map[string]int, len(s.Plan.Plan.Tasks))
	for i := range s.Plan.Plan.Tasks {
		s.namesakes[s.Plan.Plan.Tasks[i].Name]++
	}
	return s
}

// id returns what must follow a row's name to tell it from its namesakes: " (A1020)", or "".
func (s Schedule) id(row int) string {
	if t := &s.Plan.Plan.Tasks[row]; t.Name != "" && t.ID != "" && s.namesakes[t.Name] > 1 {
		return " (" + words.OneLine(t.ID) + ")"
	}
	return ""
}

func amount(a int64) string { return words.Number(exact.Units(a)) }
