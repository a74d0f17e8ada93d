// Package resources holds the files that are built into the programs: the icon,
// the version and the sample projects.
package resources
