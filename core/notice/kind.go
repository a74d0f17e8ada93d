package notice

import "slices"

// Kind says what a notice or an error is about. The zero value only informs.
type Kind string

// The kinds of notice that only inform.
const (
	Information Kind = ""
	// Assumed is a choice made where the file is silent, and Rounded a value that was rounded.
	Assumed Kind = "assumed"
	Rounded Kind = "rounded"
	// LeftOut is something in the file that has no bearing on levelling, and is not read.
	LeftOut Kind = "left-out"
)

// The kinds of notice that change the answer.
const (
	// DoubtfulLimit is an availability that looks like a tool's default, and waits for the user's word.
	DoubtfulLimit Kind = "doubtful-limit"
	// TightLimit is an availability that is levelled as it stands, although that more than doubles the plan.
	TightLimit Kind = "tight-limit"
	// NoFit says why no schedule fits, and DeadlinesForbidFit that one would if deadlines could slip.
	NoFit              Kind = "no-fit"
	DeadlinesForbidFit Kind = "deadlines-forbid-fit"
	// Unavoidable is overload that no schedule can remove.
	Unavoidable Kind = "unavoidable"
	// UnmetDate is a deadline, constraint, pin or must-finish date that cannot be met.
	UnmetDate Kind = "unmet-date"
	// BrokenRule is a rule that a saved schedule breaks.
	BrokenRule       Kind = "broken-rule"
	BeforeStatusDate Kind = "before-status-date"
	// OtherProjects is load from the file's other projects, counted or not.
	OtherProjects Kind = "other-projects"
	NotLevelled   Kind = "not-levelled"
	NoAssignments Kind = "no-assignments"
	// NotModelled is something in the file that bears on dates or loads, and that schedules do not reflect.
	NotModelled Kind = "not-modelled"
)

// The kinds of error.
const (
	// BadInput is a file or a setting that cannot be used as it is.
	BadInput Kind = "bad-input"
	// NoSchedule says that the limits allow no schedule, or that none was found.
	NoSchedule Kind = "no-schedule"
)

// changing lists the kinds that change the answer, the most pressing first.
var changing = []Kind{
	BadInput, NoSchedule, DoubtfulLimit, NoFit, DeadlinesForbidFit, BrokenRule, NoAssignments, Unavoidable,
	TightLimit, UnmetDate, BeforeStatusDate, OtherProjects, NotLevelled, NotModelled,
}

// ChangesAnswer reports whether acting on a notice of this kind could give other schedules.
func (k Kind) ChangesAnswer() bool { return slices.Contains(changing, k) }

func (k Kind) urgency() int {
	if i := slices.Index(changing, k); i >= 0 {
		return i
	}
	return len(changing)
}
