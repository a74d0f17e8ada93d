package gan

import "plateau/core/plan"

// placeHeldMilestones gives a time of day to the milestones that an export has moved. The file has only the day
// after the work that they mark, as their start and their earliest begin; their links put them on the evening before.
func (r *reader) placeHeldMilestones() error {
	out := make([][]plan.Link, len(r.tasks))
	for _, l := range r.plan.Links {
		if l.Type == plan.FinishToStart || l.Type == plan.FinishToFinish {
			out[l.From] = append(out[l.From], l)
		}
	}
	var endsAtEvening []int
	for j, task := range r.plan.Tasks {
		if task.Duration > 0 {
			endsAtEvening = append(endsAtEvening, j)
		}
	}
	for i := 0; i < len(endsAtEvening); i++ {
		for _, l := range out[endsAtEvening[i]] {
			task := &r.plan.Tasks[l.To]
			day := r.calendar.index(task.Start)
			if !isHeldMilestone(task) || day == 0 || day != r.calendar.index(r.plan.Tasks[l.From].Finish)+int(l.Lag/workday) {
				continue
			}
			task.Start = r.calendar.days[day-1].Add(evening)
			task.Finish = task.Start
			for k := range task.Constraints {
				task.Constraints[k].Date = task.Start
			}
			endsAtEvening = append(endsAtEvening, l.To)
		}
	}
	return nil
}

func isHeldMilestone(task *plan.Task) bool {
	return task.Duration == 0 && !task.Summary && !task.Started() && task.Start.Sub(task.Start.Truncate(oneDay)) == morning &&
		len(task.Constraints) > 0 && task.Constraints[0] == plan.Constraint{Kind: plan.StartNoEarlier, Date: task.Start}
}
