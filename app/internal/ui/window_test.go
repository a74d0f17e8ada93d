package ui

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/theme"

	"plateau/app/internal/ui/uitest"
	"plateau/app/internal/workspace"
	"plateau/core/format"
	"plateau/core/study"
	"plateau/resources"
)

func TestFirstScreenLeadsToASchedule(t *testing.T) {
	u := newUser(t)
	u.click("Open this sample")
	u.see("This plan is overloaded")
	u.click("Find schedules")
	u.see("· Recommended")
	if title := u.frame.Title(); title != "*house.csv - Plateau" {
		t.Errorf("the title is %q", title)
	}
	u.click("Choose")
	u.see("· Chosen")
	u.menu("File", "Close")
	u.click("Don't save")
	u.see("Start with your own plan")
}

// Every page must work before a search and after one, and none may force the window beyond a small screen.
func TestEveryPageFitsASmallScreen(t *testing.T) {
	u := newUser(t)
	u.open("long.csv", "Name,Duration,Resources\n"+strings.Repeat("Task ", 60)+",2,"+strings.Repeat("Trade ", 20)+"\nOther,1,Crane\n")
	shows := []string{"Find a task", "overloaded", "one more week", "Hard limit", "By resource", "Five ways", "Compare the methods", "Next step", "Move tasks by"}
	u.see("Find schedules")
	for range 2 {
		for i, p := range u.project.pages.all {
			u.menu("View", p.title)
			u.see(shows[i])
			if need := u.frame.Content().MinSize(); need.Width > 1270 || need.Height > 650 {
				t.Errorf("with %s, the window needs %v", p.title, need)
			}
		}
		u.click("Find schedules")
		u.see("Search finished")
		u.ws.SelectTask(0)
	}
}

func TestShortlistTableAndKeysSelect(t *testing.T) {
	u := searched(t)
	options, list := u.ws.Shortlist(), u.ws.All()
	card := u.see(options[0].Outcome).Centre()
	test.Scroll(u.frame.Canvas(), fyne.NewPos(float32(card.X), float32(card.Y)), 0, -1000) // to the last card
	u.click("Current plan")
	u.see("The current plan finishes")
	u.click("Show all")
	rows := u.see("<*ui.rowList>").Object.(fyne.Focusable)
	rows.TypedKey(&fyne.KeyEvent{Name: fyne.KeyDown})
	u.see(list[1].Summary())
	u.click("Finish")
	u.click("Finish") // the latest first
	rows.TypedKey(&fyne.KeyEvent{Name: fyne.KeyHome})
	if got, want := u.ws.Selected().Duration, list[len(list)-1].Duration; got != want {
		t.Errorf("the first row takes %d periods, want %d", got, want)
	}
}

func TestTablesCutNoDateOrReason(t *testing.T) {
	u := searched(t)
	for _, clicks := range [][]string{{"Show all"}, {"Questions"}, {"What sets the finish?"}, {"Compare", "By task"}, {"What if", "Priorities and deadlines"}} {
		for _, text := range clicks {
			u.click(text)
		}
		for _, item := range u.screen() {
			if _, cell := item.Object.(*canvas.Text); cell && strings.HasSuffix(item.Text, "…") {
				t.Errorf("after %v, %q is cut short", clicks, item.Text)
			}
		}
	}
}

const oversized = "Project start,2027-03-01\n\nID,Name,Duration,Resources\n1,Gate,2,Welder\n2,Rail,2,Welder\n3,Beam,1,Crane[200%]\n\nResource,Availability\nWelder,1\nCrane,1\n"

func TestOverloadIsExplainedAndANoticeLeadsToItsTask(t *testing.T) {
	u := newUser(t)
	u.open("shop.csv", oversized)
	u.see("2 resources are overloaded")
	u.click("See who and when")
	u.see("16 hours")
	u.see("What no schedule can cure")
	u.click("Show task")
	u.see("Beam stays")
	u.see("<*chart.Gantt>")
	u.click("Raise the limit to 2")
	u.see("Welder is overloaded by 16 hours")
	u.click("Find schedules")
	u.menu("View", "Overload")
	u.see("One more Welder")
	u.click("Try it")
	u.see("Ends 2 Mar 2027 · no overload")
}

