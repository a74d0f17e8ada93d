// Package p6xml reads Primavera P6's XML files, and updates them with a schedule. They hold the same
// records as XER files under other names, so this package only translates; package p6 knows what the data mean.
//
// Elements are matched by their local names, as the namespace changes with each release. A value is a
// child element, and one that is missing, empty or nil is not set. Baselines are passed over.
package p6xml
