// Package logic holds a plan's links and date limits as a graph in wall-clock time, and computes dates
// on it with unlimited resources. Moments and working times are those of package worktime.
//
// A Network has the links as the file gives them, and computes what the file's own tool would. Rules are
// what every schedule must keep. They are derived so that their early dates always keep them: whatever
// the file's own dates break is eased just enough, and reported.
//
// Dates are a slice with an interval for each node. A task's finish follows from its start, except that it
// waits out time off for a link to its finish, as in the tools.
package logic
