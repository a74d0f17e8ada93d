package text

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
)

// Edit replaces Data[From:To] with Text. With From equal to To, it inserts.
type Edit struct {
	From, To int
	Text     string
}

// Patch writes the file with the edits made in its own encoding, and every other byte as it was.
// The edits may come in any order but must not overlap; insertions at one place keep their order.
func (t *Text) Patch(w io.Writer, edits []Edit) error {
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b Edit) int { return cmp.Or(a.From-b.From, a.To-b.To) })
	out := bufio.NewWriter(w) // keeps the first error for Flush
	_, _ = out.Write(t.mark)
	rest, at := t.body, 0
	for _, e := range edits {
		if e.From < at || e.To < e.From || e.To > len(t.Data) {
			return fmt.Errorf("the change at byte %d overlaps another, or lies outside the file", e.From)
		}
		replacement, err := t.encode(e.Text)
		if err != nil {
			return err
		}
		kept := t.rawLength(rest, e.From-at)
		_, _ = out.Write(rest[:kept])
		_, _ = out.WriteString(replacement)
		rest = rest[kept:]
		rest, at = rest[t.rawLength(rest, e.To-e.From):], e.To
	}
	_, _ = out.Write(rest)
	return out.Flush()
}

// rawLength returns how many of the raw bytes decode to the next n bytes of Data.
func (t *Text) rawLength(raw []byte, n int) int {
	if t.encoding == nil || n == 0 {
		return n
	}
	_, used, _ := t.encoding.NewDecoder().Transform(make([]byte, n), raw, true) // stops when the n bytes are full
	return used
}

func (t *Text) encode(s string) (string, error) {
	if t.encoding == nil {
		return s, nil
	}
	encoded, err := t.encoding.NewEncoder().String(s)
	if err != nil {
		return "", fmt.Errorf("%q cannot be written in the file's encoding: %w", s, err)
	}
	return encoded, nil
}
