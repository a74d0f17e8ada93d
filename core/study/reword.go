package study

import (
	"regexp"
	"strconv"
)

// periodPhrase matches a count of periods with the words that lead up to it, or else a quoted name, which stays as it is.
var periodPhrase = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\bis (\d+) periods late|` +
	`\b(at most|duration of|takes|takes at least|starts at|fixed at|earliest start|requires|finishes at|latest finish|period) (\d+)(?: periods)?\b`)

// Reword puts days and dates in place of the periods in an error or a notice of a search.
// Those of a research instance stay as they are.
//
// Deprecated: it guesses from the sentence. Use Message, on the search's *schedule.Message values.
func (w Words) Reword(message string) string {
	if w.Unit() == "period" {
		return message
	}
	return periodPhrase.ReplaceAllStringFunc(message, func(phrase string) string {
		parts := periodPhrase.FindStringSubmatch(phrase)
		n, err := strconv.Atoi(parts[1] + parts[3])
		if err != nil || n > w.model.Problem.Horizon() {
			return phrase
		}
		return w.rephrase(parts[2], n)
	})
}

func (w Words) rephrase(lead string, periods int) string {
	switch lead {
	case "":
		return "is " + w.Length(periods) + " late"
	case "period":
		return w.Start(periods)
	case "starts at":
		return "starts on " + w.Start(periods)
	case "fixed at":
		return "fixed on " + w.Start(periods)
	case "requires":
		return "requires " + w.Start(periods)
	case "earliest start":
		return "earliest start on " + w.Start(periods)
	case "finishes at":
		return "finishes on " + w.Finish(periods)
	case "latest finish":
		return "latest finish on " + w.Finish(periods)
	}
	if w.Dated() {
		return lead + " " + w.Length(periods) + " (until " + w.Finish(periods) + ")"
	}
	return lead + " " + w.Length(periods)
}
