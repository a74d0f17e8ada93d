package mpp_test

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/format"
	"plateau/core/format/internal/mpp"
	"plateau/core/internal/testkit/corpus"
	"plateau/core/plan"
)

// converterFaults are the fields in which a conversion by MPXJ is wrong for one file.
var converterFaults = map[string]*regexp.Regexp{
	// It reads rows that earlier saves left behind, and gains a nameless task or takes a cost for a worker.
	"sf248":                          regexp.MustCompile(`^\.Tasks:`),
	"resourceFlags-mpp14Project2013": regexp.MustCompile(`^\.Resources\[\d+\]\.Kind:`),
	// It takes the title from the document's properties, as the project has none.
	"splits9a": regexp.MustCompile(`^\.Name:`),
}

func TestRealFilesGiveThePlanOfTheirXML(t *testing.T) {
	for _, folder := range []string{"plans/mpp", "mpp-features"} {
		paths, _ := filepath.Glob(filepath.Join(corpus.Path(t, folder), "*.xml.gz"))
		if len(paths) == 0 {
			t.Fatalf("%s has no conversions", folder)
		}
		for _, path := range paths {
			path = strings.TrimSuffix(path, ".xml.gz")
			if name := filepath.Base(path); !strings.HasSuffix(name, "mpp8") {
				t.Run(name, func(t *testing.T) { compareWithConversion(t, path, converterFaults[name]) })
			}
		}
	}
}

func compareWithConversion(t *testing.T, path string, fault *regexp.Regexp) {
	data := must(os.ReadFile(path + ".mpp"))
	ours := must(mpp.Convert(data))
	theirs := must(io.ReadAll(must(gzip.NewReader(bytes.NewReader(must(os.ReadFile(path + ".xml.gz")))))))
	// A task in each base calendar makes a plan of a file that has only calendars or resources.
	probes := "<Tasks>"
	for i, match := range regexp.MustCompile(`<Calendar><UID>(\d+)</UID><Name>[^<]*</Name><IsBaseCalendar>1`).FindAllSubmatch(ours, -1) {
		probes += fmt.Sprintf("<Task><UID>%d</UID><OutlineLevel>1</OutlineLevel><Duration>PT1H</Duration><CalendarUID>%s</CalendarUID></Task>", 1e6+i, match[1])
	}
	var plans [2]*plan.Plan
	for i, xml := range [][]byte{ours, theirs} {
		xml = bytes.Replace(xml, []byte("</Project>"), []byte(probes+"</Tasks></Project>"), 1)
		plans[i] = must(format.Read("plan.xml", xml, format.Options{})).Plan
		normalise(plans[i])
	}
	forgetShapes(t, ours, plans[0], plans[1])
	found := differences("", reflect.ValueOf(*plans[0]), reflect.ValueOf(*plans[1]))
	if fault != nil && !slices.ContainsFunc(found, fault.MatchString) {
		t.Errorf("the conversion no longer differs in %v", fault)
	}
	for _, d := range found {
		if fault == nil || !fault.MatchString(d) {
			t.Error(d)
		}
	}
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// normalise removes what two forms of one plan may differ in. MPXJ lists resources as they are stored, and not by
// ID, as MS Project does; it writes each exception twice, and never says that a resource can be levelled.
func normalise(p *plan.Plan) {
	p.Notes, p.Notices, p.StatedUnits = nil, nil, nil // no .mpp has a study of format 1
	order := make([]int, len(p.Resources))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(p.Resources[a].Name, p.Resources[b].Name) })
	resources, calendars := slices.Clone(p.Resources), p.Calendars
	p.Calendars = []plan.Calendar{dayByDay(calendars[0])}
	used := []int{0}
	use := func(calendar int) int {
		if !slices.Contains(used, calendar) {
			used, p.Calendars = append(used, calendar), append(p.Calendars, dayByDay(calendars[calendar]))
		}
		return slices.Index(used, calendar)
	}
	for i, from := range order {
		p.Resources[i] = resources[from]
		p.Resources[i].Calendar, p.Resources[i].NotLevelled = use(resources[from].Calendar), false
	}
	for i := range p.Tasks {
		t := &p.Tasks[i]
		t.Calendar = use(t.Calendar)
		for j := range t.Assignments {
			t.Assignments[j].Resource = slices.Index(order, t.Assignments[j].Resource)
		}
	}
	for i := range p.AvailabilityPeriods {
		p.AvailabilityPeriods[i].Resource = slices.Index(order, p.AvailabilityPeriods[i].Resource)
	}
	slices.SortStableFunc(p.AvailabilityPeriods, func(a, b plan.AvailabilityPeriod) int { return a.Resource - b.Resource })
}

