package mspdi

import (
	"fmt"
	"strings"
	"unicode/utf16"
)

// The most that MS Project takes, in UTF-16 units.
const (
	longestName         = 255
	longestCalendarName = 51
)

// names counts the uses of each name of one kind, in lower case.
type names map[string]int

// unique returns the name cut to a length, and numbered if it is taken.
func (taken names) unique(name string, longest int) string {
	made := shortened(name, longest)
	for first := strings.ToLower(made); taken[strings.ToLower(made)] > 0; {
		taken[first]++
		number := fmt.Sprintf(" (%d)", taken[first])
		made = shortened(name, longest-len(number)) + number
	}
	taken[strings.ToLower(made)]++
	return made
}

func shortened(name string, longest int) string {
	for i, r := range name {
		if longest -= utf16.RuneLen(r); longest < 0 {
			return strings.TrimSpace(name[:i])
		}
	}
	return name
}
