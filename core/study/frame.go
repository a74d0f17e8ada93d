package study

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"strings"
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
		note(found.schedule.InPeriods().Starts...)
	}
	for _, seed := range c.seeds {
		note(c.grid().Starts(seed)...)
	}
	for _, run := range c.runs {
		note(run.Settings.MaxDuration)
	}
	return f
}

// fingerprint digests all that decided, in version 1, whether a schedule is legal and how it rates.
// Saved studies hold this digest, so the text that it hashes must never change.
func fingerprint(p *schedule.Problem) string {
	hash := sha256.New()
	for _, t := range p.Tasks {
		demands := listOf(t.Demands, func(d schedule.Demand) string { return fmt.Sprintf("{%d %d}", d.Resource, d.Amount) })
		barred := listOf(t.Barred, func(s schedule.Span) string { return fmt.Sprintf("{%d %d}", s.From, s.To) })
		_, _ = fmt.Fprintf(hash, "%d %d %d %t %s %s\n", t.Duration, t.EarliestStart, t.LatestFinish, t.Fixed, demands, barred)
	}
	_, _ = fmt.Fprintln(hash, listOf(p.Links, func(l schedule.Link) string { return fmt.Sprintf("{%d %d %d}", l.From, l.To, l.Distance) }))
	for _, r := range p.Resources {
		_, _ = fmt.Fprintf(hash, "%d %d %d %g\n", r.Availability, r.Ceiling, max(r.Scale, 1), r.Weight)
	}
	return hex.EncodeToString(hash.Sum(nil))
}

func listOf[T any](items []T, word func(T) string) string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = word(item)
	}
	return "[" + strings.Join(words, " ") + "]"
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
