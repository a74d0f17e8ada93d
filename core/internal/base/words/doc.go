// Package words puts numbers, lists, dates and lengths of time into the words that a manager reads. It knows
// nothing of plans, so that every package can word its messages alike. Moments and working times are those
// of package worktime, and overload is in hours of one person or machine, or in periods without a calendar.
package words
