package p6xml

import (
	"fmt"
	"slices"
)

// kind is a kind of record: its element, and the table of package p6 that it goes in.
type kind struct {
	element, table string
	fields         []field
}

// field is a child element and its name in the table. An empty element is filled in by the reader.
type field struct {
	element, name string
	// codes turns the element's words into P6's codes, if it has any.
	codes map[string]string
}

var (
	flags         = map[string]string{"1": "Y", "true": "Y", "0": "N", "false": "N"}
	activityTypes = map[string]string{
		"Task Dependent": "TT_Task", "Resource Dependent": "TT_Rsrc", "Level of Effort": "TT_LOE",
		"Start Milestone": "TT_Mile", "Finish Milestone": "TT_FinMile", "WBS Summary": "TT_WBS",
	}
	priorities      = map[string]string{"Top": "PT_Top", "High": "PT_High", "Normal": "PT_Normal", "Low": "PT_Low", "Lowest": "PT_Lowest"}
	constraintTypes = map[string]string{
		"Start On": "CS_MSO", "Start On or Before": "CS_MSOB", "Start On or After": "CS_MSOA",
		"Finish On": "CS_MEO", "Finish On or Before": "CS_MEOB", "Finish On or After": "CS_MEOA",
		"Mandatory Start": "CS_MANDSTART", "Mandatory Finish": "CS_MANDFIN", "As Late As Possible": "CS_ALAP",
	}
	linkTypes     = map[string]string{"Finish to Start": "PR_FS", "Start to Start": "PR_SS", "Finish to Finish": "PR_FF", "Start to Finish": "PR_SF"}
	resourceTypes = map[string]string{"Labor": "RT_Labor", "Nonlabor": "RT_Equip", "Material": "RT_Mat"}
	rateSources   = map[string]string{"Resource": "ST_Rsrc", "Role": "ST_Role", "Override": "ST_Custom"}
	lagCalendars  = map[string]string{
		"Predecessor Activity Calendar": "rcal_Predecessor", "Successor Activity Calendar": "rcal_Successor",
		"Project Default Calendar": "rcal_ProjDefault", "24 Hour Calendar": "rcal_24Hour",
	}
)

var (
	projectKey = field{"ProjectObjectId", "proj_id", nil}
	// dates are those that activities and assignments both have.
	dates = []field{
		{"StartDate", "start_date", nil}, {"FinishDate", "end_date", nil},
		{"PlannedStartDate", "target_start_date", nil}, {"PlannedFinishDate", "target_end_date", nil},
		{"ActualStartDate", "act_start_date", nil}, {"ActualFinishDate", "act_end_date", nil},
	}
	rateFields = []field{
		{"EffectiveDate", "start_date", nil}, {"MaxUnitsPerTime", "max_qty_per_hr", nil}, {"PricePerUnit", "cost_per_qty", nil},
		{"PricePerUnit2", "cost_per_qty2", nil}, {"PricePerUnit3", "cost_per_qty3", nil}, {"PricePerUnit4", "cost_per_qty4", nil}, {"PricePerUnit5", "cost_per_qty5", nil},
	}
	roleRate = slices.Concat([]field{{"RoleObjectId", "role_id", nil}}, rateFields)
)

