package workspace

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"plateau/core/schedule"
	"plateau/core/search"
	"plateau/core/study"
)

// settings are how the user wants to search.
type settings struct {
	// methods are those that one press of the button runs; never none.
	methods []search.Method
	// shared is what they have in common. Its method and objective are not used.
	shared search.Settings
}

// MethodsTitle names the methods that one press of the button runs.
func (w *Workspace) MethodsTitle() string {
	switch m := w.settings.methods; len(m) {
	case 1:
		return "Method: " + study.MethodName(m[0])
	case len(search.Methods()):
		return "All methods"
	default:
		return study.MethodName(m[0]) + " and " + study.MethodName(m[1])
	}
}

// SettingsForm is the search settings as they are typed. An empty field stands for the default.
type SettingsForm struct {
	Methods                                        []search.Method
	Seconds, Schedules, StepSchedules, Alpha, Seed string
	Paper, Deadline                                bool
}

// SettingsForm returns the settings to edit.
func (w *Workspace) SettingsForm() SettingsForm {
	s := w.settings.shared
	alphas := make([]string, len(s.Alpha))
	for i, alpha := range s.Alpha {
		alphas[i] = typed(alpha)
	}
	return SettingsForm{
		Methods: slices.Clone(w.settings.methods),
		Seconds: typedOrEmpty(s.Time.Seconds()), Schedules: typedOrEmpty(float64(s.Schedules)),
		StepSchedules: typedOrEmpty(float64(s.StepSchedules)), Seed: typedOrEmpty(float64(s.Seed)),
		Alpha: strings.Join(alphas, " "), Paper: s.Paper, Deadline: s.Deadline,
	}
}

// SetSettings takes the edited settings, or says which field is wrong and changes nothing.
func (w *Workspace) SetSettings(f SettingsForm) error {
	var faults []error
	methods := slices.DeleteFunc(search.Methods(), func(m search.Method) bool { return !slices.Contains(f.Methods, m) })
	if len(methods) == 0 {
		faults = append(faults, errors.New("no method is ticked"))
	}
	number := func(field, text string, whole bool) float64 {
		value, err := parseAmount(text)
		switch {
		case err != nil:
			faults = append(faults, fmt.Errorf("%s: %w", field, err))
		case value != nil && whole && *value != math.Trunc(*value):
			faults = append(faults, fmt.Errorf("%s: %q is not a whole number", field, text))
		case value != nil:
			return *value
		}
		return 0
	}
	s := search.Settings{
		Time:          time.Duration(number("Time limit", f.Seconds, false) * float64(time.Second)),
		Schedules:     int(number("Effort limit", f.Schedules, true)),
		StepSchedules: int(number("Effort per step", f.StepSchedules, true)),
		Seed:          int64(number("Seed", f.Seed, true)),
		Paper:         f.Paper, Deadline: f.Deadline,
	}
	alpha, err := parseAlpha(f.Alpha)
	if n := len(alpha); n > 1 && w.study != nil && n != len(w.problem().Resources) {
		err = fmt.Errorf("there are %d values of α for %d resources; give one for all, or one each", n, len(w.problem().Resources))
	}
	if err := cmp.Or(append(faults, err)...); err != nil {
		return errors.New(sentence(err.Error()))
	}
	s.Alpha = alpha
	w.settings = settings{methods, s}
	w.changed()
	return nil
}

func parseAlpha(text string) ([]float64, error) {
	var alphas []float64
	for _, field := range strings.Fields(strings.ReplaceAll(text, ";", " ")) {
		alpha, err := strconv.ParseFloat(strings.ReplaceAll(strings.TrimSuffix(field, ","), ",", "."), 64)
		if inRange := alpha > 0 && alpha < 1; err != nil || !inRange {
			return nil, fmt.Errorf("α: %q is not a number between 0 and 1; put spaces between several", field)
		}
		alphas = append(alphas, alpha)
	}
	return alphas, nil
}

// Objectives lists the measures to level by.
func Objectives() []schedule.Objective {
	return append([]schedule.Objective{schedule.Overload}, schedule.Objectives()...)
}

// usualObjective returns that of the latest search or, before any, overload where levelling could lessen it.
func usualObjective(c *study.Scenario) schedule.Objective {
	if !wasSearched(c) && c.Model().CurrentPlan().AvoidableOverload() > 0 {
		return schedule.Overload
	}
	return c.Objective()
}

// Objective returns the measure that schedules are shown by, and that the next search levels.
func (w *Workspace) Objective() schedule.Objective { return w.objective }

// SetObjective judges the schedules that there are by another measure.
func (w *Workspace) SetObjective(o schedule.Objective) {
	w.objective, w.objectivePicked = o, true
	w.reselect()
	w.changed()
}

// Meaning says in plain words what levelling by a measure achieves.
func Meaning(o schedule.Objective) string {
	return map[schedule.Objective]string{
		schedule.Overload:    "The least work beyond what is available.",
		schedule.Peak:        "The fewest people and machines at the busiest time.",
		schedule.Deviation:   "Use that stays close to its average.",
		schedule.Variance:    "Even use, with large spikes counting most.",
		schedule.UpsAndDowns: "The least taking on and letting go.",
		schedule.Improvement: "Even use, with small and large trades counting alike.",
	}[o]
}
