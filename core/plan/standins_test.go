package plan

import (
	"reflect"
	"strings"
	"testing"
	"time"
)

// workshop has steel, which is no resource of the problem, and four people. Its one task needs the welder.
func workshop(change func(*Task)) *Plan {
	p := &Plan{
		Start: time.Date(2026, 3, 2, 8, 0, 0, 0, time.UTC),
		Resources: []Resource{
			{Name: "Steel", Kind: Material, Team: "Shop"}, {Name: "Welder", Team: "Shop"}, {Name: "Fitter", Team: " shop"},
			{Name: "Helper 1"}, {Name: "Helper #2"},
		},
		Tasks: []Task{{Name: "Frame", Duration: 8 * time.Hour, Assignments: []Assignment{{Resource: 1, Units: 1}}}},
	}
	if change != nil {
		change(&p.Tasks[0])
	}
	return p
}

func choosing(names ...int) func(*Task) {
	return func(t *Task) { t.Assignments[0].Open = &OpenChoice{names} }
}

func adding(resource int) func(*Task) {
	return func(t *Task) { t.Assignments = append(t.Assignments, Assignment{Resource: resource, Units: 1}) }
}

func TestWhoMayFillAPlace(t *testing.T) {
	everyone := Options{Teams: [][]int{{3, 2, 1, 0}}}
	for name, c := range map[string]struct {
		change  func(*Task)
		options Options
		want    [][]int
	}{
		"nobody else, unasked":       {nil, Options{}, [][]int{{1}}},
		"a stand-in, but not theirs": {nil, Options{StandIns: []StandIn{{0, 2}, {2, 3}}}, [][]int{{1, 3}}},
		"one way only":               {nil, Options{StandIns: []StandIn{{2, 0}}}, [][]int{{1}}},
		"a team":                     {nil, everyone, [][]int{{1, 2, 3, 4}}},
		"the file's teams":           {adding(4), Options{FileTeams: true}, [][]int{{1, 2}, {4, 3}}},
		"a choice, own first":        {choosing(4, 1, 3), Options{}, [][]int{{1, 4, 3}}},
		"a choice's stand-ins":       {choosing(4, 1), Options{FileTeams: true}, [][]int{{1, 4, 2, 3}}},
		"a material":                 {adding(0), everyone, [][]int{{1, 2, 3, 4}, {0}}},
		"one resource twice":         {adding(1), everyone, [][]int{{1}, {1}}},
		"a kept task":                {choosing(1, 2), Options{FileTeams: true, Tasks: []TaskEdit{{KeepCrew: true}, {}}}, [][]int{{1}}},
		"a started task":             {func(t *Task) { t.ActualStart = workshop(nil).Start }, everyone, [][]int{{1}}},
		"a level of effort":          {func(t *Task) { t.Kind = LevelOfEffort }, everyone, [][]int{{1}}},
	} {
		m, err := workshop(c.change).Model(c.options)
		if err != nil {
			t.Fatal(name, err)
		}
		got, err := m.candidates(c.options)
		if err != nil || !reflect.DeepEqual(got[0], c.want) {
			t.Errorf("%s: got %v, %v, want %v", name, got, err, c.want)
		}
	}
}

func TestImpossibleCrewsAreRefused(t *testing.T) {
	for want, c := range map[string]struct {
		change  func(*Task)
		options Options
	}{
		"resource 5 is in a team":       {nil, Options{Teams: [][]int{{0, 4}}}},
		"resource 0 is in a team":       {nil, Options{StandIns: []StandIn{{-1, 0}}}},
		`"Tasks running" is a count`:    {nil, Options{CountTasks: true, StandIns: []StandIn{{0, 4}}}},
		`"Steel" in a choice`:           {choosing(1, 0), Options{}},
		"a resource that does not exis": {choosing(1, 5), Options{}},
		`"Welder" twice`:                {choosing(1, 1), Options{}},
		"not among its choices":         {choosing(2, 3), Options{}},
		`"Welder" in two places`:        {func(t *Task) { choosing(1, 2)(t); adding(1)(t) }, Options{}},
		"a tolerance of -10%":           {nil, Options{Tolerance: -0.1}},
	} {
		if _, err := workshop(c.change).Model(c.options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestTheFilesOwnTeams(t *testing.T) {
	p := workshop(nil)
	p.Resources = append(p.Resources,
		Resource{Name: "Crane 1", Team: "Lifting"}, Resource{Name: "crane (2)", Team: "Lifting"},
		Resource{Name: "Helper"}, Resource{Name: "101"}, Resource{Name: "102"}, Resource{Name: "Painter 1", Team: "Paint"})
	want := []Team{{"Shop", []int{1, 2}}, {"Lifting", []int{5, 6}}, {"Helper", []int{3, 4}}}
	if got := p.Teams(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
