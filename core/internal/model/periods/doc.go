// Package periods is the picture of a plan that the tuned searches work on: a problem in whole periods of
// one calendar, and the way from starts in it back to dates.
//
// The picture is true where Grid.Exact says so. Elsewhere it only guides a search: a task on another calendar
// has the length that it has at its early start, availability is the most during the plan, and loads
// are even. No duration, load, finish or verdict is ever read off it.
package periods
