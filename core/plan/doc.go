// Package plan holds a project as a manager knows it: an outline of tasks with links, resources, calendars
// and dates. A Model is a plan made ready for levelling, and a Timetable one schedule of it.
//
// The truth is wall-clock time. Periods are a search's means: they never change a duration, a load, a
// finish or a verdict. Every time.Time is a wall-clock time in UTC, since plans have no time zones, and the
// zero time means "not set". Amounts are in people or machines.
//
// The files named compile… translate a plan for the packages behind this one: working time, the logic of
// links and early dates, the exact model of loads, and periods.
package plan
