package worktime

import (
	"slices"
	"testing"

	"pgregory.net/rapid"

	"plateau/core/internal/testkit/property"
)

const (
	minute = 60
	days   = 35
)

// minutes says for each minute of some weeks whether there is work in it.
type minutes []bool

func drawShifts(t *rapid.T) (shifts []Interval) {
	for range rapid.IntRange(0, 2).Draw(t, "shifts") {
		end := rapid.OneOf(rapid.SampledFrom([]int64{0, 8 * 60, 17 * 60, 24 * 60}), rapid.Int64Range(0, 24*60))
		a, b := end.Draw(t, "from"), end.Draw(t, "to")
		shifts = append(shifts, Between(min(a, b)*minute, max(a, b)*minute))
	}
	return shifts
}

// drawCalendar draws a calendar with some work in every usual week, and lists its minutes from a midnight on.
func drawCalendar(t *rapid.T, origin int64) (c Calendar, works minutes) {
	for day := range c.Week {
		c.Week[day] = drawShifts(t)
	}
	sure := &c.Week[rapid.IntRange(0, 6).Draw(t, "sure day")]
	*sure = append(*sure, Between(9*Hour, 10*Hour))
	c.Outside = c.Week
	for range rapid.IntRange(0, 4).Draw(t, "exceptions") {
		from := origin + Day*rapid.Int64Range(0, days).Draw(t, "first day")
		c.Exceptions = append(c.Exceptions, Exception{Days: Between(from, from+Day*rapid.Int64Range(1, 9).Draw(t, "days")), Shifts: drawShifts(t)})
	}
	works = make(minutes, days*Day/minute)
	for midnight := origin; midnight < origin+days*Day; midnight += Day {
		shifts := c.Week[Time(midnight).Weekday()]
		for _, e := range c.Exceptions {
			if e.Days.Start <= midnight && midnight < e.Days.Finish {
				shifts = e.Shifts
			}
		}
		for _, s := range shifts {
			for at := s.Start; at < s.Finish; at += minute {
				works[(midnight-origin+at)/minute] = true
			}
		}
	}
	return c, works
}

func (m minutes) join(other minutes, keep func(a, b bool) bool) minutes {
	joined := make(minutes, len(m))
	for i := range m {
		joined[i] = keep(m[i], other[i])
	}
	return joined
}

func TestClocksAgreeWithCountingMinutes(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		origin := Day * rapid.SampledFrom([]int64{20_000, 3, -17, -9_001}).Draw(t, "origin")
		set := NewSet()
		first, a := drawCalendar(t, origin)
		second, b := drawCalendar(t, origin)
		x, y := set.Of(first), set.Of(second)
		clocks := []*Clock{x, set.Union(x, y), set.Overlap(x, y), set.Without(x, y)}
		lists := []minutes{
			a, a.join(b, func(a, b bool) bool { return a || b }), a.join(b, func(a, b bool) bool { return a && b }), a.join(b, func(a, b bool) bool { return a && !b }),
		}
		if set.Of(first) != x {
			t.Fatal("one calendar has two clocks")
		}
		if rapid.Bool().Draw(t, "tabulated") {
			set.Tabulate(Between(origin+rapid.Int64Range(-Week, 2*Week).Draw(t, "table's start"), origin+rapid.Int64Range(2*Week, 6*Week).Draw(t, "table's end")))
		}
		for i, c := range clocks {
			if c != nil {
				checkClock(t, c, lists[i], origin)
			} else if slices.Contains(lists[i], true) {
				t.Fatalf("clock %d is missing", i)
			}
		}
	})
}

func checkClock(t *rapid.T, c *Clock, works minutes, origin int64) {
	// starts holds the start of each working minute.
	var starts []int64
	listed := make(minutes, len(works))
	for s := range c.Shifts(Between(origin, origin+days*Day)) {
		for at := s.Start; at < s.Finish; at += minute {
			listed[(at-origin)/minute] = true
		}
	}
	if !slices.Equal(listed, works) {
		t.Fatal("Shifts yields other minutes than those with work")
	}
	for i, working := range works {
		if working {
			starts = append(starts, origin+int64(i)*minute)
		}
	}
	step := rapid.IntRange(-2000, 2000).Draw(t, "minutes to add")
	for i, done := 0, 0; i < len(works); i++ {
		if edge := i > 0 && works[i] != works[i-1] || i+1 < len(works) && works[i] != works[i+1]; edge || i%97 == 0 {
			checkMoment(t, c, origin, origin+int64(i)*minute, starts, done, step)
		}
		if works[i] {
			done++
		}
	}
}

// checkMoment checks all conversions at a moment before which so many of the working minutes are done.
func checkMoment(t *rapid.T, c *Clock, origin, at int64, starts []int64, done, step int) {
	check := func(what string, got, want int64) {
		if got != want {
			t.Fatalf("at %v, %s is %d, not %d", Time(at), what, got, want)
		}
	}
	check("the work done", c.Between(origin, at), int64(done)*minute)
	if done < len(starts) {
		check("Next", c.Next(at), starts[done])
		check("a second later", c.Add(at, 1), starts[done]+1)
	}
	if done > 0 {
		check("Previous", c.Previous(at), starts[done-1]+minute)
	}
	switch to := done + step; {
	case step > 0 && to <= len(starts):
		check("later", c.Add(at, int64(step)*minute), starts[to-1]+minute)
	case step < 0 && to >= 0:
		check("earlier", c.Add(at, int64(step)*minute), starts[to])
	}
	check("no time later", c.Add(at, 0), at)
}

func TestClocksAreOneExactlyIfTheyWorkAlike(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		const origin = 20_000 * Day
		first, _ := drawCalendar(t, origin)
		set, second := NewSet(), first
		off := func() Exception {
			from := origin + Day*rapid.Int64Range(0, days).Draw(t, "day off")
			return Exception{Days: Between(from, from+Day)}
		}
		first.Exceptions = append(slices.Clone(first.Exceptions), off())
		second.Exceptions = append(slices.Clone(second.Exceptions), off())
		x, y, span := set.Of(first), set.Of(second), Between(origin, origin+2*days*Day)
		apart := func(c Calendar) *Clock { return NewSet().Of(c) }
		alike := true
		for at := span.Start; at <= span.Finish; at += Day {
			alike = alike && apart(first).Between(origin, at) == apart(second).Between(origin, at)
		}
		if (x == y) != alike {
			t.Fatalf("the clocks are one: %v; they work alike: %v", x == y, alike)
		}
	})
}
