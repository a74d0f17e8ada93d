<?xml version="1.0" encoding="utf-8"?>
<APIBusinessObjects xmlns="http://xmlns.oracle.com/Primavera/P6Professional/V20.12/API/BusinessObjects" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">
  <ProjectList><Project ObjectId="1"><Id>YARD</Id></Project></ProjectList>
  <Calendar>
    <HoursPerDay>8</HoursPerDay>
    <Name>Site</Name>
    <ObjectId>1</ObjectId>
    <StandardWorkWeek>
      <StandardWorkHours><DayOfWeek>Sunday</DayOfWeek><WorkTime xsi:nil="true" /></StandardWorkHours>
      <StandardWorkHours><DayOfWeek>Monday</DayOfWeek><WorkTime><Start>08:00:00</Start><Finish>15:59:00</Finish></WorkTime></StandardWorkHours>
      <StandardWorkHours><DayOfWeek>Tuesday</DayOfWeek><WorkTime><Start>08:00:00</Start><Finish>15:59:00</Finish></WorkTime></StandardWorkHours>
      <StandardWorkHours><DayOfWeek>Wednesday</DayOfWeek><WorkTime><Start>08:00:00</Start><Finish>15:59:00</Finish></WorkTime></StandardWorkHours>
      <StandardWorkHours><DayOfWeek>Thursday</DayOfWeek><WorkTime><Start>08:00:00</Start><Finish>15:59:00</Finish></WorkTime></StandardWorkHours>
      <StandardWorkHours><DayOfWeek>Friday</DayOfWeek><WorkTime><Start>08:00:00</Start><Finish>15:59:00</Finish></WorkTime></StandardWorkHours>
    </StandardWorkWeek>
    <HolidayOrExceptions>
      <HolidayOrException><Date>2027-03-26T00:00:00</Date><WorkTime><Start>00:00:00</Start><Finish>23:59:00</Finish></WorkTime></HolidayOrException>
      <HolidayOrException><Date>2027-03-27T00:00:00</Date><WorkTime><Start>16:00:00</Start><Finish>23:59:00</Finish></WorkTime></HolidayOrException>
    </HolidayOrExceptions>
  </Calendar>
  <Shift><ObjectId>1</ObjectId><ShiftPeriod><ObjectId>1</ObjectId><StartHour>6</StartHour></ShiftPeriod><ShiftPeriod><ObjectId>2</ObjectId><StartHour>0</StartHour></ShiftPeriod></Shift>
  <ResourceCurve><ObjectId>7</ObjectId><Values><Value0>0</Value0><Value5>30</Value5><Value100>70</Value100></Values></ResourceCurve>
  <Resource><ObjectId>1</ObjectId><Name>Crane</Name><ResourceType>Nonlabor</ResourceType><CalendarObjectId>1</CalendarObjectId><ResourceNotes>Hired&#0;</ResourceNotes></Resource>
  <Resource><ObjectId>2</ObjectId><Name>Sand</Name><ResourceType>Material</ResourceType></Resource>
  <ResourceRate><ResourceObjectId>1</ResourceObjectId><EffectiveDate>2027-01-01T00:00:00</EffectiveDate><MaxUnitsPerTime>2</MaxUnitsPerTime><PricePerUnit>50</PricePerUnit><ShiftPeriodObjectId>1</ShiftPeriodObjectId></ResourceRate>
  <ResourceRate><ResourceObjectId>1</ResourceObjectId><EffectiveDate>2027-01-01T00:00:00</EffectiveDate><MaxUnitsPerTime>0</MaxUnitsPerTime><PricePerUnit>50</PricePerUnit><ShiftPeriodObjectId>2</ShiftPeriodObjectId></ResourceRate>
  <Role><ObjectId>3</ObjectId><Name>Fitter</Name></Role>
  <RoleRate><RoleObjectId>3</RoleObjectId><EffectiveDate>2027-01-01T00:00:00</EffectiveDate><MaxUnitsPerTime>1</MaxUnitsPerTime></RoleRate>
  <RoleRateNew><RoleObjectId>3</RoleObjectId><EffectiveDate>2027-01-01T00:00:00</EffectiveDate><MaxUnitsPerTime>1</MaxUnitsPerTime></RoleRateNew>
  <RoleRateNew><RoleObjectId>3</RoleObjectId><EffectiveDate>2027-03-04T00:00:00</EffectiveDate><MaxUnitsPerTime>3</MaxUnitsPerTime></RoleRateNew>
  <Project>
    <ActivityDefaultCalendarObjectId>1</ActivityDefaultCalendarObjectId>
    <DataDate>2027-03-02T08:00:00</DataDate>
    <Id>YARD</Id>
    <MustFinishByDate>2027-03-31T16:00:00</MustFinishByDate>
    <Name>Yard</Name>
    <ObjectId>1</ObjectId>
    <PlannedStartDate>2027-03-01T08:00:00</PlannedStartDate>
    <ScheduledFinishDate>2027-03-04T16:00:00</ScheduledFinishDate>
    <WBSObjectId>10</WBSObjectId>
    <ScheduleOptions>
      <IncludeExternalResAss>0</IncludeExternalResAss>
      <LevelAllResources>0</LevelAllResources>
      <RelationshipLagCalendar>Successor Activity Calendar</RelationshipLagCalendar>
      <ResourceList>1,9</ResourceList>
    </ScheduleOptions>
    <WBS>
      <Code>G</Code>
      <Name>Ground</Name>
      <ObjectId>11</ObjectId>
      <ParentObjectId xsi:nil="true" />
    </WBS>
    <Activity>
      <ActualStartDate>2027-03-01T08:00:00</ActualStartDate>
      <CalendarObjectId>1</CalendarObjectId>
      <Id>A10</Id>
      <Name>Set out</Name>
      <ObjectId>1</ObjectId>
      <RemainingDuration>8</RemainingDuration>
      <RemainingEarlyFinishDate>2027-03-02T16:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-03-02T08:00:00</RemainingEarlyStartDate>
      <Type>Task Dependent</Type>
    </Activity>
    <Activity>
      <CalendarObjectId>1</CalendarObjectId>
      <ExpectedFinishDate>2027-03-04T16:00:00</ExpectedFinishDate>
      <FinishDate>2027-03-04T16:00:00</FinishDate>
      <Id>A20</Id>
      <LevelingPriority>High</LevelingPriority>
      <Name>Dig &amp; shore</Name>
      <ObjectId>2</ObjectId>
      <PrimaryConstraintDate xsi:nil="true" />
      <PrimaryConstraintType />
      <RemainingDuration>16</RemainingDuration>
      <RemainingEarlyFinishDate>2027-03-04T16:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-03-03T08:00:00</RemainingEarlyStartDate>
      <StartDate>2027-03-03T08:00:00</StartDate>
      <Type>Task Dependent</Type>
      <WBSObjectId>11</WBSObjectId>
    </Activity>
    <Activity>
      <CalendarObjectId>1</CalendarObjectId>
      <Id>A30</Id>
      <Name>Fence</Name>
      <ObjectId>3</ObjectId>
      <PrimaryConstraintDate>2027-03-19T16:00:00</PrimaryConstraintDate>
      <PrimaryConstraintType>Finish On or Before</PrimaryConstraintType>
      <RemainingDuration>8</RemainingDuration>
      <RemainingEarlyFinishDate>2027-03-04T16:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-03-04T08:00:00</RemainingEarlyStartDate>
      <Type>Task Dependent</Type>
      <WBSObjectId>11</WBSObjectId>
    </Activity>
    <Relationship><PredecessorActivityObjectId>1</PredecessorActivityObjectId><SuccessorActivityObjectId>2</SuccessorActivityObjectId><Type>Finish to Start</Type><Lag>0</Lag></Relationship>
    <Relationship><PredecessorActivityObjectId>1</PredecessorActivityObjectId><SuccessorActivityObjectId>3</SuccessorActivityObjectId><Type>Finish to Start</Type><Lag>8</Lag></Relationship>
    <ResourceAssignment><ActivityObjectId>1</ActivityObjectId><ResourceObjectId>1</ResourceObjectId><ActualRegularUnits>4</ActualRegularUnits><RemainingUnits>8</RemainingUnits><RemainingUnitsPerTime>1</RemainingUnitsPerTime></ResourceAssignment>
    <ResourceAssignment><ActivityObjectId>2</ActivityObjectId><ResourceObjectId>1</ResourceObjectId><RemainingUnits>8</RemainingUnits><RemainingUnitsPerTime>1</RemainingUnitsPerTime><RemainingLag>8</RemainingLag><RemainingStartDate>2027-03-04T08:00:00</RemainingStartDate><RemainingFinishDate>2027-03-04T16:00:00</RemainingFinishDate></ResourceAssignment>
    <ResourceAssignment><ActivityObjectId>2</ActivityObjectId><ResourceObjectId>2</ResourceObjectId><RemainingUnits>12</RemainingUnits></ResourceAssignment>
    <ResourceAssignment><ActivityObjectId>3</ActivityObjectId><RoleObjectId>3</RoleObjectId><RemainingUnits>8</RemainingUnits><RemainingUnitsPerTime>1</RemainingUnitsPerTime><ResourceCurveObjectId>7</ResourceCurveObjectId></ResourceAssignment>
  </Project>
  <Project>
    <Id>QUAY</Id>
    <Name>Quay</Name>
    <ObjectId>2</ObjectId>
    <PlannedStartDate>2027-03-01T08:00:00</PlannedStartDate>
    <WBSObjectId>20</WBSObjectId>
    <Activity>
      <CalendarObjectId>1</CalendarObjectId>
      <Id>B10</Id>
      <Name>Lift boiler</Name>
      <ObjectId>4</ObjectId>
      <RemainingDuration>8</RemainingDuration>
      <RemainingEarlyFinishDate>2027-03-05T16:00:00</RemainingEarlyFinishDate>
      <RemainingEarlyStartDate>2027-03-05T08:00:00</RemainingEarlyStartDate>
      <Type>Task Dependent</Type>
    </Activity>
    <ResourceAssignment><ActivityObjectId>4</ActivityObjectId><ResourceObjectId>1</ResourceObjectId><RemainingUnits>8</RemainingUnits><RemainingUnitsPerTime>1</RemainingUnitsPerTime></ResourceAssignment>
  </Project>
  <Project external="true"><ObjectId>3</ObjectId><Id>FAR</Id><Activity><ObjectId>5</ObjectId></Activity></Project>
  <BaselineProject><ObjectId>4</ObjectId><Activity><ObjectId>6</ObjectId><Id>A10</Id></Activity></BaselineProject>
</APIBusinessObjects>
