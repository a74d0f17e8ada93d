package p6

import (
	"fmt"
	"time"

	"plateau/core/plan"
)

// stretch gives an unstarted activity the duration that a schedule has for it, and returns by what factor that grows.
func (a activity) stretch(u *Update, t *plan.Task, duration time.Duration) (factor float64, err error) {
	if duration == t.Duration {
		return 1, nil
	}
	for _, as := range a.assignments {
		if as.row.has("remain_crv") || as.row.has("target_crv") {
			return 0, fmt.Errorf("activity %s is stretched, but its work was spread by hand, which P6 would keep as it is; export as MS Project XML, .xlsx or .csv", t.ID)
		}
	}
	u.putNumber("remain_drtn_hr_cnt", duration.Hours())
	u.putNumber("target_drtn_hr_cnt", duration.Hours())
	return float64(duration) / float64(t.Duration), nil
}

func longer(d time.Duration, factor float64) time.Duration {
	return time.Duration(float64(d) * factor).Round(time.Minute)
}

// scale multiplies numbers, where the row has them.
func (u *Update) scale(factor float64, fields ...string) {
	for _, field := range fields {
		if old := u.Row.number(field); old != 0 {
			u.putNumber(field, old*factor)
		}
	}
}
