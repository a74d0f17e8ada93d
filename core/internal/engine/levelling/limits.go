package levelling

import (
	"slices"

	"plateau/core/internal/engine/choice"
	"plateau/core/internal/model/exact"
)

// limits says which limits a schedule is to keep to. Ceilings always count.
type limits int

const (
	allLimits limits = iota
	// trustedLimits leaves out the doubtful ones, as the recommendation does.
	trustedLimits
	// trustedFirst counts the doubtful ones a little, so that neither their overload nor that of the others can rise.
	trustedFirst
	// ceilingsOnly accepts any overload.
	ceilingsOnly
)

// aim returns the aim by which a board counts the overload.
func (l limits) aim(m *exact.Model) exact.Aim {
	const little = 1.0 / 1024 // an hour of trusted overload outweighs half a year of doubtful
	switch l {
	case trustedLimits:
		return exact.Aim{}
	case trustedFirst:
		return exact.Aim{Doubtful: little}
	case ceilingsOnly:
		return exact.Aim{Ceilings: slices.Repeat([]int64{exact.Unlimited}, len(m.Resources))}
	}
	return exact.Aim{Doubtful: 1}
}

// overload returns the keys by which measured schedules compare on the overload.
func (l limits) overload() choice.Order {
	switch l {
	case trustedLimits:
		return choice.Order{choice.Ceilings, choice.Pressing}
	case trustedFirst:
		return choice.Order{choice.Ceilings, choice.Pressing, choice.Avoidable}
	case ceilingsOnly:
		return choice.Order{choice.Ceilings}
	}
	return choice.Order{choice.Ceilings, choice.Avoidable}
}

// order goes on from the overload to the finish and the priorities.
func (l limits) order() choice.Order { return l.overload().Then(choice.Finish, choice.Priorities) }

// keptBy reports whether a schedule has no overload that counts.
func (l limits) keptBy(s *exact.Schedule) bool {
	x := s.Measures()
	return x.AboveCeiling < 0 && (l == ceilingsOnly || x.Avoidable == 0 || l == trustedLimits && x.Pressing == 0)
}

// required returns the limits, or all of them where only schedules that fit will do.
func (r *run) required(l limits) limits {
	if r.mustFit {
		return allLimits
	}
	return l
}

// doubts reports whether some limit is left aside in recommending a schedule.
func (r *run) doubts() bool {
	return !r.mustFit && slices.ContainsFunc(r.model.Resources, func(resource exact.Resource) bool { return resource.Doubtful })
}
