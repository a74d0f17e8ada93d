package logic

import "plateau/core/internal/base/worktime"

// Crew is a part of a task's work that follows one calendar.
type Crew struct {
	Clock *worktime.Clock
	Work  int64
	// Opens is the part of Clock in which the work can begin.
	Opens *worktime.Clock
	// Resources lists the plan's resources that work by this calendar, where the task's differ.
	Resources []int
}

// Crews is all of a task's work. The crews set out together, and each goes at its own calendar's pace.
type Crews []Crew

// Start returns the first moment from the given one on at which some crew can begin.
func (cs Crews) Start(from int64) int64 {
	start := int64(ever)
	for i := range cs {
		start = min(start, cs[i].Opens.Next(from))
	}
	return start
}

// first returns Start, and the Finish that follows from it.
func (cs Crews) first(from int64) (start, finish int64) {
	if c := &cs[0]; len(cs) == 1 && c.Opens == c.Clock && c.Work > 0 { // as in most tasks: one conversion serves both
		work := c.Clock.Work(from)
		return c.Clock.StartAt(work), c.Clock.FinishAt(work + c.Work)
	}
	start = cs.Start(from)
	return start, cs.Finish(start)
}

// lastStart returns the last moment up to the given one, in whole grains, at which some crew can begin.
func (cs Crews) lastStart(by, grain int64) int64 {
	start := int64(never)
	for i := range cs {
		start = max(start, cs[i].Opens.Previous(by+grain)-grain)
	}
	return start
}

// Finish returns when the last crew is done.
func (cs Crews) Finish(start int64) int64 {
	finish := start
	for i := range cs {
		finish = max(finish, cs[i].Clock.Add(start, cs[i].Work))
	}
	return finish
}

// wait returns the last moment to which the finish can be put off without a later start.
func (cs Crews) wait(start int64) int64 {
	finish := start
	for i := range cs {
		finish = max(finish, cs[i].Clock.StartAt(cs[i].Clock.Work(start)+cs[i].Work))
	}
	return finish
}

// StartFor returns the last start from which the work is done by the given finish.
func (cs Crews) StartFor(finish int64) int64 {
	start := finish
	for i := range cs {
		start = min(start, cs[i].Clock.Add(finish, -cs[i].Work))
	}
	return start
}
