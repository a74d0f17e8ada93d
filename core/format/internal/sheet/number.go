package sheet

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// numberStyle settles what 1,500 and 1.500 mean in a grid. All other numbers speak for themselves.
type numberStyle int

const (
	unknownMark numberStyle = iota
	decimalPoint
	decimalComma
)

// maxAmount bounds units, availabilities and rates.
const maxAmount = 1e9

var (
	errNoNumber = errors.New("is not a number")

	plainNumber    = regexp.MustCompile(`^[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?$`)
	oneGroup       = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}[.,]\d{3}$`)
	groupedByComma = regexp.MustCompile(`^[+-]?\d{1,3}(,\d{3})+(\.\d+)?$`)
	groupedByPoint = regexp.MustCompile(`^[+-]?\d{1,3}(\.\d{3})+(,\d+)?$`)
	groupedBySpace = regexp.MustCompile(`^[+-]?\d{1,3}([ ']\d{3})+([.,]\d+)?$`)
)

// guessNumberStyle goes by the separator: where the comma is the decimal mark, it does not separate cells.
// In other files, a cell such as 0,5 or 0.5 decides.
func guessNumberStyle(g *grid, separator byte) numberStyle {
	if separator == ',' {
		return decimalPoint
	}
	style := unknownMark
	for _, r := range g.rows {
		for _, c := range r.cells {
			switch {
			case strings.HasPrefix(c, "0,") && plainNumber.MatchString(c):
				return decimalComma
			case strings.HasPrefix(c, "0.") && plainNumber.MatchString(c):
				style = decimalPoint
			}
		}
	}
	return style
}

// settled returns the style that a column's own numbers show, such as 2,5 or 2.5, if the grid's is unknown.
func (style numberStyle) settled(rows []row, column int) numberStyle {
	for i := 0; style == unknownMark && i < len(rows); i++ {
		n, _ := cutNumber(rows[i].cell(column))
		switch {
		case !plainNumber.MatchString(n) || oneGroup.MatchString(n):
		case strings.Contains(n, ","):
			style = decimalComma
		case strings.Contains(n, "."):
			style = decimalPoint
		}
	}
	return style
}

// parse reads a number. Its errors go on from the cell's text: "1,500" could be….
func (style numberStyle) parse(s string) (float64, error) {
	if n, err := strconv.Atoi(s); err == nil {
		return float64(n), nil
	}
	s = strings.TrimSpace(narrow(s))
	switch {
	case oneGroup.MatchString(s):
		whole := s[:len(s)-4] + s[len(s)-3:]
		if style == unknownMark {
			return 0, fmt.Errorf("could be %s or a fraction; write it as %[1]s, or with more or fewer decimals", whole)
		}
		if strings.Contains(s, ",") != (style == decimalComma) {
			s = whole
		}
	case plainNumber.MatchString(s):
	case groupedByComma.MatchString(s):
		s = strings.ReplaceAll(s, ",", "")
	case groupedByPoint.MatchString(s):
		s = strings.ReplaceAll(s, ".", "")
	case groupedBySpace.MatchString(s):
		s = strings.NewReplacer(" ", "", "'", "").Replace(s)
	default:
		return 0, errNoNumber
	}
	n, err := strconv.ParseFloat(strings.Replace(s, ",", ".", 1), 64)
	if err != nil {
		return 0, errNoNumber
	}
	return n, nil
}

// amount reads a count of people or machines: 2, 0.5 or 200%.
func (style numberStyle) amount(s string) (float64, error) {
	s, percent := strings.CutSuffix(narrow(s), "%")
	n, err := style.parse(s)
	switch {
	case errors.Is(err, errNoNumber):
		return 0, fmt.Errorf("%w; write an amount such as 2, 0.5 or 50%%", err)
	case err != nil:
		return 0, err
	case n < 0 || n > maxAmount:
		return 0, fmt.Errorf("is not an amount from 0 to %.0f; correct it", maxAmount)
	case percent:
		return n / 100, nil
	}
	return n, nil
}

func isNumber(s string) bool {
	_, err := decimalPoint.parse(s)
	return err == nil
}

var leadingNumber = regexp.MustCompile(`^(\d{1,3}([ ']\d{3})+\b([.,]\d+)?|[.,]?\d+([.,]\d+)*([eE][+-]?\d+)?)`)

// cutNumber splits "2.5 days" into its number and the rest.
func cutNumber(s string) (number, rest string) {
	number = leadingNumber.FindString(s)
	return number, strings.TrimSpace(s[len(number):])
}

// formatNumber keeps the 15 digits that a spreadsheet shows, so that 1.1000000000000001 is 1.1.
func formatNumber(n float64) string {
	if n != math.Trunc(n) {
		n, _ = strconv.ParseFloat(strconv.FormatFloat(n, 'g', 15, 64), 64)
	}
	return strconv.FormatFloat(n, 'f', -1, 64)
}
