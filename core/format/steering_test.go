package format_test

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"plateau/core/format"
	"plateau/core/internal/testkit/corpus"
	"plateau/core/plan"
)

// steered returns the model of a document with a few random links and a start, of those that it accepts.
func steered(t *testing.T, d *format.Document, seed uint64) *plan.Model {
	t.Helper()
	random, options := rand.New(rand.NewPCG(seed, 0)), plan.Options{}
	m := modelOf(t, d, options)
	try := func(o plan.Options) {
		next, err := d.Plan.Model(o)
		if err == nil {
			m, options = next, o
		} else if !errors.Is(err, plan.ErrSteering) {
			t.Fatal(err)
		}
	}
	for tries := 0; tries < 30 && len(options.Follows) < 3; tries++ {
		f := plan.Follow{Task: random.IntN(len(m.Tasks)), After: random.IntN(len(m.Tasks))}
		if !slices.ContainsFunc(d.Plan.Links, func(l plan.Link) bool { return l.From == m.Tasks[f.After] && l.To == m.Tasks[f.Task] }) {
			try(plan.Options{Follows: append(slices.Clone(options.Follows), f)})
		}
	}
	if task := random.IntN(len(m.Tasks)); d.Plan.Dated() {
		at := m.Time(m.Current[task]).AddDate(0, 0, random.IntN(15)-7)
		try(plan.Options{Follows: options.Follows, Starts: []plan.TaskStart{{Task: task, At: at.Truncate(24 * time.Hour)}}})
	}
	return m
}

// checkAddedLinks reopens every export of a steered schedule, and looks for the added links.
func checkAddedLinks(t *testing.T, d *format.Document, m *plan.Model) {
	t.Helper()
	starts := m.Earliest().Schedule().Starts
	for _, kind := range format.Kinds(d) {
		if kind.Merge {
			continue
		}
		again := modelOf(t, read(t, "export"+kind.Extension, written(t, kind.Extension, format.Export{Source: d, Model: m, Starts: starts, Fresh: kind.Fresh})), plan.Options{})
		for _, l := range m.AddedLinks() {
			from, to := again.Tasks[slices.Index(m.Tasks, l.From)], again.Tasks[slices.Index(m.Tasks, l.To)]
			if !slices.ContainsFunc(again.Plan.Links, func(l plan.Link) bool {
				return l.From == from && l.To == to && l.Type == plan.FinishToStart && l.Lag == 0
			}) {
				t.Errorf("%s lacks the link from %s to %s", kind.Name, m.Plan.TaskName(l.From), m.Plan.TaskName(l.To))
			}
		}
	}
}

func checkSteeredFile(t *testing.T, path string, seeds uint64) {
	t.Run(filepath.Base(path), func(t *testing.T) {
		d, err := format.ReadFile(path, format.Options{})
		if err != nil {
			t.Fatal(err)
		}
		added := 0
		for seed := range seeds {
			m := steered(t, d, seed)
			added += len(m.AddedLinks())
			checkRoundTrip(t, d, m, m.Earliest().Schedule().Starts)
			checkAddedLinks(t, d, m)
		}
		if added == 0 {
			t.Error("no link was added")
		}
	})
}

func TestEveryExportCarriesAddedLinks(t *testing.T) {
	for _, path := range []string{"testdata/rules.gan", "testdata/rules.xer", "testdata/rules.xml", "internal/p6xml/testdata/yard.xml"} {
		checkSteeredFile(t, path, 5)
	}
}

func TestExportsOfRealPlansCarryAddedLinks(t *testing.T) {
	for _, name := range []string{"gan/house-building.gan", "gan/fr-voyage.gan", "mspdi/software-dev.xml", "mpp/en-scrum-manual.mpp", "xer/johnstown.xer", "sheets/student-workers.csv"} {
		checkSteeredFile(t, corpus.Path(t, "plans/"+name), 2)
	}
}

func TestAnXERWithoutLinksGetsATableForThem(t *testing.T) {
	data, err := os.ReadFile("testdata/rules.xer")
	if err != nil {
		t.Fatal(err)
	}
	d := read(t, "rules.xer", bytes.Replace(data, []byte("TASKPRED"), []byte("UNREAD"), 1))
	m := steered(t, d, 1)
	if len(d.Plan.Links) > 0 || len(m.AddedLinks()) == 0 {
		t.Fatalf("the file has %d links, and %d are added", len(d.Plan.Links), len(m.AddedLinks()))
	}
	checkAddedLinks(t, d, m)
}

func TestWhatCannotHoldAnAddedLinkSaysSo(t *testing.T) {
	sheet := read(t, "plan.csv", []byte("Project start,2027-03-01\n\nID,Name,Duration,Predecessors\n1,Cut,2d,\n2,Weld,2d,1SS\n3,Paint,1d,\n"))
	plain := modelOf(t, sheet, plan.Options{})
	d := read(t, "plan.xml", written(t, ".xml", format.Export{Model: plain, Timetable: plain.Earliest()}))

	m := modelOf(t, d, plan.Options{Follows: []plan.Follow{{Task: 1, After: 0}}})
	for _, fresh := range []bool{false, true} {
		err := format.Write(&bytes.Buffer{}, ".xml", format.Export{Source: d, Model: m, Timetable: m.Earliest(), Fresh: fresh})
		if err == nil || !strings.Contains(err.Error(), "cannot hold the added link") {
			t.Errorf("a second link between two tasks gives %v", err)
		}
	}
	if links := read(t, "plan.csv", written(t, ".csv", format.Export{Model: m, Timetable: m.Earliest()})).Plan.Links; len(links) != 2 {
		t.Errorf("the CSV has the links %+v", links)
	}

	m = modelOf(t, d, plan.Options{Follows: []plan.Follow{{Task: 2, After: 0}}})
	book, err := excelize.OpenReader(bytes.NewReader(written(t, ".xlsx", format.Export{Source: d, Model: m, Timetable: m.Earliest(), Merge: true})))
	if err != nil {
		t.Fatal(err)
	}
	steps, err := book.GetCols("Steps")
	if text := strings.Join(slices.Concat(steps...), " "); err != nil || !strings.Contains(text, `"Paint" (unique ID 3) follows "Cut"`) {
		t.Errorf("the steps are %q, %v", text, err)
	}
}
