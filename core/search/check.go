package search

import "plateau/core/schedule"

// Check reports the first of the settings that a search of the problem would refuse.
func (s Settings) Check(p *schedule.Problem) error { return s.withDefaults().check(p) }
