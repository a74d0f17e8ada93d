package mpp_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/format"
	"plateau/core/format/internal/mpp"
	"plateau/core/plan"
)

var releases = []int{9, 12, 14}

func read(t *testing.T, f *file) *plan.Plan {
	t.Helper()
	d, err := format.Read("shed.bin", f.bytes(), format.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return d.Plan
}

func same[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

// holds checks that a text has the parts in their order.
func holds(t *testing.T, text string, parts ...string) {
	t.Helper()
	rest, found := text, false
	for _, part := range parts {
		if _, rest, found = strings.Cut(rest, part); !found {
			t.Errorf("%q is missing or out of place in %s", part, text)
			return
		}
	}
}

func converted(t *testing.T, f *file) string {
	t.Helper()
	xml, err := mpp.Convert(f.bytes())
	if err != nil {
		t.Fatal(err)
	}
	return string(xml)
}

func TestEveryReleaseGivesThePlan(t *testing.T) {
	for _, release := range releases {
		p := read(t, shed(release))
		same(t, "format and name", p.Format+" "+p.Name, "mpp Shed")
		same(t, "start", p.Start, march(1, 8))
		same(t, "tasks", len(p.Tasks), 3)
		wall := p.Tasks[1]
		same(t, "task", fmt.Sprint(wall.ID, wall.Name, wall.Duration, wall.Start, wall.Finish), fmt.Sprint("2", "Wall <é>", 24*time.Hour, march(1, 8), march(3, 17)))
		same(t, "units", wall.Assignments[0].Units, 1)
		same(t, "assignments without a resource", len(p.Tasks[2].Assignments), 0)
		same(t, "links", p.Links, []plan.Link{{From: 1, To: 2}})
		same(t, "resources", p.Resources, []plan.Resource{{Name: "Mason", Availability: 1, DailyRate: 320}})
		same(t, "week", p.Calendars[0].Week, plan.StandardCalendar().Week)
		same(t, "notices", p.Notices, nil)
	}
}

func TestTasksComeInThePlansOrder(t *testing.T) {
	f := shed(14)
	f.tasks[1][1145] = 2.5 // Dig was moved, and its ID is stale
	f.tasks = append(f.tasks, task(4, "Gone", 1, 1).with(fields{state: deleted}), fields{state: stub, 86: 9, 23: 2})
	f.links = append(f.links, fields{0: 2, 2: 4, 5: 3}, fields{0: 3, 2: 3, 5: 3}, fields{0: 4, 2: 0, 5: 3}, fields{0: 5, 2: 1, 5: 3, state: deleted})
	f.assignments = append(f.assignments, assignment(4, f.tasks[4], 1))
	holds(t, converted(t, f), "<UID>2</UID><ID>1</ID>", "<UID>9</UID><ID>2</ID><IsNull>1</IsNull></Task>", "<UID>1</UID><ID>3</ID>", "<UID>3</UID><ID>4</ID>")
	p := read(t, f)
	same(t, "tasks", len(p.Tasks), 3)
	same(t, "links", p.Links, []plan.Link{{From: 0, To: 2}})

	f = shed(9)
	f.tasks[1][23], f.tasks[2][23] = 2, 1
	same(t, "first by ID", read(t, f).Tasks[0].ID, "2")
}

func TestRowsPastTheCountAreLeftovers(t *testing.T) {
	f := shed(14)
	f.tasks = append(f.tasks, task(3, "Roof", 9, 1))
	streams := f.streams()
	streams["   114/TBkndTask/FixedMeta"][8]--
	got, err := mpp.Read(compound(streams))
	if err != nil {
		t.Fatal(err)
	}
	same(t, "start", got.Plan.Tasks[2].Start, march(4, 8))
}

func TestTaskFields(t *testing.T) {
	f := shed(14)
	f.tasks[1] = f.tasks[1].with(fields{1280: true, 1283: march(8, 8), 1284: march(8, 12), 1288: 4 * hourTicks, 1289: uint16(5)})
	f.tasks[2] = f.tasks[2].with(fields{1283: march(8, 8), 1288: 1, 17: uint16(4), 18: march(2, 8), 437: march(9, 17), 20: 14400, 178: uint16(8), 25: uint16(700)})
	f.tasks[3] = f.tasks[3].with(fields{181: uint16(8 + 32), 32: uint16(50), 41: march(4, 8)})
	f.tasks = append(f.tasks,
		task(4, "Off", 1, 1).with(fields{1279: false}),
		task(5, "Undated", 1, 2).with(fields{1280: true, 1288: -1}),
		task(6, "Phase", 1, 1).with(fields{92: true}), task(7, "Inserted", 1, 1).with(fields{92: true, 249: uint16(2)}))
	tasks := read(t, f).Tasks
	same(t, "manual", fmt.Sprint(tasks[0].Manual, tasks[0].Start, tasks[0].Duration), fmt.Sprint(true, march(8, 8), 4*time.Hour))
	same(t, "automatic", fmt.Sprint(tasks[1].Manual, tasks[1].Start, tasks[1].Duration), fmt.Sprint(false, march(1, 8), 24*time.Hour))
	same(t, "constraint", tasks[1].Constraints, []plan.Constraint{{Kind: plan.StartNoEarlier, Date: march(2, 8), Mandatory: true}})
	same(t, "deadline", tasks[1].Deadline, march(9, 17))
	same(t, "delay", tasks[1].Delay, 24*time.Hour)
	same(t, "elapsed and started", fmt.Sprint(tasks[2].Elapsed, tasks[2].ActualStart), fmt.Sprint(true, march(4, 8)))
	same(t, "inactive", tasks[3].Kind, plan.Inactive)
	same(t, "manual without typed values", fmt.Sprint(tasks[4].Start, tasks[4].Duration), fmt.Sprint(march(1, 8), 16*time.Hour))
	same(t, "priority", tasks[1].Priority, plan.PriorityOf(700))
	holds(t, strings.Join(read(t, f).Notices, " "), "paths of other projects", `"Inserted"`)
	xml := converted(t, f)
	holds(t, xml, "Inserted", "<OutlineNumber>6.1<", "<IsSubproject>1<")
	same(t, "inserted projects", strings.Count(xml, "<IsSubproject>"), 1)
}

func TestLinks(t *testing.T) {
	f := shed(12)
	f.links = []fields{
		{0: 1, 2: 1, 5: 2, 7: uint16(3), 9: -dayTicks, 10: uint16(21)},
		{0: 2, 2: 1, 5: 3, 7: uint16(0), 9: 14400, 10: uint16(8)},
		{0: 3, 2: 2, 5: 3, 7: uint16(2), 9: -50, 10: uint16(19)},
	}
	same(t, "links", read(t, f).Links, []plan.Link{
		{From: 0, To: 1, Type: plan.StartToStart, Lag: -8 * time.Hour},
		{From: 0, To: 2, Type: plan.FinishToFinish, Lag: 24 * time.Hour, Elapsed: true},
		{From: 1, To: 2, Type: plan.StartToFinish, Percent: -50},
	})
}

// hoursInMarch returns the working hours of each of the month's first days.
func hoursInMarch(c plan.Calendar, days int) (hours []int) {
	clock := c.Clock()
	for d := 1; d <= days; d++ {
		hours = append(hours, int(clock.Between(march(d, 0), march(d+1, 0)).Hours()))
	}
	return hours
}

func TestCalendars(t *testing.T) {
	f := shed(14)
	f.settings[setting+0x1388] = week(map[time.Weekday][]int{time.Friday: {8, 13}})
	f.calendars[0][8] = variable(pack(week(map[time.Weekday][]int{time.Saturday: {22, 24}}), 4,
		exception(march(9, 0), march(9, 0), 1, 1, [4]byte{}, 8, 9),
		exception(march(1, 0), march(31, 0), 2, 4, [4]byte{16, 0, 1}, 8, 11),
		exception(march(1, 0), march(31, 0), 5, 6, [4]byte{1 << time.Tuesday, 0, 1}),
		exception(march(1, 0), march(31, 0), 2, 3, [4]byte{2, 1, 3 + byte(time.Thursday)}, 0, 24),
		1, week(map[time.Weekday][]int{time.Tuesday: {8, 14}, time.Wednesday: {8, 14}}), day(march(15, 0)), day(march(21, 0)), pad(8), named("Short")))
	f.calendars[2][8] = variable(week(map[time.Weekday][]int{time.Monday: {}}))
	f.calendars = slices.Insert(f.calendars, 0, fields{9: 7, 1: "Other", 6: 0})
	p := read(t, f)
	same(t, "the project's", hoursInMarch(p.Calendars[0], 18), []int{8, 0, 8, 8, 5, 2, 0, 8, 1, 8, 24, 5, 2, 0, 8, 3, 6, 8})
	same(t, "the mason's", hoursInMarch(p.Calendars[p.Resources[0].Calendar], 6), []int{0, 0, 8, 8, 5, 2})

	f = shed(9)
	f.calendars[0][8] = variable(pack(2, week(map[time.Weekday][]int{time.Monday: {8, 12}}),
		day(march(2, 0)), day(march(3, 0)), pad(60), day(march(6, 0)), day(march(6, 0)), pad(2), shifts(9, 10, 11, 13), pad(20)))
	same(t, "in MPP9", hoursInMarch(read(t, f).Calendars[0], 7), []int{4, 0, 0, 8, 8, 3, 0})
}

func rates(rate float64, until time.Time) []byte {
	return pack(rate, pad(8), 1.5*rate, pad(8), 500.0, instant(until))
}

func TestResources(t *testing.T) {
	f, never := shed(14), time.Date(2049, 12, 31, 23, 59, 6, 0, time.UTC)
	f.resources[1] = f.resources[1].with(fields{0: 9, 6: 7.0,
		276: variable(pack(3, pad(8), 0, 2*fullUnits, pad(8), instant(march(8, 0)), 0.0, pad(8), instant(march(15, 0)), fullUnits/2, pad(8), instant(never))),
		61:  variable(pack(pad(16), rates(30, march(1, 0)), rates(50, never))),
	})
	f.resources = append(f.resources, worker(2, "Sand").with(fields{298: false}), worker(3, "Fee").with(fields{298: false, 735: true}),
		worker(4, "Joiner").with(fields{57: march(8, 0), 163: false}))
	p := read(t, f)
	var kinds []string
	for _, r := range p.Resources {
		kinds = append(kinds, fmt.Sprint(r.Name, r.Kind))
	}
	same(t, "in the order of their IDs", kinds, []string{fmt.Sprint("Sand", plan.Material), fmt.Sprint("Fee", plan.Cost), fmt.Sprint("Joiner", plan.Work), fmt.Sprint("Mason", plan.Work)})
	same(t, "the table's rate in place of a stale one", p.Resources[3].DailyRate, 400)
	same(t, "not levelled", []bool{p.Resources[2].NotLevelled, p.Resources[3].NotLevelled}, []bool{true, false})
	holds(t, converted(t, f), "Joiner", "<CanLevel>0<",
		"<AvailabilityPeriod><AvailableFrom>2027-03-08T00:00:00</AvailableFrom><AvailableTo>2049-12-31T23:59:00</AvailableTo><AvailableUnits>1<",
		"Mason", "<AvailableFrom>1984-01-01T00:00:00</AvailableFrom><AvailableTo>2027-03-07T23:59:00</AvailableTo><AvailableUnits>2</AvailableUnits>"+
			"</AvailabilityPeriod><AvailabilityPeriod><AvailableFrom>2027-03-15T00:00:00</AvailableFrom><AvailableTo>2049-12-31T23:59:00</AvailableTo><AvailableUnits>0.5<",
		"<RatesTo>2027-02-28T23:59:00</RatesTo><RateTable>0</RateTable><StandardRate>30<", "<OvertimeRate>45<", "<CostPerUse>500<", "<RatesFrom>2027-03-01T00:00:00<")
}

func slice(kind int, from, to time.Time, hours int) string {
	const layout = "2006-01-02T15:04:05"
	return fmt.Sprintf("<Type>%d</Type><UID>2</UID><Start>%s</Start><Finish>%s</Finish><Unit>2</Unit><Value>PT%dH0M0S<", kind, from.Format(layout), to.Format(layout), hours)
}

func TestWorkOverTime(t *testing.T) {
	mornings := variable(week(map[time.Weekday][]int{time.Monday: {8, 12}, time.Tuesday: {8, 12}, time.Wednesday: {8, 12}}))
	for name, c := range map[string]struct {
		assignment, task, calendar fields
		want                       []string
	}{
		"a split that levelling made": {
			assignment: fields{21: march(4, 17), 49: pieces(28, 0, 8, 8, 0, 8, 16, 16)},
			want:       []string{"<WorkContour>8<", slice(1, march(1, 8), march(1, 17), 8), slice(1, march(1, 17), march(2, 17), 0), slice(1, march(2, 17), march(4, 17), 16)},
		},
		"a curve": {
			assignment: fields{21: march(5, 17), 49: pieces(28, 2, 16, 16, 8, 24)},
			want:       []string{"<WorkContour>2<", slice(1, march(1, 8), march(2, 17), 16), slice(1, march(2, 17), march(5, 17), 8)},
		},
		"progress, and an even rest": {
			assignment: fields{40: true, 10: 6 * hourWork, 12: 18 * hourWork, 264: march(1, 17), 24: march(3, 8), 21: march(5, 10), 50: pieces(20, 0, 4, 4, 2, 4)},
			want:       []string{"<ActualStart>2027-03-01T08", slice(2, march(1, 8), march(1, 12), 4), slice(2, march(1, 12), march(1, 17), 2), slice(1, march(3, 8), march(5, 10), 18)},
		},
		"overtime, which the pieces lack": {
			assignment: fields{9: 12 * hourWork, 49: pieces(28, 0, 8, 8, 4, 16)},
			want:       []string{slice(1, march(1, 8), march(1, 17), 16), slice(1, march(1, 17), march(3, 17), 8)},
		},
		"in the resource's hours": {
			calendar:   fields{8: mornings},
			assignment: fields{21: march(8, 12), 49: pieces(28, 0, 8, 8, 16, 24)},
			want:       []string{slice(1, march(1, 8), march(2, 12), 8)},
		},
		"in the hours of both task and resource": {
			task: fields{401: 5}, calendar: fields{8: mornings},
			assignment: fields{21: march(12, 17), 49: pieces(28, 0, 8, 8, 16, 24)},
			want:       []string{slice(1, march(1, 8), march(3, 10), 8)},
		},
	} {
		t.Run(name, func(t *testing.T) {
			f := shed(14)
			f.assignments[1], f.tasks[2], f.calendars[2] = f.assignments[1].with(c.assignment), f.tasks[2].with(c.task), f.calendars[2].with(c.calendar)
			f.calendars = append(f.calendars, fields{9: 5, 1: "Late Monday", 6: -1, 8: variable(week(map[time.Weekday][]int{time.Monday: {10, 17}}))})
			holds(t, converted(t, f), c.want...)
		})
	}
}

func TestAPasswordOnlyToSaveIsNoBar(t *testing.T) {
	for _, release := range releases {
		f := shed(release)
		f.root, f.mask = map[int]any{0x35400000: byte(2), 0x35400007: byte(0x5A)}, 255-0x5A
		same(t, "plan", read(t, f), read(t, shed(release)))
	}
	f := shed(14)
	f.root = map[int]any{0x35400000: byte(1)} // the mark of a password that was removed
	same(t, "tasks", len(read(t, f).Tasks), 3)
}
