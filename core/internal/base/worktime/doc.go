// Package worktime does arithmetic in working time.
//
// A moment is a count of seconds from 1970 on the wall clock, and working time is in seconds too. Time off
// takes no working time, so Friday evening and Monday morning have the same: StartAt gives the later of such
// moments, and FinishAt the earlier. A Clock does not change once its Set has been tabulated.
package worktime
