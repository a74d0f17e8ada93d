package workspace

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

const largestAmount = 1e9

var (
	grouped = regexp.MustCompile(`^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	decimal = regexp.MustCompile(`^(\d+[.,]?\d*|[.,]\d+)$`)
)

// parseAmount reads a number that is not negative, as people type it: "1,200" as the window prints it,
// "1,5" with a decimal comma. It gives nil for an empty field.
func parseAmount(text string) (*float64, error) {
	digits := strings.TrimSpace(text)
	switch {
	case digits == "":
		return nil, nil
	case grouped.MatchString(digits):
		digits = strings.ReplaceAll(digits, ",", "")
	case !decimal.MatchString(digits):
		return nil, fmt.Errorf("%q is not a number of 0 or more", text)
	}
	value, err := strconv.ParseFloat(strings.ReplaceAll(digits, ",", "."), 64)
	if err != nil || value > largestAmount {
		return nil, fmt.Errorf("%q is too large; the most is 1,000,000,000", text)
	}
	return &value, nil
}

// typed writes a number so that parseAmount reads it back, to six decimals.
func typed(value float64) string {
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(value, 'f', 6, 64), "0"), ".")
}

func typedOrEmpty(value float64) string {
	if value == 0 {
		return ""
	}
	return typed(value)
}
