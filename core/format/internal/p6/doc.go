// Package p6 says what Primavera P6's data mean, whichever file they came in. Packages xer and p6xml
// fill its Tables; Read makes a plan of one project, and Project.Updates turns a schedule back into
// values for the rows, which those packages write into the file.
//
// Tables, fields and codes have the names of P6's database, which XER files use; start_date and
// end_date are the dates that XML adds to activities and assignments. Durations, lags and labour are
// hours, and a rate of 1 per hour is one person or machine.
//
// The order of assignments, bookings and holidays differs between the formats, so the plan has its own.
// A value is checked only when the plan depends on it, so that nothing unused can refuse a file.
package p6