// dayByDay gives a calendar one exception for each day that has any.
func dayByDay(c plan.Calendar) plan.Calendar {
	days := map[time.Time][]plan.Shift{}
	for _, e := range c.Exceptions {
		for day := e.From; !day.After(e.To); day = day.AddDate(0, 0, 1) {
			days[day] = e.Shifts
		}
	}
	c.Exceptions = nil
	for day, shifts := range days {
		c.Exceptions = append(c.Exceptions, plan.Exception{From: day, To: day, Shifts: shifts})
	}
	slices.SortFunc(c.Exceptions, func(a, b plan.Exception) int { return a.From.Compare(b.From) })
	return c
}

// forgetShapes removes what only work over time tells, which MPXJ does not write. The amounts of work must still agree.
func forgetShapes(t *testing.T, xml []byte, ours, theirs *plan.Plan) {
	hours := func(task *plan.Task, a plan.Assignment) (total float64) {
		if a.Shape == nil {
			return a.Units * cmp.Or(a.Duration, task.Duration).Hours()
		}
		for _, s := range a.Shape.Stints {
			total += s.Work.Hours()
		}
		return total
	}
	for _, match := range regexp.MustCompile(`<TaskUID>(\d+)<.*<TimephasedData>`).FindAllSubmatch(xml, -1) {
		i := slices.IndexFunc(ours.Tasks, func(task plan.Task) bool { return task.ID == string(match[1]) })
		a, b := &ours.Tasks[i], &theirs.Tasks[i]
		b.Split = b.Split || a.Split
		for j, full := range a.Assignments {
			even := &b.Assignments[j]
			if x, y := hours(a, full), hours(b, *even); math.Abs(x-y) > 0.1 {
				t.Errorf("%q has %v hours of work, but %v in the conversion", a.Name, x, y)
			}
			if full.Shape != nil {
				even.Shape, even.Units = full.Shape, full.Units
			}
		}
	}
}

// differences lists the fields that differ, but for MPXJ's rounding of amounts to cents and of units to four decimals.
func differences(path string, a, b reflect.Value) (found []string) {
	switch {
	case reflect.DeepEqual(a.Interface(), b.Interface()):
	case a.CanFloat() && math.Abs(a.Float()-b.Float()) <= tolerance(path):
	case a.Kind() == reflect.Struct && a.Type() != reflect.TypeFor[time.Time]():
		for i := range a.NumField() {
			found = append(found, differences(path+"."+a.Type().Field(i).Name, a.Field(i), b.Field(i))...)
		}
	case a.Kind() == reflect.Slice && a.Len() == b.Len():
		for i := range a.Len() {
			found = append(found, differences(fmt.Sprintf("%s[%d]", path, i), a.Index(i), b.Index(i))...)
		}
	case a.Kind() == reflect.Pointer && !a.IsNil() && !b.IsNil():
		return differences(path, a.Elem(), b.Elem())
	default:
		return []string{fmt.Sprintf("%s: %.300s, but the conversion has %.300s", path, fmt.Sprint(a), fmt.Sprint(b))}
	}
	return found
}

func tolerance(path string) float64 {
	switch field := path[strings.LastIndex(path, ".")+1:]; field {
	case "Units", "Availability":
		return 0.00005
	case "DailyRate":
		return 0.005 * 24
	case "OvertimeRate", "UnitPrice", "CostPerUse", "Cost", "FixedCost":
		return 0.005
	}
	return 0
}

func TestRealFilesThatAreRefused(t *testing.T) {
	for name, want := range map[string]string{"readpassword9.mpp": "needs a password", "task-links-project98-mpp8.mpp": "Project 98"} {
		refused(t, must(os.ReadFile(corpus.Path(t, "mpp-features/"+name))), want)
	}
}
