// Package mspdi reads MS Project XML, patches it with a schedule, and writes it afresh from any plan.
//
// In the file, durations and work are hours, lags and delays tenths of a minute, and units 1 for 100%.
// Rates are in whole currency, and all other costs in hundredths. A patch changes no byte that the
// schedule does not concern.
package mspdi
