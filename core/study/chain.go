package study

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

func (a Alternative) chain(throughResources bool) (chain []ChainStep) {
	for _, step := range a.explained().Chain(throughResources) {
		chain = append(chain, ChainStep(step))
	}
	return chain
}
