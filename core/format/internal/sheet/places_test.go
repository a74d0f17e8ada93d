package sheet

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"plateau/core/internal/testkit/property"
	"plateau/core/plan"
)

func withResources(cell string) string {
	return "Name,Duration,Resources\nJob,1,\"" + cell + "\"\n\nResource,Available,Type\nA,1\nB,1\nC,1\nHealth or Safety,1\nSteel,,Material\n"
}

// describePlaces writes each place as the resource taken, its units, and its choices in brackets.
func describePlaces(p *plan.Plan) string {
	var places []string
	for _, a := range p.Tasks[0].Assignments {
		text := fmt.Sprintf("%s*%g", p.Resources[a.Resource].Name, a.Units)
		if a.Open != nil {
			var names []string
			for _, k := range a.Open.Resources {
				names = append(names, p.Resources[k].Name)
			}
			text += "(" + strings.Join(names, "|") + ")"
		}
		places = append(places, text)
	}
	return strings.Join(places, " ")
}

func TestOpenPlaces(t *testing.T) {
	for cell, want := range map[string]string{
		"B or A":                      "B*1(B|A)",
		"b  OR a":                     "B*1(B|A)",
		"A or B; A or B; C":           "A*1(A|B) B*1(A|B) C*1",
		"A or B, A":                   "B*1(A|B) A*1",
		"A or B or C; A or B; B or A": "C*1(A|B|C) A*1(A|B) B*1(B|A)",
		"A or B[50%]":                 "A*0.5(A|B)",
		"A[2] or B[2]":                "A*2(A|B)",
		"(A or B)[2]":                 "A*2(A|B)",
		"A or B + C":                  "A*1(A|B) C*1",
		"A or a; A":                   "A*2",
		"Welder or Fitter":            "Welder*1(Welder|Fitter)",
		"Health or Safety[50%]":       "Health or Safety*0.5",
		"A or Health or Safety":       "A*1(A|Health or Safety)",
		"Crane (50 t or more)":        "Crane (50 t or more)*1",
		"Operator":                    "Operator*1",
	} {
		p := mustRead(t, withResources(cell))
		if got := describePlaces(p); got != want || p.Validate() != nil {
			t.Errorf("%s: got %s, want %s (%v)", cell, got, want, p.Validate())
		}
	}
	p := mustRead(t, "Name,Duration\nJob,1\n\nTask,Resource,Units\nJob,A or B,50%\nJob,A,1\n")
	if got := describePlaces(p); got != "B*0.5(A|B) A*1" {
		t.Errorf("a table of assignments gives %s", got)
	}
}

func TestPlacesThatCannotBeFilled(t *testing.T) {
	for cell, want := range map[string]string{
		"A or B; A or B; B or A": `row 2, Resources: nobody is left for "B or A"`,
		"A; B; A or B":           `row 2, Resources: nobody is left for "A or B"`,
		"A or Steel":             `row 2, Resources: "Steel" is a material`,
		"A[2] or B":              "is one place, so it has one amount",
		"A or 7":                 "is not a resource",
	} {
		_, err := readText(withResources(cell), Options{})
		wantError(t, err, want)
	}
}

// firstStaffing tries every crew, in the order of the names.
func firstStaffing(places [][]int, taken []int) []int {
	if len(taken) == len(places) {
		return taken
	}
	for _, k := range places[len(taken)] {
		if slices.Contains(taken, k) {
			continue
		}
		if crew := firstStaffing(places, append(slices.Clone(taken), k)); crew != nil {
			return crew
		}
	}
	return nil
}

func TestTheCurrentPlanTakesTheFirstNamesThatFillAllPlaces(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		places := rapid.SliceOfN(rapid.SliceOfNDistinct(rapid.IntRange(0, 5), 2, 4, rapid.ID), 1, 6).Draw(t, "places")
		var items []string
		for _, names := range places {
			items = append(items, "W"+strings.ReplaceAll(strings.Trim(fmt.Sprint(names), "[]"), " ", " or W"))
		}
		p, err := readText(withResources(strings.Join(items, ";")), Options{})
		want := firstStaffing(places, nil)
		if (err != nil) != (want == nil) {
			t.Fatalf("got %v, want the crew %v", err, want)
		}
		for i, k := range want {
			if p.Resources[p.Tasks[0].Assignments[i].Resource].Name != fmt.Sprint("W", k) {
				t.Fatalf("got %s, want the crew %v", describePlaces(p), want)
			}
		}
	})
}
