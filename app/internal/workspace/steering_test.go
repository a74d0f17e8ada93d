package workspace

import (
	"testing"

	"plateau/core/plan"
	"plateau/core/study"
)

func TestSteeringIsSetListedRemovedAndUndone(t *testing.T) {
	u := newUser(t).open("yard.csv", yard)
	u.do(func() { u.SetMaxShift("3 days") })
	u.do(func() { u.SetLevelFrom("2027-03-02") })
	u.do(func() { u.SetLevelUntil("2027-03-12") })
	first, last := u.LevelRange()
	equal(t, "the limits", u.MaxShift()+", "+first+", "+last, "3, 2 Mar 2027, 12 Mar 2027")

	u.do(func() {
		u.set(func(s *study.WhatIf) { *s = s.WithStart(4, march(22)).WithFollow(plan.Follow{Task: 4, After: 2}) })
	})
	rows := u.Steers()
	equal(t, "the start", rows[0].Text, "Roof starts on 22 Mar 2027")
	contains(t, rows[1].Text, "Roof follows ")
	for _, row := range rows {
		u.do(func() { u.RemoveSteer(row) })
	}
	equal(t, "the rows left", len(u.Steers()), 0)
	u.do(u.Undo)
	equal(t, "the row that came back", u.Steers()[0], rows[1])
}

func TestAPlanOpensWithTheGentleRuleAndKeepsTheOneChosen(t *testing.T) {
	u := newUser(t).open("yard.csv", yard)
	equal(t, "gentle", u.whatIf().Gentle, true)
	rules, _ := u.Rules()
	for want, rule := range rules {
		u.do(func() { u.SetRule(rule) })
		u.do(u.ResetWhatIf)
		_, active := u.Rules()
		equal(t, "the rule", active, want)
	}
	equal(t, "scenarios", len(u.Study().Scenarios()), 1)
}
