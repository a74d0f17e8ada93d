// Package money prices a schedule: the peak of each resource is held, at its daily rate, for every working day
// from the project's start to the schedule's finish, and each of those days may have a cost of its own.
//
// Peaks and days are exact, so half a day costs half. Amounts have no currency, and are never negative or infinite.
package money
