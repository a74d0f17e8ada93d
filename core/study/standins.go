package study

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"plateau/core/plan"
)

// WithTolerance returns the settings with a tolerance as a user types it, in percent: "10%" or "10".
// An empty text means none.
func (w WhatIf) WithTolerance(text string) (WhatIf, error) {
	number := strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(text), "%"))
	if strings.TrimSpace(text) == "" {
		number = "0"
	}
	percent, err := strconv.ParseFloat(strings.Replace(number, ",", ".", 1), 64)
	if err != nil || !(percent >= 0 && percent <= 100*plan.MaxTolerance) {
		return w, fmt.Errorf("%q is not a tolerance; give a percentage from 0 to %d, such as 10%%", text, 100*plan.MaxTolerance)
	}
	if percent > 0 && percent < 1 && !strings.Contains(text, "%") {
		return w, fmt.Errorf("%q could be a share or a percentage; write %s%% or %s%%", text, Number(100*percent), number)
	}
	w.Options.Tolerance = math.Abs(percent) / 100
	return w, nil
}