var (
	project = &kind{"Project", "PROJECT", []field{
		{"ObjectId", "proj_id", nil}, {"Id", "proj_short_name", nil}, {"Name", "wbs_name", nil}, {"WBSObjectId", "wbs_id", nil},
		{"PlannedStartDate", "plan_start_date", nil}, {"MustFinishByDate", "plan_end_date", nil},
		{"DataDate", "last_recalc_date", nil}, {"ScheduledFinishDate", "scd_end_date", nil},
		{"ActivityDefaultCalendarObjectId", "clndr_id", nil},
		{"OriginalProjectObjectId", "orig_proj_id", nil}, {"CurrentBaselineProjectObjectId", "sum_base_proj_id", nil},
	}}
	options = &kind{"ScheduleOptions", "SCHEDOPTIONS", []field{
		projectKey, {"", "schedoptions_id", nil},
		{"RelationshipLagCalendar", "sched_calendar_on_relationship_lag", lagCalendars},
		{"UseExpectedFinishDates", "sched_use_expect_end_flag", flags}, {"IncludeExternalResAss", "level_outer_assign_flag", flags},
		{"OutOfSequenceScheduleType", "sched_retained_logic", map[string]string{"Progress Override": "N", "Actual Dates": "N"}},
		{"LevelAllResources", "level_all_rsrc_flag", flags}, {"ResourceList", "rsrc_list", nil},
	}}
	levelList = &kind{"", "RSRCLEVELLIST", []field{{"", "schedoptions_id", nil}, {"", "rsrc_id", nil}}}
	wbs       = &kind{"WBS", "PROJWBS", []field{
		projectKey, {"ObjectId", "wbs_id", nil}, {"ParentObjectId", "parent_wbs_id", nil}, {"Code", "wbs_short_name", nil},
		{"Name", "wbs_name", nil}, {"SequenceNumber", "seq_num", nil}, {"", "proj_node_flag", nil},
	}}
	activity = &kind{"Activity", "TASK", slices.Concat([]field{
		projectKey, {"WBSObjectId", "wbs_id", nil}, {"ObjectId", "task_id", nil}, {"Id", "task_code", nil}, {"Name", "task_name", nil},
		{"CalendarObjectId", "clndr_id", nil}, {"Type", "task_type", activityTypes}, {"LevelingPriority", "priority_type", priorities},
		{"PlannedDuration", "target_drtn_hr_cnt", nil}, {"RemainingDuration", "remain_drtn_hr_cnt", nil},
		{"EarlyStartDate", "early_start_date", nil}, {"EarlyFinishDate", "early_end_date", nil},
		{"RemainingEarlyStartDate", "restart_date", nil}, {"RemainingEarlyFinishDate", "reend_date", nil},
		{"PrimaryConstraintType", "cstr_type", constraintTypes}, {"PrimaryConstraintDate", "cstr_date", nil},
		{"SecondaryConstraintType", "cstr_type2", constraintTypes}, {"SecondaryConstraintDate", "cstr_date2", nil},
		{"ExpectedFinishDate", "expect_end_date", nil}, {"ExternalEarlyStartDate", "external_early_start_date", nil},
		{"SuspendDate", "suspend_date", nil}, {"ResumeDate", "resume_date", nil}, {"PrimaryResourceObjectId", "rsrc_id", nil},
	}, dates, totalFields())}
	relationship = &kind{"Relationship", "TASKPRED", []field{
		{"ObjectId", "task_pred_id", nil}, {"SuccessorProjectObjectId", "proj_id", nil}, {"PredecessorActivityObjectId", "pred_task_id", nil},
		{"SuccessorActivityObjectId", "task_id", nil}, {"Type", "pred_type", linkTypes}, {"Lag", "lag_hr_cnt", nil},
	}}
	assignment = &kind{"ResourceAssignment", "TASKRSRC", slices.Concat([]field{
		projectKey, {"ActivityObjectId", "task_id", nil}, {"ResourceObjectId", "rsrc_id", nil}, {"RoleObjectId", "role_id", nil},
		{"PlannedUnits", "target_qty", nil}, {"RemainingUnits", "remain_qty", nil},
		{"ActualRegularUnits", "act_reg_qty", nil}, {"ActualOvertimeUnits", "act_ot_qty", nil},
		{"PlannedUnitsPerTime", "target_qty_per_hr", nil}, {"RemainingUnitsPerTime", "remain_qty_per_hr", nil},
		{"PlannedLag", "target_lag_drtn_hr_cnt", nil}, {"RemainingLag", "relag_drtn_hr_cnt", nil},
		{"RemainingStartDate", "restart_date", nil}, {"RemainingFinishDate", "reend_date", nil},
		{"ResourceCurveObjectId", "curv_id", nil}, {"PlannedCurve", "target_crv", nil}, {"RemainingCurve", "remain_crv", nil},
		{"ResourceType", "rsrc_type", resourceTypes}, {"RateSource", "cost_per_qty_source_type", rateSources}, {"RateType", "rate_type", nil},
		{"PricePerUnit", "cost_per_qty", nil}, {"IsCostUnitsLinked", "cost_qty_link_flag", flags}, {"AtCompletionUnits", "total_qty", nil},
		{"PlannedCost", "target_cost", nil}, {"RemainingCost", "remain_cost", nil}, {"AtCompletionCost", "total_cost", nil},
	}, dates)}
	expense = &kind{"ActivityExpense", "PROJCOST", []field{
		{"ActivityObjectId", "task_id", nil}, {"PlannedCost", "target_cost", nil}, {"ActualCost", "act_cost", nil}, {"RemainingCost", "remain_cost", nil},
	}}
	calendar = &kind{"Calendar", "CALENDAR", []field{
		{"ObjectId", "clndr_id", nil}, {"Name", "clndr_name", nil}, {"BaseCalendarObjectId", "base_clndr_id", nil}, {"HoursPerDay", "day_hr_cnt", nil},
	}}
	resource = &kind{"Resource", "RSRC", []field{
		{"ObjectId", "rsrc_id", nil}, {"Id", "rsrc_short_name", nil}, {"Name", "rsrc_name", nil},
		{"ResourceType", "rsrc_type", resourceTypes}, {"CalendarObjectId", "clndr_id", nil}, {"PrimaryRoleObjectId", "role_id", nil},
	}}
	resourceRole = &kind{"ResourceRole", "RSRCROLE", []field{
		{"ResourceObjectId", "rsrc_id", nil}, {"RoleObjectId", "role_id", nil}, {"Proficiency", "skill_level", nil},
	}}
	resourceRate = &kind{"ResourceRate", "RSRCRATE",
		slices.Concat([]field{{"ResourceObjectId", "rsrc_id", nil}, {"ShiftPeriodObjectId", "shift_period_id", nil}}, rateFields)}
	shiftPeriod = &kind{"ShiftPeriod", "SHIFTPER", []field{
		{"ShiftObjectId", "shift_id", nil}, {"ObjectId", "shift_period_id", nil}, {"StartHour", "shift_start_hr_num", nil},
	}}
	curve = &kind{"ResourceCurve", "RSRCCURVDATA", curveFields()}
	role  = &kind{"Role", "ROLES", []field{{"ObjectId", "role_id", nil}, {"Id", "role_short_name", nil}, {"Name", "role_name", nil}}}
	// RoleRateNew has every dated rate. RoleRate repeats the first, and RoleLimit the limits; older files have only those.
	roleRateNew = &kind{"RoleRateNew", "ROLERATE", roleRate}
	roleRateOld = &kind{"RoleRate", "ROLERATE", roleRate}
	roleLimit   = &kind{"RoleLimit", "ROLELIMIT", roleRate}

	kinds = []*kind{
		project, options, levelList, wbs, activity, relationship, assignment, expense, calendar,
		resource, resourceRole, resourceRate, shiftPeriod, curve, role, roleRateNew, roleRateOld, roleLimit,
	}
)

