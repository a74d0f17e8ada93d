package studyfile

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"strings"

	"plateau/core/schedule"
)

// PeriodsFingerprint is the fingerprint of versions 1 and 2, which digests only the problem in periods.
// Saved studies hold this digest, so the text that it hashes must never change.
func PeriodsFingerprint(p *schedule.Problem) string {
	hash := sha256.New()
	for _, t := range p.Tasks {
		demands := listOf(t.Demands, func(d schedule.Demand) string { return fmt.Sprintf("{%d %d}", d.Resource, d.Amount) })
		barred := listOf(t.Barred, func(s schedule.Span) string { return fmt.Sprintf("{%d %d}", s.From, s.To) })
		_, _ = fmt.Fprintf(hash, "%d %d %d %t %s %s\n", t.Duration, t.EarliestStart, t.LatestFinish, t.Fixed, demands, barred)
	}
	_, _ = fmt.Fprintln(hash, listOf(p.Links, func(l schedule.Link) string { return fmt.Sprintf("{%d %d %d}", l.From, l.To, l.Distance) }))
	for _, r := range p.Resources {
		_, _ = fmt.Fprintf(hash, "%d %d %d %g\n", r.Availability, r.Ceiling, max(r.Scale, 1), r.Weight)
	}
	return hex.EncodeToString(hash.Sum(nil))
}

func listOf[T any](items []T, word func(T) string) string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = word(item)
	}
	return "[" + strings.Join(words, " ") + "]"
}
