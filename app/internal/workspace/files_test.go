package workspace

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"plateau/core/format"
	"plateau/core/search"
	"plateau/resources"
)

func TestSaveAndReopen(t *testing.T) {
	u := searched(t)
	u.ToggleChoice()
	want := u.Selected()
	u.paths <- u.path("내 계획") // the extension is added
	u.do(u.Save)
	equal(t, "the name suggested", (<-u.requests).Name, "yard.plateau")
	equal(t, "unsaved", u.Unsaved(), false)

	again := newUserIn(t, u.folder)
	again.do(func() { again.Open(again.Preferences().Recent[0]) })
	equal(t, "the name", again.Name(), "내 계획.plateau")
	if got := again.Selected(); !again.IsChosen() || !slices.Equal(got.Starts, want.Starts) {
		t.Errorf("reopened on %v, want the chosen %v", got.Starts, want.Starts)
	}
	again.ToggleChoice()
	again.do(again.Save)
	equal(t, "dialogs for a study that has a file", len(again.requests), 0)
}

func TestUnsavedWorkIsNeverLostUnasked(t *testing.T) {
	u := searched(t)
	s, other := u.Study(), u.write("other.csv", yard)
	for _, command := range []func(){
		func() { u.Open(other) }, func() { u.OpenSample(resources.Samples()[0]) }, func() { u.Close(nil) },
		u.Reload, u.ReassignColumns, func() { u.ChooseEncoding("utf-8") },
	} {
		command()
		u.answer("not been saved", "Cancel")
		command()
		u.answer("not been saved", "Save") // and cancel the dialog
		equal(t, "the study is still open", u.Study(), s)
	}
	closed := false
	u.paths <- u.path("no/such/folder.plateau")
	u.Close(func() { closed = true })
	u.answer("not been saved", "Save")
	equal(t, "closed after a failed save", closed, false)
	u.paths <- u.path("kept.plateau")
	u.answer("was not saved", "Save elsewhere…")
	equal(t, "closed after saving", closed && u.Study() == nil && u.read("kept.plateau") != "", true)
}

func TestFileThatDoesNotOpenLeavesAllAsItWas(t *testing.T) {
	u := newUser(t).open("yard.csv", yard).open("gone.csv", yard)
	s := u.Study()
	u.Open(u.write("bad.plateau", "PK, but no more"))
	u.answer("damaged", "OK")
	equal(t, "the damaged study", u.read("bad.plateau"), "PK, but no more")
	u.Open(u.write("empty.csv", ""))
	u.answer("empty", "OK")
	u.Open(u.files)
	u.answer("folder", "OK")
	_ = os.Remove(u.path("gone.csv"))
	u.Open(u.path("gone.csv"))
	u.answer("no such file", "OK")
	equal(t, "the open study", u.Study(), s)
	equal(t, "the recent files", strings.Join(u.Preferences().Recent, " "), u.path("yard.csv"))
}

func TestColumnsAreAskedFor(t *testing.T) {
	u := newUser(t)
	u.do(func() { u.Open(u.write("odd.csv", "Alfa,Bravo,Charlie\nDig,2,7\nPour,3,4\n")) })
	if len(u.forms) != 1 {
		t.Fatalf("%d forms; the status is %q", len(u.forms), u.Status())
	}
	u.do(func() { u.forms[0].Submit([]format.Role{"name", "ignore", "duration"}) })
	equal(t, "the critical path", u.Scenario().CriticalPath(), 7)
	u.do(u.ReassignColumns)
	u.do(func() { u.forms[1].Submit([]format.Role{"name", "duration", "ignore"}) })
	equal(t, "the critical path by the other column", u.Scenario().CriticalPath(), 3)

	contains(t, u.Notice().Text, "No task has a resource")
	u.take(u.Notice(), "Level the number of tasks running at once")
	equal(t, "the tasks running at once", u.Current().PeakTotal(), 2)
}

func TestAnotherSheetCanBeChosen(t *testing.T) {
	u, book := newUser(t), excelize.NewFile()
	for sheet, days := range map[string]int{"Sheet1": 2, "Later": 9} {
		_, err := book.NewSheet(sheet)
		if err := errors.Join(err, book.SetSheetRow(sheet, "A1", &[]any{"Name", "Duration", "Resources"}),
			book.SetSheetRow(sheet, "A2", &[]any{"Dig", days, "Crew"}), book.SaveAs(u.path("two.xlsx"))); err != nil {
			t.Fatal(err)
		}
	}
	u.do(func() { u.Open(u.path("two.xlsx")) })
	contains(t, u.Notice().Text, "2 sheets, and “Sheet1” is open")
	u.do(func() { u.ChooseProject("Later") })
	equal(t, "the critical path", u.Scenario().CriticalPath(), 9)
}

