package sheet

import (
	"iter"
	"regexp"
	"strings"

	"plateau/core/plan"
)

// linkForm is one way to take a link's text apart: 3FS+2d is task 3, type FS and lag +2d.
type linkForm struct{ task, kind, lag string }

// linkTypes holds the abbreviations of English, Spanish, French and German, none of which clash, and the long forms.
var linkTypes = wordMap(map[plan.LinkType]string{
	plan.FinishToStart:  "fs, fc, fd, ea, pr_fs, finish to start, finish-start",
	plan.StartToStart:   "ss, cc, dd, aa, pr_ss, start to start, start-start",
	plan.FinishToFinish: "ff, ee, pr_ff, finish to finish, finish-finish",
	plan.StartToFinish:  "sf, cf, df, ae, pr_sf, start to finish, start-finish",
})

const (
	kindPattern = `(fs|ss|ff|sf|fc|cc|cf|fd|dd|df|ea|aa|ee|ae)`
	lagPattern  = `e?[\d.,]+[\pL\d .,%?]*`
)

// linkPatterns give the groups of the task, the type and the lag.
var linkPatterns = []struct {
	*regexp.Regexp
	task, kind, lag int
}{
	{regexp.MustCompile(`(?i)^(.+?)[ :(\[-]*` + kindPattern + `[ :]*([+-]? ?` + lagPattern + `)?[)\]]?$`), 1, 2, 3}, // 3FS+2d, A1000: SS 2
	{regexp.MustCompile(`(?i)^(.+?)-` + kindPattern + `[=>](-?p-?[\dtwdhms.]+)$`), 1, 2, 3},                         // 3-FS=P2D
	{regexp.MustCompile(`(?i)^(.+?) ?\(?()(\+ ?` + lagPattern + `|- ?[\d.,]+ ?[\pL%][\pL .?]*)\)?$`), 1, 2, 3},      // 3+2, 3-2d; 3-5 could be a range
	{regexp.MustCompile(`(?i)^` + kindPattern + `[ :]*(.+?) ?([+-] ?` + lagPattern + `)?$`), 2, 1, 3},               // FS3+2
	{regexp.MustCompile(`(?i)^(.+)` + kindPattern + `([+-]` + lagPattern + `)?$`), 1, 2, 3},                         // GLASS20FF, whose ID holds a type and a number
}

// linkForms yields the readings of a text, the plainest first: a name can end in "ss" or "-2".
func linkForms(text string) iter.Seq[linkForm] {
	return func(yield func(linkForm) bool) {
		if !yield(linkForm{task: text}) || len(text) > 1000 {
			return
		}
		for _, p := range linkPatterns {
			if m := p.FindStringSubmatch(narrow(text)); m != nil && !yield(linkForm{m[p.task], m[p.kind], m[p.lag]}) {
				return
			}
		}
	}
}

// maxJoined is how many pieces of a list can make one item whose name has separators in it.
const maxJoined = 6

// splitList cuts a cell at commas, semicolons and line breaks, except inside brackets, and except
// where the pieces together are whole: a known name, or a number with a decimal comma.
func splitList(cell string, whole func(string) bool) []string {
	var cuts []int
	depth := 0
	balanced := strings.Count(cell, "(")+strings.Count(cell, "[") == strings.Count(cell, ")")+strings.Count(cell, "]")
	for i := range len(cell) {
		switch c := cell[i]; {
		case balanced && (c == '(' || c == '['):
			depth++
		case balanced && (c == ')' || c == ']'):
			depth = max(depth-1, 0)
		case depth == 0 && (c == ',' || c == ';' || c == '\n'):
			cuts = append(cuts, i)
		}
	}
	cuts = append(cuts, len(cell))
	var items []string
	for i, from := 0, 0; i < len(cuts); i++ {
		last := min(i+maxJoined, len(cuts)) - 1
		for last > i && (cuts[last]-from > 1000 || !whole(strings.TrimSpace(cell[from:cuts[last]]))) {
			last--
		}
		if item := strings.TrimSpace(cell[from:cuts[last]]); item != "" {
			items = append(items, item)
		}
		i, from = last, cuts[last]+1
	}
	return items
}

var wideSeparators = strings.NewReplacer("，", ",", "、", ",", "；", ";", "［", "[", "］", "]")
