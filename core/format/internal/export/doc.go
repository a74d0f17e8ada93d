// Package export writes a schedule as CSV and as an XLSX workbook, in a form that package sheet reads again
// with the same dates and loads.
//
// The schedule is first restated as a plan that a task list can hold (portable.go, loads.go). Tables are made from
// that and from the timetable's exact profiles (schedule.go, use.go, alternatives.go), and then written (csv.go, workbook.go).
package export
