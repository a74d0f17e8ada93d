package mpp

import (
	"errors"
	"fmt"
)

const copyAgain = "copy or download it again, or open it in MS Project and save it under a new name"

var (
	// ErrDamaged is for a file whose container cannot be read.
	ErrDamaged = errors.New("this MS Project file is damaged or cut off; " + copyAgain)

	errPassword = errors.New("this MS Project file needs a password; in MS Project, choose File > Save As > Tools > General Options, " +
		"clear the passwords, save a copy, and open that")
	errOld = errors.New("this is a file of MS Project 98 or earlier, which Plateau does not read; " +
		"open it in MS Project 2000 to 2010, save it in that release's format or as XML, and open that")
)

// damaged says which part of a file is wrong.
func damaged(format string, args ...any) error {
	return fmt.Errorf("this MS Project file is damaged (%s); %s", fmt.Sprintf(format, args...), copyAgain)
}
