package native

import "github.com/go-gl/glfw/v3.3/glfw"

// WorkArea returns the size of the main screen without its panels. It belongs to the window's goroutine.
func (*Desktop) WorkArea() (width, height int) {
	if monitor := glfw.GetPrimaryMonitor(); monitor != nil {
		_, _, width, height = monitor.GetWorkarea()
	}
	if width <= 0 || height <= 0 {
		return 1280, 720
	}
	return width, height
}
