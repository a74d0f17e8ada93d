package chart

import "plateau/plots"

// zoomStep is the factor of one zoom.
const zoomStep = 1.6

// shifted moves a range, as far as it can go within its limits.
func shifted(r plots.Range, by float64, limits plots.Range) plots.Range {
	if r.Length() >= limits.Length() {
		return limits
	}
	from := max(limits.From, min(r.From+by, limits.To-r.Length()))
	return plots.Range{From: from, To: from + r.Length()}
}

// zoomed scales a range, to no less than the least length, and keeps the value at a share of it in its place.
func zoomed(r plots.Range, factor, share, least float64, limits plots.Range) plots.Range {
	length := max(r.Length()*factor, min(least, r.Length()))
	from := r.From + share*(r.Length()-length)
	return shifted(plots.Range{From: from, To: from + length}, 0, limits)
}

// showing moves a range no more than it takes to show a part, or the start of a part that is too long.
func showing(r, part, limits plots.Range) plots.Range {
	return shifted(r, min(part.From-r.From, max(0, part.To-r.To)), limits)
}
