package words

import (
	"fmt"
	"strings"
)

// OneLine returns a name with single spaces in place of all white space.
func OneLine(name string) string { return strings.Join(strings.Fields(name), " ") }

// Quote sets a name apart from the sentence around it.
func Quote(name string) string { return "“" + name + "”" }

// List joins items as a sentence does. Of a long list it shows so many, and counts the others.
func List(items []string, shown int) string {
	if len(items) > shown+1 {
		items = append(items[:shown:shown], fmt.Sprintf("%d others", len(items)-shown))
	}
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " and " + items[last]
	}
	return strings.Join(items, "")
}
