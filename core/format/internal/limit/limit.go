// Package limit states how large a plan may be. Each limit is well above real plans; readers check
// them as they go, so that a file past one is refused before it costs time or memory.
package limit

import (
	"fmt"

	"plateau/core/plan"
)

// Limit is the most there may be of something.
type Limit struct {
	Max  int
	unit string
}

// The limits of every reader.
var (
	FileMB        = Limit{512, "MB"}
	UnpackedMB    = Limit{512, "MB when unpacked"}
	Nesting       = Limit{200, "levels of nesting"}
	Tasks         = Limit{plan.MaxTasks, "tasks"}
	Links         = Limit{plan.MaxLinks, "links"}
	Resources     = Limit{plan.MaxResources, "resources"}
	Assignments   = Limit{2_000_000, "assignments"}
	Calendars     = Limit{2 * plan.MaxResources, "calendars"}
	CalendarDates = Limit{100_000, "holidays or days off"}
	Years         = Limit{200, "years"}
)

// Check returns an error if n is past the limit.
func (l Limit) Check(n int) error {
	if n <= l.Max {
		return nil
	}
	return fmt.Errorf("more than %d %s is past Plateau's limit; correct the file, or split the project into smaller ones", l.Max, l.unit)
}

// MB converts bytes to megabytes, rounding up.
func MB(bytes int64) int { return int((bytes + 1<<20 - 1) >> 20) }
