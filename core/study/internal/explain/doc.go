// Package explain says why a schedule is as it is: who is overloaded, what keeps each task from its old start,
// which tasks set the finish, and what more time would buy.
//
// It reads only the exact model, so all that it says holds to the minute; periods play no part. A reason is
// found by trying the move on a board, and not from how the search came to it. Moments are those of package
// worktime. A task is a node of the model, and a row one of the plan's tasks.
package explain
