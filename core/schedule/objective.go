package schedule

import (
	"fmt"
	"strings"
)

// Objective is a measure of how uneven resource use is. All are minimised, and each is the
// weighted sum of a value per resource, in people or machines.
type Objective string

// The objectives f1 to f5 of Jeong, Park and Yim (2020). U is a resource's use in a period, and T the duration.
const (
	Peak        Objective = "f1" // the largest U
	Deviation   Objective = "f2" // Σ |U − mean|
	Variance    Objective = "f3" // the population variance of U
	UpsAndDowns Objective = "f4" // Σ |U(t) − U(t−1)|
	Improvement Objective = "f5" // T × ΣU² / (ΣU)², or 0 for an unused resource
)

// Overload is the avoidable overload. It is a measure of a plan's exact dates, which core/study searches
// for. To Values and to the searches in periods, it stands for Variance, which breaks its ties.
const Overload Objective = "overload"

// Objectives returns the objectives f1 to f5.
func Objectives() []Objective {
	return []Objective{Peak, Deviation, Variance, UpsAndDowns, Improvement}
}

// Name returns the objective's name in plain words, or "" if there is no such objective.
func (o Objective) Name() string {
	switch o {
	case Peak:
		return "Peak resources"
	case Deviation:
		return "Deviation from average"
	case Variance:
		return "Variance"
	case UpsAndDowns:
		return "Ups and downs"
	case Improvement:
		return "Improvement coefficient"
	case Overload:
		return "Overload"
	}
	return ""
}

// ParseObjective accepts overload, f1 to f5, a plain name or its first word, in any letter case and with
// hyphens or underscores for spaces.
func ParseObjective(text string) (Objective, error) {
	words := strings.ToLower(strings.TrimSpace(strings.NewReplacer("-", " ", "_", " ").Replace(text)))
	for _, o := range append(Objectives(), Overload) {
		name := strings.ToLower(o.Name())
		first, _, _ := strings.Cut(name, " ")
		if words == string(o) || words == name || words == first {
			return o, nil
		}
	}
	return "", fmt.Errorf("there is no objective %q; use overload, f1 to f5, or peak, deviation, variance, ups-and-downs or improvement", text)
}

// Values holds a value for each objective.
type Values struct {
	F1 float64 `json:"f1"`
	F2 float64 `json:"f2"`
	F3 float64 `json:"f3"`
	F4 float64 `json:"f4"`
	F5 float64 `json:"f5"`
}

// Of returns the value of one objective. The empty objective stands for the default, Variance.
func (v Values) Of(o Objective) float64 {
	switch o {
	case Peak:
		return v.F1
	case Deviation:
		return v.F2
	case UpsAndDowns:
		return v.F4
	case Improvement:
		return v.F5
	default:
		return v.F3
	}
}

func (v *Values) add(w Values, weight float64) {
	v.F1 += weight * w.F1
	v.F2 += weight * w.F2
	v.F3 += weight * w.F3
	v.F4 += weight * w.F4
	v.F5 += weight * w.F5
}
