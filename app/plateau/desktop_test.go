//go:build linux

package main

import (
	"bufio"
	"encoding/binary"
	"encoding/json"
	"fmt"
	"image"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"plateau/app/internal/ui/uitest"
)

const (
	// asProgram, in the environment, makes the test binary run main, so that the tests need no second build.
	asProgram = "PLATEAU_TEST_AS_PROGRAM"
	// patience is how long a condition may take on a loaded machine. Nothing waits that long when all is well.
	patience = time.Minute
)

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) == "" {
		os.Exit(m.Run())
	}
	go describeWindow(os.Stdin, os.Stdout)
	main()
}

// describeWindow answers each line with what the window shows. It only reads: all input comes through X.
func describeWindow(questions io.Reader, answers io.Writer) {
	for lines := bufio.NewScanner(questions); lines.Scan(); {
		var screen uitest.Screen
		fyne.DoAndWait(func() {
			if windows := fyne.CurrentApp().Driver().AllWindows(); len(windows) > 0 {
				screen = uitest.Read(windows[0].Canvas())
			}
		})
		if json.NewEncoder(answers).Encode(screen) != nil {
			return
		}
	}
}

// desktop is an X server with a window manager, and a home folder, all of the test's own.
type desktop struct {
	t    *testing.T
	home string
	env  []string
}

func newDesktop(t *testing.T) *desktop {
	for _, program := range []string{"Xvfb", "openbox", "xdotool"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skipf("a real window needs %s, which is not installed", program)
		}
	}
	d := &desktop{t: t, home: t.TempDir()}
	d.env = []string{
		"PATH=" + os.Getenv("PATH"), "HOME=" + d.home, "LANG=C.UTF-8", "LANGUAGE=en", "FYNE_SCALE=1",
		"NO_AT_BRIDGE=1", "GSETTINGS_BACKEND=memory", "GIO_USE_VFS=local", "DBUS_SESSION_BUS_ADDRESS=disabled:",
	}
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp", "-noreset", "-fbdir", d.home)
	output, err := server.StdoutPipe()
	d.must(err)
	d.start(server)
	number, err := bufio.NewReader(output).ReadString('\n')
	d.must(err)
	d.env = append(d.env, "DISPLAY=:"+strings.TrimSpace(number))
	ready := filepath.Join(d.home, "ready")
	d.start(exec.Command("openbox", "--startup", "touch '"+ready+"'"))
	d.waitFor("the window manager", func() bool { return exists(ready) })
	return d
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func (d *desktop) must(err error) {
	d.t.Helper()
	if err != nil {
		d.t.Fatal(err)
	}
}

func (d *desktop) start(command *exec.Cmd) {
	command.Env = append(command.Env, d.env...)
	command.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGTERM}
	d.must(command.Start())
	d.t.Cleanup(func() {
		_ = command.Process.Signal(syscall.SIGTERM)
		force := time.AfterFunc(10*time.Second, func() { _ = command.Process.Kill() })
		defer force.Stop()
		_ = command.Wait()
	})
}

// soon reports whether the condition came true within the time.
func soon(within time.Duration, condition func() bool) bool {
	for end := time.Now().Add(within); time.Now().Before(end); time.Sleep(40 * time.Millisecond) {
		if condition() {
			return true
		}
	}
	return false
}

func (d *desktop) waitFor(what string, condition func() bool) {
	d.t.Helper()
	if !soon(patience, condition) {
		d.t.Fatalf("gave up waiting for %s", what)
	}
}

// xdotool returns the tool's output, which is empty where it fails, as when a search finds no window.
func (d *desktop) xdotool(args ...string) string {
	command := exec.Command("xdotool", args...)
	command.Env = d.env
	output, _ := command.Output()
	return strings.TrimSpace(string(output))
}

// blackPixels counts those in a part of the screen, which Xvfb keeps in a file in the XWD format.
func (d *desktop) blackPixels(area image.Rectangle) (black int) {
	const headerSize, bytesPerLine, colours, colourSize = 0, 12, 19, 12
	dump, err := os.ReadFile(filepath.Join(d.home, "Xvfb_screen0"))
	d.must(err)
	header := func(field int) int { return int(binary.BigEndian.Uint32(dump[4*field:])) }
	pixels := dump[header(headerSize)+colourSize*header(colours):]
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if binary.NativeEndian.Uint32(pixels[y*header(bytesPerLine)+4*x:])&0xffffff == 0 {
				black++
			}
		}
	}
	return black
}

func (d *desktop) activeTitle() string { return d.xdotool("getactivewindow", "getwindowname") }

// answerDialog types a path into the native dialog. GTK drops keys that come while it is still
// setting itself up, and says nothing of when it is ready, so the typing is repeated until it takes.
func (d *desktop) answerDialog(title, path string) {
	d.t.Helper()
	open := func() bool { return strings.HasPrefix(d.activeTitle(), title) }
	d.waitFor("the dialog "+title, open)
	d.waitFor("the dialog to take "+path, func() bool {
		d.xdotool("key", "--delay", "300", "ctrl+l", "ctrl+a", "BackSpace")
		d.xdotool("type", "--delay", "10", path)
		for range 3 {
			d.xdotool("key", "Return")
			if soon(2*time.Second, func() bool { return !open() }) {
				return true
			}
		}
		return false
	})
}

// program is Plateau running on a desktop.
type program struct {
	*desktop
	process   *exec.Cmd
	window    string
	questions io.Writer
	answers   *json.Decoder
}

func (d *desktop) launch(args ...string) *program {
	self, err := os.Executable()
	d.must(err)
	p := &program{desktop: d, process: exec.Command(self, args...)}
	p.process.Env, p.process.Dir, p.process.Stderr = []string{asProgram + "=1"}, d.home, d.t.Output()
	p.questions, err = p.process.StdinPipe()
	d.must(err)
	answers, err := p.process.StdoutPipe()
	d.must(err)
	p.answers = json.NewDecoder(answers)
	d.start(p.process)
	d.waitFor("the window", func() bool {
		p.window = d.xdotool("getactivewindow")
		return p.window != "" && d.xdotool("getwindowpid", p.window) == strconv.Itoa(p.process.Process.Pid)
	})
	return p
}

func (p *program) screen() uitest.Screen {
	p.t.Helper()
	_, err := fmt.Fprintln(p.questions)
	p.must(err)
	var screen uitest.Screen
	p.must(p.answers.Decode(&screen))
	return screen
}

// see waits until the window shows the text, at the same place twice in a row.
func (p *program) see(text string) uitest.Item {
	p.t.Helper()
	var last uitest.Item
	if !soon(patience, func() bool {
		item, found := p.screen().Find(text)
		steady := found && item.Box == last.Box
		last = item
		return steady
	}) {
		p.t.Fatalf("the window does not show %q, but: %v", text, p.screen())
	}
	return last
}

func (p *program) click(text string) {
	p.t.Helper()
	p.clickAt(p.see(text).Centre())
}

func (p *program) clickAt(at image.Point) {
	p.xdotool("mousemove", "--window", p.window, strconv.Itoa(at.X), strconv.Itoa(at.Y), "click", "1")
}
