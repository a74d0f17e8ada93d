// Package exact holds a plan's loads and availability in wall-clock time. It places tasks at their first
// free working time, shifts them, and measures a schedule. Moments are those of package worktime, and
// amounts are in millionths of a person or machine.
//
// A resource's working time is cut into lanes: the parts in which the same calendars work. Within a lane,
// time is counted in that lane's working time, so each piece of a load is one interval however many nights
// it spans, and cost follows the number of tasks.
//
// A Model and a Schedule never change. A Board belongs to one goroutine, and allocates nothing once it has grown.
package exact
