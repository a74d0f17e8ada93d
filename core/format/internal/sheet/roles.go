package sheet

// Role is what a column holds. Its value is the word for it in a choice of columns.
type Role string

// The roles of a task list's columns.
const (
	roleNone           Role = "ignore"
	roleID             Role = "id"
	roleName           Role = "name"
	roleDuration       Role = "duration"
	rolePredecessors   Role = "predecessors"
	roleResources      Role = "resources"
	roleResource       Role = "resource"
	roleUnits          Role = "units"
	roleStart          Role = "start"
	roleFinish         Role = "finish"
	roleOutline        Role = "outline"
	roleLevel          Role = "level"
	roleParent         Role = "parent"
	roleSuccessors     Role = "successors"
	roleLinkType       Role = "link-type"
	roleLag            Role = "lag"
	roleUnit           Role = "duration-unit"
	roleMilestone      Role = "milestone"
	roleComplete       Role = "complete"
	roleActualStart    Role = "actual-start"
	roleActualFinish   Role = "actual-finish"
	roleNotBefore      Role = "not-before"
	roleDeadline       Role = "deadline"
	roleConstraint     Role = "constraint"
	roleConstraintDate Role = "constraint-date"
	roleCalendar       Role = "calendar"
	roleActive         Role = "active"
	rolePauses         Role = "pauses"
	roleWork           Role = "work"
	rolePriority       Role = "priority"
)

// The roles that only the other tables and the settings have.
const (
	roleAvailability Role = "availability"
	roleDailyRate    Role = "daily-rate"
	roleHourlyRate   Role = "hourly-rate"
	roleLevelled     Role = "levelled"
	roleUnlevelled   Role = "not-levelled"
	roleKind         Role = "kind"
	roleTeam         Role = "team"
	roleHours        Role = "hours"
	roleValue        Role = "value"
	roleStatusDate   Role = "status-date"
	roleWorkingDays  Role = "working-days"
	roleHolidays     Role = "holidays"
)

// Title is a role with its name in plain words.
type Title struct {
	Role Role
	Text string
}

// Titles lists the roles that a user can give to a column, the common ones first.
var Titles = []Title{
	{roleNone, "Not used"},
	{roleID, "ID"},
	{roleName, "Task name"},
	{roleDuration, "Duration"},
	{rolePredecessors, "Predecessors"},
	{roleResources, "Resource names"},
	{roleResource, "Amount of one resource"},
	{roleUnits, "Amount of the named resources"},
	{roleWork, "Work (hours of all resources)"},
	{rolePriority, "Priority"},
	{roleStart, "Start"},
	{roleFinish, "Finish"},
	{roleOutline, "Outline code (WBS)"},
	{roleLevel, "Outline level"},
	{roleParent, "Parent task"},
	{roleSuccessors, "Successors"},
	{roleLinkType, "Link type"},
	{roleLag, "Lag"},
	{roleUnit, "Unit of the duration"},
	{roleMilestone, "Milestone (yes or no)"},
	{roleComplete, "Percent complete"},
	{roleActualStart, "Actual start"},
	{roleActualFinish, "Actual finish"},
	{roleNotBefore, "Start no earlier than"},
	{roleDeadline, "Deadline"},
	{roleConstraint, "Constraint type"},
	{roleConstraintDate, "Constraint date"},
	{roleCalendar, "Calendar"},
	{roleActive, "Active (yes or no)"},
	{rolePauses, "Has pauses (yes or no)"},
}

// identifies reports whether the role says which task a row is and where it belongs, or nothing at all.
func (r Role) identifies() bool {
	return r == roleNone || r == roleID || r == roleName || r == roleOutline || r == roleLevel || r == roleParent
}

// repeats reports whether several columns can have the role.
func (r Role) repeats() bool {
	return r == roleNone || r == roleResource || r == roleResources || r == roleUnits || r == rolePredecessors || r == roleSuccessors
}
