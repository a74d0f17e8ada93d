package paint

import "math"

// Point is a place on a canvas.
type Point struct{ X, Y float64 }

// Rect is an upright rectangle.
type Rect struct{ Left, Top, Right, Bottom float64 }

// Width returns the rectangle's width.
func (r Rect) Width() float64 { return r.Right - r.Left }

// Height returns the rectangle's height.
func (r Rect) Height() float64 { return r.Bottom - r.Top }

// Middle returns the y halfway down.
func (r Rect) Middle() float64 { return (r.Top + r.Bottom) / 2 }

// Empty reports whether the rectangle has no area.
func (r Rect) Empty() bool { return !(r.Left < r.Right && r.Top < r.Bottom) }

// Contains reports whether the point lies in the rectangle.
func (r Rect) Contains(x, y float64) bool {
	return r.Left <= x && x < r.Right && r.Top <= y && y < r.Bottom
}

// Intersect returns the area that both rectangles cover.
func (r Rect) Intersect(s Rect) Rect {
	return Rect{max(r.Left, s.Left), max(r.Top, s.Top), min(r.Right, s.Right), min(r.Bottom, s.Bottom)}
}

// Grow moves every side outwards.
func (r Rect) Grow(by float64) Rect {
	return Rect{r.Left - by, r.Top - by, r.Right + by, r.Bottom + by}
}

// Around returns the square that reaches the radius from a point.
func Around(p Point, radius float64) Rect { return Rect{p.X, p.Y, p.X, p.Y}.Grow(radius) }

// Path is a list of polylines. One that ends where it began is closed.
type Path [][]Point

func (p Path) bounds() Rect {
	r := Rect{math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)}
	for _, line := range p {
		for _, q := range line {
			r = Rect{min(r.Left, q.X), min(r.Top, q.Y), max(r.Right, q.X), max(r.Bottom, q.Y)}
		}
	}
	return r
}

func closed(line []Point) bool { return len(line) > 2 && line[0] == line[len(line)-1] }

func between(a, b Point, share float64) Point {
	return Point{a.X + (b.X-a.X)*share, a.Y + (b.Y-a.Y)*share}
}

// dashed cuts a path into its dashes.
func (p Path) dashed(pattern []float64) Path {
	var dashes Path
	for _, line := range p {
		part, left := 0, pattern[0]
		for i := 1; i < len(line); i++ {
			a, b := line[i-1], line[i]
			length := math.Hypot(b.X-a.X, b.Y-a.Y)
			for done := 0.0; done < length; {
				step := min(left, length-done)
				if part%2 == 0 {
					dashes = append(dashes, []Point{between(a, b, done/length), between(a, b, (done+step)/length)})
				}
				done += step
				if left -= step; left <= 0 {
					part++
					left = max(pattern[part%len(pattern)], 0.1)
				}
			}
		}
	}
	return dashes
}