func TestOrderOfDatesIsAskedFor(t *testing.T) {
	u := newUser(t)
	u.Open(u.write("dates.csv", "Name,Duration,Start\nDig,2,03/02/2027\n"))
	u.answer("both ways", "Day first")
	equal(t, "the start", u.Scenario().Words().Start(0), "3 Feb 2027")
}

func TestReloadKeepsTheSettings(t *testing.T) {
	u := newUser(t).open("yard.csv", yard)
	u.EditResource(0, Availability, "4")
	u.write("yard.csv", strings.Replace(yard, "Pour,3", "Pour,6", 1))
	u.Reload()
	u.answer("not been saved", "Don't save")
	equal(t, "the critical path", u.Scenario().CriticalPath(), 8)
	equal(t, "the availability", u.Resources()[0].Typed[Availability], "4")
}

func TestTemplateOpens(t *testing.T) {
	u := newUser(t)
	u.paths <- u.path("new.xlsx")
	u.SaveTemplate()
	u.answer("template", "Open it here")
	equal(t, "the name", u.Name(), "new.xlsx")
}

func TestEveryExportIsWritten(t *testing.T) {
	u := searched(t)
	plans, report, charts := u.Exports()
	heads := map[string]string{".csv": "Name", ".xlsx": "PK", ".xml": "<Project", ".pdf": "%PDF", ".png": "PNG", ".svg": "<svg"}
	for i, e := range slices.Concat(plans, charts, []Export{report}) {
		u.paths <- u.path(fmt.Sprint(i))
		u.do(func() { u.Export(e) })
		if head := heads[e.extensions[0]]; head == "" || !strings.Contains(u.read(fmt.Sprint(i)+e.extensions[0]), head) {
			t.Errorf("%s lacks %q", e.Name, head)
		}
	}
}

func (u *user) csvExport() Export {
	plans, _, _ := u.Exports()
	return plans[slices.IndexFunc(plans, func(e Export) bool { return e.extensions[0] == ".csv" })]
}

func TestSourceIsReplacedOnlyOnRequest(t *testing.T) {
	u := searched(t)
	u.paths <- u.path("yard.csv")
	u.Export(u.csvExport())
	u.answer("came from", "Cancel")
	u.paths <- u.path("yard") // the dialog cannot know that this is the same file
	u.Export(u.csvExport())
	u.answer("exists already", "Replace")
	equal(t, "the source", u.read("yard.csv"), yard)
	u.answer("came from", "Replace the original")
	contains(t, u.read("yard.csv"), "Previous start")
}

func TestExportAsksWhichScheduleIsMeant(t *testing.T) {
	u := searched(t)
	chosen := u.Selected()
	u.ToggleChoice()
	u.Select(0)
	u.paths <- u.path("out.csv")
	u.Export(u.csvExport())
	u.answer("You chose", "The chosen one")
	u.Open(u.path("out.csv"))
	u.answer("not been saved", "Don't save")
	if got := u.Current().Starts; !slices.Equal(got, chosen.Starts) {
		t.Errorf("the export has %v, want %v", got, chosen.Starts)
	}
}

func TestPreferences(t *testing.T) {
	u := newUser(t)
	other := newUserIn(t, u.folder)
	u.SetWindowSize(1000, 700)
	other.SetLook(Dark)
	for i := range mostRecent + 2 {
		u.open(fmt.Sprintf("%d.csv", i%(mostRecent+1)), yard)
	}
	p := readPreferences(u.folder)
	if p.Width != 1000 || p.Look != Dark || len(p.Recent) != mostRecent || p.Recent[0] != u.path("0.csv") {
		t.Errorf("the preferences are %+v", p)
	}
	if err := os.WriteFile(filepath.Join(u.folder, preferencesFile), []byte(`{"recent": 3`), 0o600); err != nil {
		t.Fatal(err)
	}
	equal(t, "the look from a damaged file", readPreferences(u.folder).Look, Light)
}

func TestOddProjectsGiveAResult(t *testing.T) {
	for name, rows := range map[string]string{
		"one task":       "Dig,2,Crew",
		"zero durations": "Start,0,Crew\nEnd,0,",
		"no resources":   "Dig,2,\nPour,1,",
		"huge numbers":   "Dig,900,Crew[9000000%]\nPour,1,Crew",
	} {
		t.Run(name, func(t *testing.T) {
			u := newUser(t).open("odd plan.csv", "Name,Duration,Resources\n"+rows+"\n")
			u.do(func() { u.SearchWith(search.Methods()...) })
			equal(t, "a schedule is recommended", u.Selected().Recommended, true)
		})
	}
}
