package format

import (
	"bytes"
	"errors"
)

var errUnknown = errors.New("this is not a project file")

func isContainer(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

func refuse(in *input) error {
	if len(in.Data) == 0 {
		return errors.New("the file is empty; save or copy it again")
	}
	return nil
}
