package mspdi

import "encoding/xml"

// The elements of a fresh document, with their fields in the schema's order. Flags are 0 or 1.

type projectXML struct {
	XMLName           xml.Name `xml:"http://schemas.microsoft.com/project Project"`
	SaveVersion       int
	Title             string
	ScheduleFromStart int
	StartDate         string
	FinishDate        string
	CalendarUID       int
	DefaultStartTime  string `xml:",omitempty"`
	DefaultFinishTime string `xml:",omitempty"`
	MinutesPerDay     int
	MinutesPerWeek    int
	DaysPerMonth      int
	HonorConstraints  int
	StatusDate        string `xml:",omitempty"`
	NewTasksAreManual int
	Calendars         []calendarXML   `xml:"Calendars>Calendar"`
	Tasks             []taskXML       `xml:"Tasks>Task"`
	Resources         []resourceXML   `xml:"Resources>Resource"`
	Assignments       []assignmentXML `xml:"Assignments>Assignment"`
}

type calendarXML struct {
	UID             int
	Name            string
	IsBaseCalendar  int
	BaseCalendarUID int
	WeekDays        *weekDaysXML
	Exceptions      *exceptionsXML
}

type weekDaysXML struct{ WeekDay []weekDayXML }

type weekDayXML struct {
	DayType      int
	DayWorking   int
	WorkingTimes *workingTimesXML
}

type workingTimesXML struct{ WorkingTime []workingTimeXML }

type workingTimeXML struct{ FromTime, ToTime string }

type exceptionsXML struct{ Exception []exceptionXML }

type exceptionXML struct {
	EnteredByOccurrences int
	FromDate             string `xml:"TimePeriod>FromDate"`
	ToDate               string `xml:"TimePeriod>ToDate"`
	Occurrences          int
	Type                 int
	DayWorking           int
	WorkingTimes         *workingTimesXML
}

type taskXML struct {
	UID, ID                          int
	Name                             string
	Active, Manual, Type             int
	IsNull                           int
	WBS, OutlineNumber               string
	OutlineLevel, Priority           int
	Start, Finish, Duration          string
	ManualStart                      string `xml:",omitempty"`
	ManualFinish                     string `xml:",omitempty"`
	ManualDuration                   string `xml:",omitempty"`
	DurationFormat                   int
	Work                             string
	Stop, Resume                     string `xml:",omitempty"`
	EffortDriven                     int
	Milestone, Summary               int
	FixedCost                        string
	PercentComplete                  int
	Cost, OvertimeWork               string
	ActualStart                      string `xml:",omitempty"`
	ActualFinish                     string `xml:",omitempty"`
	ActualDuration, ActualWork       string
	RemainingDuration, RemainingWork string
	ConstraintType                   int
	CalendarUID                      int
	ConstraintDate                   string `xml:",omitempty"`
	Deadline                         string `xml:",omitempty"`
	LevelingDelay                    int64
	LevelingDelayFormat              int
	IgnoreResourceCalendar           int
	PredecessorLink                  []linkXML
}

type linkXML struct {
	PredecessorUID, Type, CrossProject int
	LinkLag                            int64
	LagFormat                          int
}

type resourceXML struct {
	UID, ID             int
	Name                string
	Type, IsNull        int
	Group               string `xml:",omitempty"`
	MaxUnits            string
	CanLevel            int
	StandardRate        string
	StandardRateFormat  int
	OvertimeRate        string
	OvertimeRateFormat  int
	CostPerUse          string
	CalendarUID         int
	IsCostResource      int
	AvailabilityPeriods *availabilityPeriodsXML
}

type availabilityPeriodsXML struct{ AvailabilityPeriod []availabilityPeriodXML }

type availabilityPeriodXML struct{ AvailableFrom, AvailableTo, AvailableUnits string }

type assignmentXML struct {
	UID, TaskUID, ResourceUID                     int
	ActualFinish, ActualOvertimeWork, ActualStart string `xml:",omitempty"`
	ActualWork, Cost                              string
	Delay                                         int64 `xml:",omitempty"`
	Finish                                        string
	OvertimeWork                                  string `xml:",omitempty"`
	RemainingWork                                 string
	Start, Units, Work                            string
	WorkContour                                   int `xml:",omitempty"`
	TimephasedData                                []timephasedXML
}

type timephasedXML struct {
	Type, UID     int
	Start, Finish string
	Unit          int
	Value         string
}
