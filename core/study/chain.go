package study

import (
	"cmp"
	"fmt"
	"slices"
	"sort"
)

// ChainStep is a task on the chain that sets the finish, with what ties it to the step before.
type ChainStep struct {
	// Task indexes the problem's tasks.
	Task int
	Name string
	// Resource is the problem's resource that the task takes over from the step before; -1 if a link
	// ties the two, and in the first step.
	Resource int
	Text     string
}

// Chain returns, from first to last, the tasks that set the schedule's finish. Each waits for the one
// before it, through a link or for a resource that both use.
func (a Alternative) Chain() []ChainStep { return a.chain(true) }

// CriticalChain returns the critical path: the chain that sets the finish with unlimited resources.
func (c *Scenario) CriticalChain() []ChainStep { return c.early().chain(false) }

func (a Alternative) chain(throughResources bool) []ChainStep {
	c := chainer{Alternative: a, links: newLinkLimits(a, 1), seen: make([]bool, len(a.Starts))}
	c.startOf = a.Scenario.Words().starts(a.Starts)
	c.users = make([][]int, len(a.Peaks))
	task := -1
	for j := range a.Scenario.model.Tasks {
		if task < 0 || c.end(j) >= c.end(task) {
			task = j
		}
		for _, d := range a.problem().Tasks[j].Demands {
			if throughResources && d.Amount > 0 && c.end(j) > a.Starts[j] {
				c.users[d.Resource] = append(c.users[d.Resource], j)
			}
		}
	}
	for _, users := range c.users {
		slices.SortStableFunc(users, func(x, y int) int { return cmp.Compare(c.end(x), c.end(y)) })
	}
	var chain []ChainStep
	for task >= 0 {
		c.seen[task] = true
		step, before := c.step(task)
		chain, task = append(chain, step), before
	}
	slices.Reverse(chain)
	return chain
}

type chainer struct {
	Alternative
	links *linkLimits
	// users holds each resource's tasks, by rising finish.
	users   [][]int
	seen    []bool
	startOf func(task int) moment
}

func (c *chainer) end(task int) int { return c.Starts[task] + c.problem().Tasks[task].Duration }

// step returns a task's step and the task before it: the one that frees it last; -1 if only a date holds it.
func (c *chainer) step(task int) (ChainStep, int) {
	words, t, start := c.Scenario.Words(), c.problem().Tasks[task], c.Starts[task]
	step := ChainStep{Task: task, Name: words.Task(task), Resource: -1}
	before := limit{t.EarliestStart, -1}
	if link := c.links.of(task); link.task >= 0 && !c.seen[link.task] && link.period >= before.period {
		before = link
	}
	for _, d := range t.Demands {
		users := c.users[d.Resource]
		i := sort.Search(len(users), func(i int) bool { return c.end(users[i]) > start }) - 1
		if d.Amount > 0 && i >= 0 && !c.seen[users[i]] && c.end(users[i]) > before.period {
			before, step.Resource = limit{c.end(users[i]), users[i]}, d.Resource
		}
	}
	step.Text = fmt.Sprintf("%s starts %s", step.Name, words.at(c.startOf(task).text))
	switch {
	case step.Resource >= 0:
		step.Text += fmt.Sprintf(", after %s frees %s", quote(words.Task(before.task)), words.Resource(step.Resource))
	case before.task >= 0:
		step.Text += ", after its predecessor " + quote(words.Task(before.task))
	}
	if gap := start - before.period; gap > 0 && before.task >= 0 {
		step.Text += ", with " + words.Length(gap) + " to spare"
	}
	step.Text += "."
	return step, before.task
}