func TestAvailabilityAndPrioritiesAreEdited(t *testing.T) {
	u := newUser(t)
	u.open("shop.csv", oversized)
	u.click("Find schedules")
	u.click("What if")
	u.click("Availability by date")
	u.fill("number", "0")
	u.fill("first day", "1 Mar 2027")
	u.fill("last day", "5 Mar 2027")
	u.click("Add")
	u.see("Your change")
	u.see("Ends 11 Mar 2027")
	u.click("Remove")
	u.see("No availability changes over time")
	u.click("Priorities and deadlines")
	u.click("Rail")
	u.fill("no date", "2027-03-02")
	u.key(fyne.KeyReturn)
	u.see("Changed")
	if starts := u.ws.Selected().Starts; starts[1] != 0 || starts[0] != 2 {
		t.Errorf("the starts are %v", starts)
	}
}

func TestQuestionsExplainAndPin(t *testing.T) {
	u := searched(t)
	u.click("Questions")
	u.see(u.ws.OneMoreWeek().Text)
	u.fill(u.ws.FinishQuestion(), "2 Mar 2027")
	u.see("Even with unlimited resources")
	move := u.ws.Selected().Moves()[0]
	u.click(move.Name[:min(len(move.Name), 12)])
	u.see(move.Text)
	u.click("Pin where it was")
	if pins := u.ws.Options().Pins; len(pins) != 1 || pins[0].Task != move.Task || pins[0].Start != move.From {
		t.Errorf("the pins are %v", pins)
	}
	u.click("Unpin")
	u.see("· Recommended")
}

func TestWhatIfCountsWhatIsStillBeingTyped(t *testing.T) {
	u := searched(t)
	u.click("What if")
	u.fill("none", "5") // the first resource's hard limit
	u.menu("Search", "Find schedules")
	u.see("Trade-off · Labourers: at most 5")
	if !u.ws.Scenario().Searched(u.ws.Objective()) {
		t.Error("the new settings were not searched")
	}
	u.click("As in the file")
	if typed := u.ws.Resources()[0].Typed[workspace.Ceiling]; typed != "" {
		t.Errorf("the hard limit is still %q", typed)
	}
	u.menu("Edit", "Undo")
	u.see("Trade-off · Labourers: at most 5")
}

func TestBadFinishStartsNoSearch(t *testing.T) {
	u := newUser(t)
	u.ws.OpenSample(resources.Samples()[0])
	u.fill("date (optional)", "someday")
	u.key(fyne.KeyReturn)
	if u.ws.Searching() {
		t.Error("a search began")
	}
	u.see(`"someday"`)
	u.key(fyne.KeyEscape)
	u.fill("date (optional)", "2027-07-02")
	u.key(fyne.KeyReturn)
	u.see("Trade-off · Finish by 2 Jul 2027")
}

func TestCompareShowsTheDifferences(t *testing.T) {
	u := searched(t)
	difference := study.Compare(u.ws.Current(), u.ws.Selected())
	u.click("Compare")
	u.see(difference.Text)
	load := difference.Resources[0]
	u.see(study.Number(load.From.Peak) + " to " + study.Number(load.To.Peak))
	u.click("By task")
	u.click(difference.Tasks[0].Name)
	if u.ws.Task() != difference.Tasks[0].Task {
		t.Errorf("task %d is selected", u.ws.Task())
	}
}

func TestMethodsAndSteps(t *testing.T) {
	u := newUser(t)
	u.ws.OpenSample(resources.Samples()[0])
	u.click("Method: Refine")
	u.click("Refine")
	u.click("OK")
	u.see("No method is ticked.")
	u.click("HRCR")
	u.click("SPEA2")
	u.click("OK")
	u.see("HRCR and SPEA2")
	u.click("Find schedules")
	u.click("Methods")
	u.see("have not been compared")
	u.click("Compare the methods")
	u.see("Each method began afresh")
	u.click("HRCR steps")
	u.click("Next step")
	u.see("Step 1 limits")
}

func TestColumnsAreAssignedInAPreview(t *testing.T) {
	u := newUser(t)
	u.open("odd.csv", "Alfa,Bravo,Charlie\nDig,2,7\nPour,3,4\n")
	u.see("What is in each column of odd.csv?")
	u.see("Pour")
	for column, role := range []string{"Task name", format.Roles()[0].Title(), "Duration"} {
		lists := slices.DeleteFunc(u.screen(), func(i uitest.Item) bool { return i.Text != "<*widget.Select>" })
		at := lists[column].Centre()
		test.TapCanvas(u.frame.Canvas(), fyne.NewPos(float32(at.X), float32(at.Y)))
		u.click(role)
	}
	u.click("Open")
	u.see("critical path 7 days")
	u.click("Level the number of tasks running at once")
	u.see("1 resource")
}

