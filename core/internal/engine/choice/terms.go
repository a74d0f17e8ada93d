// Package choice judges a set of schedules: which are on the Pareto front, which are worth listing, which
// get a label, and which one is recommended. The search, its pool and the study all go by it.
package choice

import (
	"plateau/core/internal/base/worktime"
	"plateau/core/internal/model/exact"
	"plateau/core/schedule"
)

// Terms are what the user has asked schedules to be judged on.
type Terms struct {
	Objective schedule.Objective
	// Limit is the user's finish-by moment, or Ever.
	Limit int64
	// Gentle recommends a schedule that stays close to the plan, and Knee, which wins over it, the knee.
	Gentle, Knee bool
	// Deadline recommends the best by the objective within the limit, and gives no labels.
	Deadline bool
}

// Due returns the moment by which a recommended schedule must end: the user's limit, or else the file's.
func (t Terms) Due(m *exact.Model) int64 {
	if t.Limit < worktime.Ever {
		return t.Limit
	}
	return max(m.MustFinish, m.Earliest().Measures().Finish)
}

// Evenness returns the measure that says which of two schedules is the more level.
func (t Terms) Evenness() schedule.Objective {
	if t.Objective == schedule.Overload {
		return schedule.Variance
	}
	return t.Objective
}

// SameFinish returns the current plan's finish, or the early finish if that is later.
func SameFinish(m *exact.Model) int64 {
	return max(m.Current().Measures().Finish, m.Earliest().Measures().Finish)
}

// Limited reports whether any resource has an availability to keep to.
func Limited(m *exact.Model) bool {
	for k := range m.Resources {
		if m.Resources[k].Limited() && len(m.DemandsOn(k)) > 0 {
			return true
		}
	}
	return false
}
