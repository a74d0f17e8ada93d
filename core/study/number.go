package study

import (
	"time"

	"plateau/core/internal/base/words"
)

// Number words a number with commas between thousands, and with two decimals at most unless it is
// too small to show that way: "1,250", "0.75", "0.004".
func Number(value float64) string { return words.Number(value) }

// Signed words a change: "+9", "−2.5", "±0".
func Signed(change float64) string { return words.Signed(change) }

// Percent words a share of 1 in whole percent, and never as 0% or 100% unless it is: "35%", "under 1%".
func Percent(share float64) string { return words.Percent(share) }

// Cost words an amount of money, without a currency: whole from 100 up.
func Cost(amount float64) string { return words.Cost(amount) }

// Count words a number of things whose plural takes an s: "1 task", "1,200 tasks".
func Count(n int, noun string) string { return words.Count(n, noun) }

// Date words a day in a way that no country misreads: "3 Mar 2026".
func Date(t time.Time) string { return words.Date(t) }

// Days words the days from one moment up to another: "on 3 Mar 2026", "from 3 to 21 May 2026". What ends at
// midnight ends on the day before, and a zero time is an open end.
func Days(from, until time.Time) string { return words.Days(from, until) }
