package sheet

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"plateau/core/notice"
	"plateau/core/plan"
)

func readText(text string, options Options) (*plan.Plan, error) {
	book, err := FromText([]byte(text))
	if err != nil {
		return nil, err
	}
	p, _, err := book.Read(options)
	return p, err
}

func mustRead(t *testing.T, text string) *plan.Plan {
	t.Helper()
	p, err := readText(text, Options{})
	if err != nil {
		t.Fatalf("%v, in:\n%s", err, text)
	}
	return p
}

// describe writes each task as: dots for its level, name, hours (or a colon for a summary), <links, @resources.
func describe(p *plan.Plan) string {
	tasks := make([]string, len(p.Tasks))
	for j, t := range p.Tasks {
		tasks[j] = strings.Repeat(".", t.Level) + t.Name
		if t.Summary {
			tasks[j] += ":"
		} else {
			tasks[j] += " " + hours(t.Duration, t.Elapsed)
		}
	}
	for _, l := range p.Links {
		tasks[l.To] += " <" + p.Tasks[l.From].Name + []string{"", "/SS", "/FF", "/SF"}[l.Type]
		if l.Lag != 0 {
			tasks[l.To] += "+" + hours(l.Lag, l.Elapsed)
		} else if l.Percent != 0 {
			tasks[l.To] += fmt.Sprintf("+%g%%", l.Percent)
		}
	}
	for j, t := range p.Tasks {
		for _, a := range t.Assignments {
			tasks[j] += fmt.Sprintf(" @%s*%g", p.Resources[a.Resource].Name, a.Units)
		}
	}
	return strings.Join(tasks, " | ")
}

func hours(d time.Duration, elapsed bool) string {
	if elapsed {
		return fmt.Sprintf("%ge", d.Hours())
	}
	return fmt.Sprintf("%g", d.Hours())
}

func describeResources(p *plan.Plan) string {
	var list []string
	for _, r := range p.Resources {
		text := r.Name + []string{"", " material", " cost"}[r.Kind]
		if !r.Unlimited {
			text += fmt.Sprintf(" %g", r.Availability)
		}
		if r.DailyRate != 0 {
			text += fmt.Sprintf(" at %g", r.DailyRate)
		}
		list = append(list, text)
	}
	return strings.Join(list, " | ")
}

func stamp(t time.Time) string {
	if t.IsZero() {
		return "-"
	}
	return t.Format("2006-01-02 15:04")
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v\nwant one with %s", err, want)
	}
}

func wantNotice(t *testing.T, p *plan.Plan, want string) {
	t.Helper()
	if !strings.Contains(strings.Join(notice.Texts(p.Notes), "\n"), want) {
		t.Errorf("no notice has %q: %q", want, notice.Texts(p.Notes))
	}
}
