//go:build !linux

package native

// CheckDisplay finds no fault: on these systems a user always has a display.
func CheckDisplay() error { return nil }
