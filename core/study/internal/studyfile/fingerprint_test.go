package studyfile_test

import (
	"testing"
	"time"

	"plateau/core/internal/testkit/plantest"
	"plateau/core/plan"
	"plateau/core/study/internal/studyfile"
)

func TestTheFingerprintSeesWhatPeriodsHide(t *testing.T) {
	modelOf := func(change func(*plan.Plan)) *plan.Model {
		p := &plan.Plan{
			Start: plantest.Monday, Calendars: plantest.Calendars(), Resources: []plan.Resource{{Availability: 2}},
			Tasks: []plan.Task{{Duration: 24 * time.Hour, Assignments: []plan.Assignment{{Units: 1}}}},
		}
		change(p)
		m, err := p.Model(plan.Options{})
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	plain, later := modelOf(func(*plan.Plan) {}), plantest.Monday.AddDate(0, 0, 8).Truncate(24*time.Hour)
	for name, change := range map[string]func(*plan.Plan){
		"a holiday": func(p *plan.Plan) { p.Calendars[0].Exceptions = []plan.Exception{{From: later, To: later}} },
		"leave":     func(p *plan.Plan) { p.AvailabilityPeriods = []plan.AvailabilityPeriod{{From: later}} },
		"a booking": func(p *plan.Plan) {
			p.Bookings = []plan.Booking{{From: later, Until: later.AddDate(0, 0, 1), Units: 1}}
		},
		"a priority": func(p *plan.Plan) { p.Tasks[0].Priority = 1 },
	} {
		m := modelOf(change)
		if studyfile.PeriodsFingerprint(m.Problem) != studyfile.PeriodsFingerprint(plain.Problem) {
			t.Errorf("%s shows in periods", name)
		}
		if studyfile.Fingerprint(m) == studyfile.Fingerprint(plain) || studyfile.Fingerprint(m) != studyfile.Fingerprint(modelOf(change)) {
			t.Errorf("%s has no fingerprint of its own", name)
		}
	}
}
