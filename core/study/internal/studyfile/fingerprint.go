package studyfile

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash"
	"math"
	"slices"

	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/plan"
)

// Fingerprint digests what decides whether a schedule is legal and how it rates: the periods, and the dated
// model's limits, links, calendars and loads. Saved studies hold this digest, so it must never change for a model
// that a release could build. Give anything new a section of its own, and write that only where it is in use.
func Fingerprint(m *plan.Model) string {
	g := periods.Of(m)
	finish := max(g.Current().Measures().Finish, g.Earliest().Measures().Finish)
	d := &digest{hash: sha256.New(), clocks: map[*worktime.Clock]int64{}, span: worktime.Between(g.Start, finish+52*worktime.Week)}
	d.section(PeriodsFingerprint(m.Problem))
	d.section("project")
	d.numbers(d.clock(g.Axis.Clock), g.Axis.Period, g.Start, g.Status, g.MustFinish, g.Range.Start, g.Range.Finish)
	d.tasks(g.Model)
	d.resources(g.Model)
	d.loads(g.Model)
	d.crews(m)
	return hex.EncodeToString(d.hash.Sum(nil))
}

type digest struct {
	hash hash.Hash
	// clocks numbers those that have been written, each with its shifts during span.
	clocks map[*worktime.Clock]int64
	span   worktime.Interval
	buffer []byte
}

func (d *digest) section(name string) { _, _ = d.hash.Write([]byte(name)) } // a hash does not fail

// numbers writes a list, with its length.
func (d *digest) numbers(list ...int64) {
	d.buffer = binary.AppendVarint(d.buffer[:0], int64(len(list)))
	for _, n := range list {
		d.buffer = binary.AppendVarint(d.buffer, n)
	}
	_, _ = d.hash.Write(d.buffer)
}

// clock returns a clock's number, and writes its shifts if it is new.
func (d *digest) clock(c *worktime.Clock) int64 {
	number, known := d.clocks[c]
	if !known {
		number = int64(len(d.clocks))
		d.clocks[c] = number
		for shift := range c.Shifts(d.span) {
			d.numbers(shift.Start, shift.Finish)
		}
	}
	return number
}

func bit(set bool) int64 {
	if set {
		return 1
	}
	return 0
}

func (d *digest) tasks(m *exact.Model) {
	d.section("tasks")
	for v, node := range m.Nodes {
		d.numbers(m.Stored[v].Start, m.Early[v].Start, m.Early[v].Finish, node.Latest.Start, node.Latest.Finish, node.Deadline, bit(node.Started), bit(node.Late))
		for _, crew := range node.Crews {
			d.numbers(d.clock(crew.Clock), crew.Work)
		}
		for _, e := range node.In {
			d.numbers(int64(e.From), bit(e.FromStart), bit(e.ToFinish), e.Lag, d.clock(e.Clock))
		}
	}
	for _, priority := range m.Priority {
		d.numbers(int64(priority))
	}
}

func (d *digest) resources(m *exact.Model) {
	d.section("resources")
	for _, r := range m.Resources {
		d.numbers(r.Ceiling, int64(math.Round(r.Weight*exact.Unit)), bit(r.Levelled))
		for _, step := range r.Available {
			d.numbers(step.From, step.Amount)
		}
	}
}

func (d *digest) loads(m *exact.Model) {
	d.section("loads")
	for _, demand := range m.Demands {
		for _, p := range demand.Pieces {
			d.numbers(int64(demand.Row), int64(demand.Resource), d.clock(demand.Clock), p.From, p.To, p.Amount)
		}
	}
	for _, b := range m.Bookings {
		d.numbers(int64(b.Resource), d.clock(b.Clock), b.From, b.To, b.Amount)
	}
}

// crews writes who may fill each place, whether that is a hand-over, and by which calendar they would work.
func (d *digest) crews(m *plan.Model) {
	if !slices.ContainsFunc(m.Tasks, m.HasCandidates) {
		return
	}
	d.section("crews")
	for _, task := range m.Tasks {
		for place, candidates := range m.Candidates(task) {
			open := m.Plan.Tasks[task].Assignments[place].Open
			d.numbers(int64(task), int64(place), int64(m.Plan.Tasks[task].Follows))
			d.numbers(each(candidates, func(k int) int64 { return 2*int64(k) + bit(open != nil && slices.Contains(open.Resources, k)) })...)
		}
	}
	span := plan.Dates{Start: worktime.Time(d.span.Start), Finish: worktime.Time(d.span.Finish)}
	written := make([]bool, len(m.Plan.Calendars))
	for _, r := range m.Plan.Resources {
		d.numbers(int64(r.Calendar))
		if r.Calendar >= len(written) || written[r.Calendar] {
			continue
		}
		written[r.Calendar] = true
		for shift := range m.Plan.Calendars[r.Calendar].Clock().Shifts(span) {
			d.numbers(shift.Start.Unix(), shift.Finish.Unix())
		}
	}
}
