package native

// #cgo LDFLAGS: -lX11
// #include <X11/Xlib.h>
import "C"

import (
	"fmt"
	"os"
)

// CheckDisplay says why no window can be opened, where the toolkit would only crash.
func CheckDisplay() error {
	if display := C.XOpenDisplay(nil); display != nil {
		C.XCloseDisplay(display)
		return nil
	}
	cause := "there is no display (DISPLAY is not set)"
	if name := os.Getenv("DISPLAY"); name != "" {
		cause = fmt.Sprintf("the display %q does not answer", name)
	}
	return fmt.Errorf("the window cannot open, because %s; run it on a desktop, or use `plateau-cli solve FILE`", cause)
}
