package plan

import "slices"

// recalculate returns the dates that the file's own tool computes. Unlike levelling, it keeps earlier
// levelling delays, lets manual tasks and mandatory constraints break links, and puts late tasks late.
func (n *network) recalculate() []interval {
	dates := n.forward(n.asTool)
	if !slices.ContainsFunc(n.nodes, func(v node) bool { return v.late && !v.started }) {
		return dates
	}
	late := n.backward(dates)
	return n.forward(func(v int, ready interval) interval {
		if n.nodes[v].late {
			ready = ready.from(late[v].start)
		}
		return n.asTool(v, ready)
	})
}

// asTool places one task as the file's tool does.
func (n *network) asTool(v int, ready interval) interval {
	node, t := &n.nodes[v], n.task(v)
	if t.Manual && node.typed != never {
		return n.place(v, interval{node.typed, never})
	}
	dates := n.undelayed(v, ready.from(node.typed))
	if node.delay > 0 {
		dates = n.place(v, ready.from(dates.start+node.delay))
	}
	return n.mandatory(v, dates)
}

// undelayed places a task as the file's tool does if nothing but links and earliest dates hold it.
func (n *network) undelayed(v int, ready interval) interval {
	if n.plan.Scheduler == Primavera {
		ready = ready.from(n.statusDate())
	}
	return n.place(v, ready)
}

// mandatory pulls a task back to a mandatory constraint that the given dates would pass.
func (n *network) mandatory(v int, dates interval) interval {
	for _, c := range n.nodes[v].mandatory {
		switch date := c.Date.Unix(); {
		case (c.Kind == MustStart || c.Kind == StartNoLater) && dates.start > date:
			dates = n.place(v, interval{date, never})
		case (c.Kind == MustFinish || c.Kind == FinishNoLater) && dates.finish > date:
			dates = n.place(v, interval{n.nodes[v].crews.startFor(date), never})
		}
	}
	return dates
}

// backward returns how late the tasks may lie: all of them without delaying the project or, under
// Primavera's rule, the late ones without delaying any other.
func (n *network) backward(early []interval) []interval {
	end := int64(never)
	for _, d := range early[:n.leaves] {
		end = max(end, d.finish)
	}
	late := slices.Clone(early)
	for _, v := range slices.Backward(n.order) {
		node := &n.nodes[v]
		if node.started || node.role == leaf && n.plan.Scheduler == Primavera && !node.late {
			continue
		}
		by := interval{node.latest.start, min(node.latest.finish, end)}
		for _, e := range node.out {
			if allowed := e.allowed(late[e.to]); e.fromStart {
				by.start = min(by.start, allowed)
			} else {
				by.finish = min(by.finish, allowed)
			}
		}
		start := min(by.start, node.crews.startFor(by.finish))
		if len(node.crews) == 0 && node.role == leaf && n.task(v).Kind != StartMilestone {
			start = node.clock.previous(start)
		}
		start = max(start, early[v].start)
		late[v] = interval{start, node.crews.finish(start)}
	}
	return late
}
