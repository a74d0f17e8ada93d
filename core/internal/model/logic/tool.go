package logic

import "slices"

// asTool places one task as the file's own tool does. Unlike levelling, that keeps the delays of an
// earlier levelling, and lets manual tasks and mandatory constraints break links.
func (n *Network) asTool(v int, ready Interval) Interval {
	node := &n.Nodes[v]
	if node.Manual && node.Typed != never {
		return n.Place(v, between(node.Typed, never))
	}
	return n.mandatory(v, n.unbound(v, ready))
}

// unbound places a task as the file's tool would without mandatory constraints.
func (n *Network) unbound(v int, ready Interval) Interval {
	node := &n.Nodes[v]
	dates := n.undelayed(v, ready.From(node.Typed))
	if node.Delay > 0 {
		return n.Place(v, ready.From(dates.Start+node.Delay))
	}
	return dates
}

// undelayed places a task as the file's tool does if nothing but links and earliest dates hold it.
func (n *Network) undelayed(v int, ready Interval) Interval {
	if n.Primavera {
		ready = ready.From(n.Status)
	}
	return n.Place(v, ready)
}

// mandatory pulls a task back to a mandatory constraint that the given dates would pass.
// In P6 that ends at the data date.
func (n *Network) mandatory(v int, dates Interval) Interval {
	node := &n.Nodes[v]
	if dates.Start > node.Mandatory.Start {
		dates = n.undelayed(v, between(node.Mandatory.Start, never))
	}
	if dates.Finish > node.Mandatory.Finish {
		dates = n.undelayed(v, between(node.Crews.StartFor(node.Mandatory.Finish), never))
	}
	return dates
}

// withLateTasks dates the nodes by place, and then puts the tasks that are to be as late as possible late.
func (n *Network) withLateTasks(place func(v int, ready Interval) Interval) []Interval {
	dates := n.Forward(place)
	if !slices.ContainsFunc(n.Nodes, func(v Node) bool { return v.Late && !v.Started }) {
		return dates
	}
	late := n.toolsLateDates(dates)
	return n.Forward(func(v int, ready Interval) Interval {
		if n.Nodes[v].Late {
			ready = ready.From(late[v].Start)
		}
		return place(v, ready)
	})
}

// toolsLateDates returns how late the tasks may lie: all of them without delaying the project or, under
// Primavera's rule, the late ones without delaying any other.
func (n *Network) toolsLateDates(early []Interval) []Interval {
	end := int64(never)
	for v, d := range early[:n.Leaves] {
		if !n.Passive(v) {
			end = max(end, d.Finish)
		}
	}
	late := slices.Clone(early)
	for _, v := range slices.Backward(n.Order) {
		node := &n.Nodes[v]
		if node.Started || node.Role == Leaf && n.Primavera && !node.Late {
			continue
		}
		by := between(node.Latest.Start, min(node.Latest.Finish, node.Deadline, end))
		for _, e := range node.Out {
			if allowed := e.Clock.Add(e.Far(late[e.To]), -e.Lag); e.FromStart {
				by.Start = min(by.Start, allowed)
			} else {
				by.Finish = min(by.Finish, allowed)
			}
		}
		start := min(by.Start, node.Crews.StartFor(by.Finish))
		if len(node.Crews) == 0 && node.Role == Leaf && !node.Morning {
			start = node.Clock.Previous(start)
		}
		start = max(start, early[v].Start)
		late[v] = between(start, node.Crews.Finish(start))
	}
	return late
}
