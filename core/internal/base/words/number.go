package words

import (
	"math"
	"strconv"
	"strings"
)

// Number words a number with commas between thousands, and with two decimals at most unless it is
// too small to show that way: "1,250", "0.75", "0.004".
func Number(value float64) string {
	size := math.Abs(value)
	text := strconv.FormatFloat(size, 'f', 2, 64)
	if text == "0.00" {
		text = strconv.FormatFloat(size, 'f', 4, 64)
	}
	whole, fraction, _ := strings.Cut(text, ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		whole = whole[:i] + "," + whole[i:]
	}
	if fraction = strings.TrimRight(fraction, "0"); fraction != "" {
		whole += "." + fraction
	}
	if value < 0 && whole != "0" {
		return "−" + whole
	}
	return whole
}

// Needed is Number for an amount that must be enough, and so is rounded up.
func Needed(amount float64) string { return Number(math.Ceil(100*amount-0.01) / 100) }

// Signed words a change: "+9", "−2.5", "±0".
func Signed(change float64) string {
	switch text := Number(change); {
	case text == "0":
		return "±0"
	case change > 0:
		return "+" + text
	default:
		return text
	}
}

// Percent words a share of 1 in whole percent, and never as 0% or 100% unless it is: "35%", "under 1%".
func Percent(share float64) string {
	switch {
	case share > 0 && share < 0.005:
		return "under 1%"
	case share >= 0.995 && share < 1:
		return "over 99%"
	}
	return Number(math.Round(100*share)) + "%"
}

// Cost words an amount of money, without a currency: whole from 100 up.
func Cost(amount float64) string {
	if math.Abs(amount) >= 100 {
		amount = math.Round(amount)
	}
	return Number(amount)
}

// Count words a number of things whose plural takes an s: "1 task", "1,200 tasks".
func Count(n int, noun string) string { return Quantity(float64(n), noun) }

// Quantity is Count for any amount: "2.5 days".
func Quantity(amount float64, noun string) string {
	if text := Number(amount); text != "1" {
		return text + " " + noun + "s"
	}
	return "1 " + noun
}

// tenths rounds an amount to a tenth from ten up.
func tenths(amount float64) float64 {
	if math.Abs(amount) < 10 {
		return amount
	}
	return math.Round(10*amount) / 10
}

// Roughly rounds an amount to what is worth reading: whole from ten up, and to a tenth from one up.
func Roughly(amount float64) float64 {
	switch size := math.Abs(amount); {
	case size >= 10:
		return math.Round(amount)
	case size >= 1:
		return math.Round(10*amount) / 10
	}
	return amount
}