func TestDropOpensAndExportWrites(t *testing.T) {
	u := searched(t)
	u.answer = filepath.Join(u.files, "out put.csv")
	starts := u.ws.Selected().Starts
	u.click("Export")
	u.click("CSV")
	u.see("Exported")
	u.dropped(fyne.Position{}, []fyne.URI{storage.NewFileURI(u.answer)})
	u.click("Don't save")
	u.see("Opened out put.csv")
	if got := u.ws.Current().Starts; !slices.Equal(got, starts) {
		t.Errorf("the export starts at %v, want %v", got, starts)
	}
}

func TestPromptsComeOneAtATime(t *testing.T) {
	u := newUser(t)
	u.menu("Help", "About Plateau")
	u.menu("Help", "How Plateau works") // shortcuts do nothing behind a box
	u.Ask(workspace.Prompt{Title: "Second", Choices: closeOnly})
	u.see("Plateau " + resources.Version())
	u.key(fyne.KeyReturn)
	u.see("Second")
	u.key(fyne.KeyEscape)
	u.see("Start with your own plan")
}

func TestLookAndSizeAreRemembered(t *testing.T) {
	u := newUser(t)
	light := theme.Color(theme.ColorNameBackground)
	if u.ws.SetLook(workspace.Dark); theme.Color(theme.ColorNameBackground) == light {
		t.Error("the dark theme has the light one's background")
	}
	u.ws.SetWindowSize(1500, 900)
	for screen, want := range map[fyne.Size]fyne.Size{{Width: 1920, Height: 1080}: {Width: 1500, Height: 900}, {Width: 1280, Height: 720}: {Width: 1276, Height: 684}} {
		if u.fit(screen); u.frame.Canvas().Size() != want {
			t.Errorf("on a screen of %v the window is %v, want %v", screen, u.frame.Canvas().Size(), want)
		}
	}
}

func TestShortcutsDiffer(t *testing.T) {
	u := searched(t)
	seen := map[string]string{}
	var walk func(*fyne.Menu)
	walk = func(m *fyne.Menu) {
		for _, item := range m.Items {
			if item.ChildMenu != nil {
				walk(item.ChildMenu)
			} else if item.Shortcut != nil {
				if other, taken := seen[item.Shortcut.ShortcutName()]; taken {
					t.Errorf("%q and %q have one shortcut", other, item.Label)
				}
				seen[item.Shortcut.ShortcutName()] = item.Label
			}
		}
	}
	for _, m := range u.frame.MainMenu().Items {
		walk(m)
	}
}

// BenchmarkSelect is all that follows a click on a schedule: the summary, the table and three charts drawn anew.
func BenchmarkSelect(b *testing.B) {
	for _, tasks := range []int{120, 5000} {
		b.Run(fmt.Sprint(tasks), func(b *testing.B) {
			var sheet strings.Builder
			sheet.WriteString("Project start,2027-03-01\n\nID,Name,Duration,Predecessors,Resources\n")
			for j, width := 1, tasks/15; j <= tasks; j++ {
				fmt.Fprintf(&sheet, "%d,Task %d,%d,%s,Trade %d[%d00%%]\n", j, j, 1+j*7%9, either(j > width, fmt.Sprint(j-width), ""), j%8, 1+j%3)
			}
			u := newUser(b)
			u.open("large.csv", sheet.String())
			u.click("Find schedules")
			u.see("Search finished")
			all := u.ws.All() // two at least, with the current plan
			for i := 0; b.Loop(); i++ {
				u.ws.Select(all[i%len(all)].ID)
			}
		})
	}
}

func TestALongNoticeIsCutBetweenItsItems(t *testing.T) {
	if got := opening(strings.Repeat("Mason has 10 (480 would do), ", 20)); !strings.HasSuffix(got, "would do), …") {
		t.Errorf("it is cut to %q", got)
	}
}

func TestATeamIsFormedByTickingPeople(t *testing.T) {
	u := newUser(t)
	u.open("yard.csv", oversized)
	for _, text := range []string{"What if", "Teams", "Welder", "Crane", "Form a team", "Team: Welder and Crane"} {
		u.click(text)
	}
	if got := u.ws.Scenario().Label(); got != "Team: Welder and Crane" {
		t.Errorf("the settings are %q", got)
	}
}
