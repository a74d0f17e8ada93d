package workspace

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"plateau/core/search"
	"plateau/core/study"
)

// yard has a current plan of 5 days that needs 5 of a crew of 3.
const yard = `Project start,2027-03-01

ID,Name,Duration,Predecessors,Resources
1,Dig,2,,Crew[200%]
2,Pour,3,1,Crew
3,Fence,2,,Crew[200%]
4,Paint,1,,"Crew,Lift"
5,Roof,2,1,Lift

Resource,Availability
Crew,3
Lift,1
`

// user stands for the window and the file dialogs, and the test's goroutine for the window's.
type user struct {
	*Workspace
	t        testing.TB
	files    string
	inbox    chan func()
	prompts  []Prompt
	forms    []ColumnsForm
	paths    chan string
	requests chan FileRequest
}

func newUser(t testing.TB) *user { return newUserIn(t, t.TempDir()) }

func newUserIn(t testing.TB, folder string) *user {
	u := &user{t: t, files: t.TempDir(), inbox: make(chan func(), 4096), paths: make(chan string, 8), requests: make(chan FileRequest, 64)}
	u.Workspace = New(Config{Folder: folder, Workers: 2, Dispatch: func(f func()) { u.inbox <- f }, Window: u, Dialogs: dialogs{u}})
	u.settings.shared = search.Settings{Schedules: 2000}
	t.Cleanup(u.Shutdown)
	return u
}

// Changed reads what the views read, so that every test checks that this is safe at every change.
func (u *user) Changed() {
	if u.Facts(); u.study != nil {
		u.Notice()
		u.Summary()
		u.Selected().Why(max(u.Task(), 0))
		u.Baselines()
		u.Resources()
		u.Shortlist()
		u.Availabilities()
		u.Tasks()
		u.StepChart()
	}
}

func (u *user) Ask(p Prompt)                { u.prompts = append(u.prompts, p) }
func (u *user) AssignColumns(f ColumnsForm) { u.forms = append(u.forms, f) }

type dialogs struct{ *user }

func (d dialogs) Save(r FileRequest) (string, error) { return d.Open(r) }

func (d dialogs) Open(r FileRequest) (string, error) {
	d.requests <- r
	select {
	case path := <-d.paths:
		return path, nil
	default:
		return "", nil
	}
}

func (u *user) until(done func() bool) {
	u.t.Helper()
	for !done() {
		select {
		case f := <-u.inbox:
			f()
		case <-time.After(2 * time.Minute):
			u.t.Fatal("the workspace is stuck")
		}
	}
}

// wait lets all work end.
func (u *user) wait() {
	u.t.Helper()
	u.until(func() bool { return !u.Busy() && !u.Searching() && !u.inDialog && !u.autosave.writing })
}

// do runs a command to its end, which must raise no question.
func (u *user) do(command func()) {
	u.t.Helper()
	command()
	if u.wait(); len(u.prompts) > 0 {
		u.t.Fatalf("unexpected prompt %q: %s", u.prompts[0].Title, u.prompts[0].Text)
	}
}

// answer takes a choice of the first prompt, whose title or text must contain the words.
func (u *user) answer(words, label string) {
	u.t.Helper()
	if u.wait(); len(u.prompts) == 0 {
		u.t.Fatalf("no prompt about %q", words)
	}
	p := u.prompts[0]
	u.prompts = u.prompts[1:]
	i := slices.IndexFunc(p.Choices, func(c Choice) bool { return c.Label == label })
	if i < 0 || !strings.Contains(p.Title+p.Text, words) {
		u.t.Fatalf("the prompt is %q, %q with %v; want %q with %q", p.Title, p.Text, p.Choices, words, label)
	}
	if do := p.Choices[i].Do; do != nil {
		do()
	}
	u.wait()
}

// take does what a notice offers.
func (u *user) take(n Notice, label string) {
	u.t.Helper()
	i := slices.IndexFunc(n.Offers, func(c Choice) bool { return c.Label == label })
	if i < 0 {
		u.t.Fatalf("%q offers %v, and not %q", n.Text, n.Offers, label)
	}
	u.do(n.Offers[i].Do)
}

func (u *user) path(name string) string { return filepath.Join(u.files, name) }

func (u *user) write(name, content string) string {
	if err := os.WriteFile(u.path(name), []byte(content), 0o600); err != nil {
		u.t.Fatal(err)
	}
	return u.path(name)
}

func (u *user) read(name string) string {
	u.t.Helper()
	data, err := os.ReadFile(u.path(name))
	if err != nil {
		u.t.Fatal(err)
	}
	return string(data)
}

func (u *user) open(name, content string) *user {
	u.t.Helper()
	u.do(func() { u.Open(u.write(name, content)) })
	return u
}

func searched(t *testing.T) *user {
	u := newUser(t).open("yard.csv", yard)
	u.do(u.Search)
	return u
}

// script replaces the search by one that reports each list of starts it is sent, and ends when cancelled
// or when it is sent nil, with what end returns.
func (u *user) script(end func() error) (report func(starts ...[]int)) {
	reports, p := make(chan [][]int), u.problem()
	u.runSearch = func(job study.Job, ctx context.Context) (study.Run, error) {
		s := job.Settings
		for result := (search.Result{Objective: s.Objective}); ; {
			select {
			case <-ctx.Done():
				result.Stop = search.Cancelled
				return study.Run{Settings: s, Result: result}, nil
			case all := <-reports:
				if all == nil {
					result.Stop = search.Finished
					return study.Run{Settings: s, Result: result}, end()
				}
				result.Alternatives = nil
				for _, starts := range all {
					result.Alternatives = append(result.Alternatives, search.Alternative{Schedule: p.Evaluate(starts), Method: s.Method})
				}
				job.Report(study.Run{Settings: s, Result: result}, search.Progress{Stage: "testing", Done: 0.5})
			}
		}
	}
	return func(starts ...[]int) {
		before := u.study
		reports <- starts
		u.until(func() bool { return u.study != before || !u.Searching() })
	}
}

func ids(alternatives []study.Alternative) (list []study.ID) {
	for _, a := range alternatives {
		list = append(list, a.ID)
	}
	return list
}

func equal[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func contains(t *testing.T, text, want string) {
	t.Helper()
	if !strings.Contains(text, want) {
		t.Errorf("%q lacks %q", text, want)
	}
}
