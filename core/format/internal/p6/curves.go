package p6

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"plateau/core/plan"
)

// spread returns the stints of the remaining work, and whether its load is even.
func (rd *reader) spread(w work, rest part) (stints []plan.Stint, even bool) {
	start := remaining(w.task, w.dataDate).Start
	stints = rest.stints(w.clock, start)
	if len(stints) == 0 || w.task.Stretches() {
		return stints, true
	}
	if periods := w.manualCurve(rest); len(periods) > 0 {
		stints, even = nil, true
		for _, p := range periods {
			stints, even = append(stints, p.stints(w.clock, start)...), even && math.Abs(p.units-rest.units) < rest.units*1e-6
		}
		return stints, even
	}
	stints[0].Curve = w.curve(rd.curves[w.row.Text("curv_id")], rest)
	return stints, stints[0].Curve == nil
}

// manualCurve reads work that was typed period by period: "work:hours;work:hours". It stays within the remaining part.
func (w work) manualCurve(rest part) []part {
	field := w.field("remain_crv", "target_crv")
	if !strings.Contains(w.row.Text(field), ":") {
		return nil
	}
	var periods []part
	from, end := rest.lag, rest.lag+rest.length
	for period := range strings.SplitSeq(strings.Trim(strings.ReplaceAll(w.row.Text(field), ",", "."), "; "), ";") {
		workText, hoursText, _ := strings.Cut(period, ":")
		quantity, err1 := strconv.ParseFloat(strings.TrimSpace(workText), 64)
		hours, err2 := strconv.ParseFloat(strings.TrimSpace(hoursText), 64)
		if err1 != nil || err2 != nil || !(math.Abs(quantity) < 1e15 && hours >= 0) {
			w.row.fail(field, "work and hours by period, such as 16:8;4:8")
			return nil
		}
		if length := min(toMinutes(hours), end-from); length > 0 {
			periods = append(periods, part{lag: from, length: length, units: quantity / hours})
			from += length
		}
	}
	return periods
}

// curve returns the shares of the remaining work that a row of RSRCCURVDATA gives, or nil if they are equal.
// A curve has a share for each twentieth of the duration, and one more for the very start.
func (w work) curve(r *Row, rest part) []float64 {
	if r == nil {
		return nil
	}
	const parts = 20
	shares := make([]float64, parts)
	for i := range parts + 1 {
		shares[max(i-1, 0)] += max(r.number("pct_usage_"+strconv.Itoa(i)), 0)
	}
	if w.task.Started() { // the work goes on from where it has got to
		dates := done(w.activity, w.task, w.dataDate)
		past := between(w.clock, dates.Start, dates.Finish)
		shares = shares[min(int(math.Round(parts*past.Hours()/(past+rest.length).Hours())), parts-1):]
	}
	if slices.Min(shares) == slices.Max(shares) {
		return nil
	}
	return shares
}