// curveFields names a curve's shares, one for every 5% of the duration.
func curveFields() []field {
	fields := []field{{"ObjectId", "curv_id", nil}}
	for i := range 21 {
		fields = append(fields, field{fmt.Sprint("Value", 5*i), fmt.Sprint("pct_usage_", i), nil})
	}
	return fields
}

// totalFields names an activity's sums of units and costs.
func totalFields() (fields []field) {
	for _, part := range []field{{"Planned", "target", nil}, {"Remaining", "remain", nil}, {"AtCompletion", "total", nil}} {
		fields = append(fields,
			field{part.element + "LaborUnits", part.name + "_work_qty", nil}, field{part.element + "NonLaborUnits", part.name + "_equip_qty", nil},
			field{part.element + "LaborCost", part.name + "_work_cost", nil}, field{part.element + "NonLaborCost", part.name + "_equip_cost", nil})
	}
	return fields
}

func kindOf(element string) *kind {
	for _, k := range kinds {
		if k.element == element {
			return k
		}
	}
	return nil
}

// byElement and byName return a field's place, or -1.
func (k *kind) byElement(element string) int {
	return slices.IndexFunc(k.fields, func(f field) bool { return f.element == element })
}

func (k *kind) byName(name string) int {
	return slices.IndexFunc(k.fields, func(f field) bool { return f.name == name })
}
