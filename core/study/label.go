package study

// Label says what is special about a schedule. Its value is its name in JSON.
type Label string

// The labels, in the order in which they are shown.
const (
	// EarliestFit is the earliest schedule without avoidable overload.
	EarliestFit Label = "earliest-fit"
	// SameFinish ends no later than the current plan, with the least avoidable overload.
	SameFinish Label = "same-finish"
	// FewestMoves moves the fewest tasks, and is as good as the recommended schedule on overload and finish.
	FewestMoves Label = "fewest-moves"
	// MostEven is the most level schedule that is as good as the recommended one on overload and finish.
	MostEven Label = "most-even"
	// PriorityFirst is the earliest without avoidable overload in which no task waits for one of lower priority,
	// where that is later than the recommended one. Only WhatIf.Gentle gives it, and MostEven.
	PriorityFirst Label = "priority-first"
	// NoHandOvers is what would be recommended without stand-ins, where that is another schedule.
	NoHandOvers Label = "no-handovers"
	// Knee is the schedule beyond which more time buys little.
	Knee     Label = "knee"
	Cheapest Label = "cheapest"
)

// Name returns the label in plain words.
func (l Label) Name() string {
	switch l {
	case EarliestFit:
		return "Earliest that fits"
	case SameFinish:
		return "Keeps the finish"
	case FewestMoves:
		return "Fewest moves"
	case MostEven:
		return "Most even"
	case PriorityFirst:
		return "Keeps priorities"
	case NoHandOvers:
		return "No hand-overs"
	case Knee:
		return "Best trade-off"
	case Cheapest:
		return "Cheapest"
	}
	return string(l)
}

// Marks words what is special about a schedule, the most important first.
func (a Alternative) Marks() (marks []string) {
	if a.Recommended {
		marks = append(marks, "Recommended")
	}
	for _, l := range a.Labels {
		marks = append(marks, a.LabelName(l))
	}
	return marks
}

// LabelName is Label.Name for one of the schedule's labels, but does not claim to keep a finish that cannot be kept.
func (a Alternative) LabelName(l Label) string {
	if l == SameFinish && a.Timetable.Periods() > a.Scenario.model.CurrentPlan().Periods() {
		return "Earliest finish"
	}
	return l.Name()
}
