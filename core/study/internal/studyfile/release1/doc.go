// Package release1 says what the periods and amounts in a study of format 1 meant to the release that saved it.
//
// It is frozen: it repeats that release's arithmetic, faults included, so that a saved schedule keeps the
// dates that its owner saw. It borrows only the plan's graph and calendars from today's model. A task is
// never moved out of its saved period, whatever its links and limits ask for as the plan is read now.
// Moments are those of package worktime.
package release1
