// Package help finds the few changes to a plan's options that buy the most for a schedule's date: more of one
// resource for a while, the least more of each with which the date fits, or deadlines that slip.
//
// Every offer comes with a verified schedule that keeps its promise. Its gain is against the unchanged plan,
// which is searched before the changes and again after them, from all that they found: what a change owes to a
// lucky search therefore goes to the plan as well. Doubtful limits are waited for no more than a recommendation does.
//
// Moments are those of package worktime, amounts are in people or machines, and overload is as in package exact.
package help
