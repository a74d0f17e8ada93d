// Package rating rates the schedules that several methods found against each other, and says what the
// ratings mean. A schedule is a point: its finish, in working time and to the second, and its value on one
// objective. All the schedules that are rated together belong to one model.
package rating
