package words

import (
	"testing"
	"time"
)

func TestDaysNameOnlyWhatDiffers(t *testing.T) {
	at := func(text string) time.Time {
		date, _ := ParseDate(text) // "" is an open end
		return date
	}
	for _, c := range [][3]string{
		{"2026-03-03 08:00", "2026-03-03 17:00", "on 3 Mar 2026"},
		{"2026-03-03", "2026-03-04", "on 3 Mar 2026"},
		{"2026-03-03", "2026-03-03", "on 3 Mar 2026"},
		{"2026-05-03", "2026-05-22", "from 3 to 21 May 2026"},
		{"2026-04-30", "2026-05-01 12:00", "from 30 Apr to 1 May 2026"},
		{"2026-05-03", "2027-05-04", "from 3 May 2026 to 3 May 2027"},
		{"", "2026-03-04", "until 3 Mar 2026"},
		{"2026-03-04", "", "from 4 Mar 2026 on"},
		{"", "", ""},
	} {
		if got := Days(at(c[0]), at(c[1])); got != c[2] {
			t.Errorf("%q to %q is %q, not %q", c[0], c[1], got, c[2])
		}
	}
}

func TestAnAmountThatIsNeededIsEnough(t *testing.T) {
	for amount, want := range map[float64]string{1.0 / 3: "0.34", 1.1: "1.1", 2.000001: "2", 2.004: "2.01"} {
		if got := Needed(amount); got != want {
			t.Errorf("%g is %s, not %s", amount, got, want)
		}
	}
}
