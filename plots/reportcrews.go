package plots

import "plateau/plots/internal/paint"

// reassignments lists the tasks that go to other resources.
func (r report) reassignments() {
	all := r.Reassignments()
	if len(all) == 0 {
		return
	}
	rows, names := make([][]string, len(all)), distinctNames(r.Model())
	for i, change := range all {
		to := r.words.Resource(change.To)
		if !change.HandOver {
			to += " (open choice)"
		}
		rows[i] = []string{names[change.Task], r.words.Resource(change.From), to, change.Reason}
	}
	r.begin("Who takes over", 120)
	r.table([]field{{"Task", 22, paint.Left}, {"From", 16, paint.Left}, {"To", 16, paint.Left}, {"Why", 46, paint.Left}}, rows, -1)
}
