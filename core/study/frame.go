package study

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"time"

	"plateau/core/plan"
	"plateau/core/schedule"
)

// frame describes the scenario's model well enough to carry its settings and schedules into another.
func (c *Scenario) frame() storedFrame {
	m := c.model
	f := storedFrame{Fingerprint: fingerprint(m.Problem), Period: int64(m.Period), Tasks: taskKeys(m), Resources: resourceKeys(m)}
	if !m.Plan.Dated() {
		return f
	}
	f.Dates = map[int]time.Time{}
	note := func(periods ...int) {
		for _, period := range periods {
			if _, ok := f.Dates[period]; !ok {
				f.Dates[period] = m.Time(period)
			}
		}
	}
	note(0, c.whatIf.FinishBy)
	for _, pin := range c.whatIf.Options.Pins {
		note(pin.Start)
	}
	for _, found := range c.found {
		note(found.schedule.Starts...)
	}
	for _, starts := range c.seeds {
		note(starts...)
	}
	for _, run := range c.runs {
		note(run.Settings.MaxDuration)
	}
	return f
}

// fingerprint digests all that decides whether a schedule is legal, and how it rates.
func fingerprint(p *schedule.Problem) string {
	hash := sha256.New()
	for _, t := range p.Tasks {
		_, _ = fmt.Fprintln(hash, t.Duration, t.EarliestStart, t.LatestFinish, t.Fixed, t.Demands, t.Barred)
	}
	_, _ = fmt.Fprintln(hash, p.Links)
	for _, r := range p.Resources {
		_, _ = fmt.Fprintln(hash, r.Availability, r.Ceiling, max(r.Scale, 1), r.Weight)
	}
	return hex.EncodeToString(hash.Sum(nil))
}

func taskKeys(m *plan.Model) []string {
	keys := make([]string, len(m.Tasks))
	for j, task := range m.Tasks {
		keys[j] = m.Plan.Tasks[task].ID
	}
	return keys
}

func resourceKeys(m *plan.Model) []string {
	keys := make([]string, len(m.Resources))
	for k, r := range m.Problem.Resources {
		keys[k] = r.Name
	}
	return keys
}

// describes reports whether indices and periods mean the same in the model as in the frame.
func (f storedFrame) describes(m *plan.Model) bool {
	for period, date := range f.Dates {
		if period < 0 || period > m.Problem.Horizon() || !m.Time(period).Equal(date) {
			return false
		}
	}
	return f.Period == int64(m.Period) && f.Fingerprint == fingerprint(m.Problem) && slices.Equal(f.Tasks, taskKeys(m))
}
