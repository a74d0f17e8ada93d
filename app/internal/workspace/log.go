package workspace

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"time"

	"plateau/core/format"
	"plateau/resources"
)

const longestLog = 1 << 20 // bytes; a longer log is begun again

// DefaultFolder returns where the program keeps its own files for this user.
func DefaultFolder() string {
	folder, err := os.UserConfigDir()
	if err != nil {
		return filepath.Join(os.TempDir(), fmt.Sprintf("plateau-%d", os.Getuid()))
	}
	return filepath.Join(folder, "plateau")
}

// LogPath returns the file in which internal errors are recorded.
func (w *Workspace) LogPath() string { return filepath.Join(w.folder, "plateau.log") }

// LogCrashes makes the runtime write to the log if the whole program crashes.
func (w *Workspace) LogCrashes() {
	if file, err := w.openLog(); err == nil {
		defer file.Close()
		_ = debug.SetCrashOutput(file, debug.CrashOptions{}) // standard error still gets the report
	}
}

// log reports whether the entry was written.
func (w *Workspace) log(entry string) bool {
	file, err := w.openLog()
	if err != nil {
		return false
	}
	_, err = fmt.Fprintf(file, "%s Plateau %s on %s/%s\n%s\n\n",
		time.Now().Format(time.RFC3339), resources.Version(), runtime.GOOS, runtime.GOARCH, entry)
	return file.Close() == nil && err == nil
}

func (w *Workspace) openLog() (*os.File, error) {
	if err := os.MkdirAll(w.folder, 0o700); err != nil {
		return nil, err
	}
	flags := os.O_WRONLY | os.O_CREATE | os.O_APPEND
	if info, err := os.Stat(w.LogPath()); err == nil && info.Size() > longestLog {
		flags |= os.O_TRUNC
	}
	return os.OpenFile(w.LogPath(), flags, 0o600)
}

// writeOwn writes one of the program's own files.
func writeOwn(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return format.WriteFile(path, func(file io.Writer) error {
		_, err := file.Write(data)
		return err
	})
}
