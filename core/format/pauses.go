package format

import "fmt"

// refusePauses refuses a schedule with pauses, for a kind of file that cannot hold any.
func (e Export) refusePauses(kind string) error {
	pauses := e.timetable().Pauses()
	if len(pauses) == 0 {
		return nil
	}
	return fmt.Errorf("%s cannot hold the pauses in this schedule, such as that of %s; export it as MS Project XML, .xlsx or .csv, or search again without pauses",
		kind, e.Model.Plan.TaskName(pauses[0].Task))
}
