// Package staffing takes a schedule, with its crews, from one model of a plan into another.
package staffing

import (
	"slices"

	"plateau/core/internal/model/exact"
	"plateau/core/internal/model/periods"
	"plateau/core/plan"
)

// Carry returns a schedule's starts and crews as another model of the same plan measures them.
// It fails if that model does not allow the crews. The schedule's own model is then m.Of it.
func Carry(s *exact.Schedule, m *plan.Model) (*exact.Schedule, error) {
	var changes []plan.CrewChange
	for _, p := range s.Model().Places {
		// Models of one plan number its people alike.
		resource := m.Resources[p.Candidates[p.Filled].Resource]
		changes = append(changes, plan.CrewChange{Task: p.Row, Assignment: p.Assignment, Resource: resource})
	}
	staffed, err := m.WithCrews(changes)
	if err != nil {
		return nil, err
	}
	return periods.Of(staffed).Measure(slices.Clone(s.Dates())), nil
}
