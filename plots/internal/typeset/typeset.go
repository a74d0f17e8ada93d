// Package typeset turns text into glyph outlines. It uses the embedded Liberation Sans, and looks
// through the system's fonts only for characters that it lacks. It is safe for concurrent use.
package typeset

import (
	"slices"
	"sort"
	"strings"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
)

// Em is the font size in which glyphs and lines are measured.
const Em = 1000

const (
	// maxLines bounds the cache of shaped lines.
	maxLines = 5000
	// maxRunes is more than any chart or page can show in one line.
	maxRunes = 400
)

// Glyph is one shape of a font. There is one Glyph for each, so its address identifies it.
type Glyph struct {
	// Outline has its origin on the baseline, and y pointing up.
	Outline []font.Segment
	Advance float64
}

// Placed is a glyph in a line.
type Placed struct {
	*Glyph
	X, Y float64
	// Text is what the glyph stands for; it is empty for all but the first glyph of a cluster.
	Text string
}

// Line is shaped text.
type Line struct {
	// Text is the text as set: on one line, and without control characters.
	Text   string
	Glyphs []Placed
	Width  float64
	// Missing lists the characters that no font has. They are set as empty boxes.
	Missing []rune
}

type lineKey struct {
	text string
	bold bool
}

type glyphKey struct {
	face *font.Face
	id   font.GID
}

// setter holds the caches. Faces and shapers are not safe for concurrent use, so one lock guards all.
type setter struct {
	sync.Mutex
	library   library
	shaper    shaping.HarfbuzzShaper
	segmenter shaping.Segmenter
	lines     map[lineKey]*Line
	glyphs    map[glyphKey]*Glyph
}

var shared = newSetter(scanSystem)

func newSetter(scan scanner) *setter {
	s := &setter{library: newLibrary(scan), lines: map[lineKey]*Line{}, glyphs: map[glyphKey]*Glyph{}}
	s.shaper.SetFontCacheSize(16)
	return s
}

// Set shapes one line of text. The result is shared, and must not be changed.
func Set(text string, bold bool) *Line { return shared.set(text, bold) }

func (s *setter) set(text string, bold bool) *Line {
	s.Lock()
	defer s.Unlock()
	key := lineKey{text, bold}
	if line, ok := s.lines[key]; ok {
		return line
	}
	if len(s.lines) >= maxLines {
		clear(s.lines)
	}
	runes := clean(text)
	line := &Line{Text: string(runes)}
	if len(runes) > 0 {
		input := shaping.Input{Text: runes, RunEnd: len(runes), Direction: di.DirectionLTR, Size: fixed.I(Em)}
		runs := s.segmenter.Split(input, s.library.facesFor(runes, bold))
		for _, run := range visualOrder(runs) {
			s.place(line, runes, s.shaper.Shape(run))
		}
	}
	s.lines[key] = line
	return line
}

// clean composes accents and Hangul, which some systems store in parts, and blanks control characters.
func clean(text string) []rune {
	runes := []rune(norm.NFC.String(text))
	runes = runes[:min(len(runes), maxRunes)]
	for i, r := range runes {
		if unicode.IsControl(r) || unicode.In(r, unicode.Zl, unicode.Zp) || r == 0xFFFE || r == 0xFFFF {
			runes[i] = ' '
		}
	}
	return runes
}

// visualOrder reverses each stretch of right-to-left runs.
func visualOrder(runs []shaping.Input) []shaping.Input {
	from := 0
	for i := 0; i <= len(runs); i++ {
		if i == len(runs) || runs[i].Direction != di.DirectionRTL {
			slices.Reverse(runs[from:i])
			from = i + 1
		}
	}
	return runs
}

func (s *setter) place(line *Line, runes []rune, run shaping.Output) {
	cluster := -1
	for _, g := range run.Glyphs {
		placed := Placed{Glyph: s.glyph(run.Face, g.GlyphID), X: line.Width + float(g.XOffset), Y: float(g.YOffset)}
		characters := runes[g.ClusterIndex:min(g.ClusterIndex+g.RuneCount, len(runes))]
		if g.ClusterIndex != cluster {
			cluster, placed.Text = g.ClusterIndex, string(characters)
		}
		if g.GlyphID == 0 {
			line.Missing = append(line.Missing, characters...)
		}
		line.Glyphs = append(line.Glyphs, placed)
		line.Width += float(g.XAdvance)
	}
}

func float(v fixed.Int26_6) float64 { return float64(v) / 64 }

func (s *setter) glyph(face *font.Face, id font.GID) *Glyph {
	key := glyphKey{face, id}
	if g, ok := s.glyphs[key]; ok {
		return g
	}
	scale := Em / float32(face.Upem())
	segments, _ := outline(face, id)
	g := &Glyph{Outline: slices.Clone(segments), Advance: float64(face.HorizontalAdvance(id) * scale)}
	for i := range g.Outline {
		for k := range g.Outline[i].Args {
			g.Outline[i].Args[k].X *= scale
			g.Outline[i].Args[k].Y *= scale
		}
	}
	s.glyphs[key] = g
	return g
}

// Shorten returns the text, or as much of it as fits the width with an ellipsis.
func Shorten(text string, bold bool, width float64) string {
	line := Set(text, bold)
	if line.Width <= width {
		return text
	}
	const ellipsis = "…"
	room := width - Set(ellipsis, bold).Width
	if room <= 0 {
		return ""
	}
	runes := []rune(line.Text)
	return strings.TrimRight(string(runes[:line.fitting(room)]), " ") + ellipsis
}

// fitting returns how many characters lie within the width.
func (l *Line) fitting(width float64) int {
	count := 0
	for _, g := range l.Glyphs {
		if g.X+g.Advance > width {
			break
		}
		count += len([]rune(g.Text))
	}
	return count
}

// Wrap breaks the text into lines of at most the width: at spaces, or inside a word that is too long.
func Wrap(text string, bold bool, width float64) []string {
	var lines []string
	rest := []rune(strings.Join(strings.Fields(text), " "))
	for len(rest) > 0 {
		end := max(1, sort.Search(min(len(rest), maxRunes), func(n int) bool { return Set(string(rest[:n+1]), bold).Width > width }))
		if end < len(rest) {
			for i := end; i > 0; i-- {
				if rest[i] == ' ' {
					end = i
					break
				}
			}
		}
		lines = append(lines, string(rest[:end]))
		rest = []rune(strings.TrimLeft(string(rest[end:]), " "))
	}
	return lines
}
