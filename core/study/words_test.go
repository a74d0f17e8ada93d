package study

import (
	"testing"
	"time"
)

func TestNumber(t *testing.T) {
	for value, want := range map[float64]string{
		0: "0", 7: "7", 0.5: "0.5", 1.0 / 3: "0.33", 0.004: "0.004", -1e-12: "0", 999.999: "1,000", -1234567.5: "−1,234,567.5",
	} {
		equal(t, want, Number(value), want)
	}
	equal(t, "no change", Signed(1e-12), "±0")
	equal(t, "a small share", Percent(0.001), "under 1%")
}

func TestParseFinish(t *testing.T) {
	words := studyOf(shed()).Active().Words()
	for text, want := range map[string]int{
		"12": 12, " 7 days ": 7, "7d": 7, "2026-03-06": 5, "2026-03-08": 5, "9 Mar 2026": 6, "2026-03-09 12:00": 5,
		"0": 0, "-3": 0, "2026-03-01": 0, "03/04/2026": 0, "2026-02-30": 0, "soon": 0, "NaN": 0, "": 0, "3w": 0,
	} {
		got, err := words.ParseFinish(text)
		if got != want || (err == nil) != (want > 0) {
			t.Errorf("%q gives %d, %v; want %d", text, got, err, want)
		}
	}
	for duration := 1; duration < 30; duration++ {
		equal(t, "what Finish words reads back", must(words.ParseFinish(words.Finish(duration))), duration)
	}
}

func TestPlansWithoutACalendarCountPeriods(t *testing.T) {
	p := shed()
	p.Start, p.Format = time.Time{}, "psplib"
	a := find(t, studyOf(p, levelled), 1)
	equal(t, "summary", a.Summary(), "Finishes after 5 periods, 1 period later than the current plan; overload falls from 2 periods to none; peak resources fall from 4.5 to 2.5; 2 tasks moved by up to 2 periods.")
	if _, err := a.Scenario.Words().ParseFinish("2026-03-06"); err == nil {
		t.Error("a date was accepted")
	}
}
