// Package gan reads GanttProject files, and writes a schedule back into them.
//
// The file counts in whole working days, which the plan has as 8:00 to 17:00, and gives loads in percent.
// A patch changes only attributes of tasks.
package gan
