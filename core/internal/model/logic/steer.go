package logic

// Confine keeps the start of each task that can move between a first and a last moment. Its home must lie
// between them, so that Home still keeps the rules.
func (r *Rules) Confine(window func(v int) (first, last int64)) {
	for v := range r.Leaves {
		node := &r.Nodes[v]
		if node.Started || r.Passive(v) {
			continue
		}
		first, last := window(v)
		node.Earliest = node.Earliest.From(first)
		node.Latest.Start = min(node.Latest.Start, last)
	}
	r.Early = r.Forward(r.Place)
	r.refineGrain()
	r.wish()
}

// Driver returns the edge that decides a node's early dates, or nil if its own limits do.
func (r *Rules) Driver(v int) *Edge {
	node := &r.Nodes[v]
	var driver *Edge
	latest := r.Place(v, node.Earliest)
	for i := range node.In {
		e := &node.In[i]
		dates := r.Place(v, e.Raise(node.Earliest, r.Early[e.From]))
		if dates.Start > latest.Start || dates.Start == latest.Start && dates.Finish > latest.Finish {
			driver, latest = e, dates
		}
	}
	return driver
}
