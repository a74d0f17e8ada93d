// Package levelling searches for a plan's schedules in wall-clock time.
//
// HRCR and SPEA2 search in periods, and each of their schedules is then placed exactly. Refine does the same
// with a part of its budget where the periods are exact, and spends the rest on the exact model: it orders
// tasks for the earliest fit, and shifts them for the least overload, the most level use and the fewest moves.
// On a tiny plan, it first tries every schedule.
//
// Workers run in rounds, each with its own random numbers and an equal part of the work, and their results are
// taken in a fixed order: a budget in schedules always gives the same result. Schedules leave a search only
// through its pool, which has each of them verified on its dates.
package levelling
