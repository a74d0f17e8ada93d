// Package corpus finds the public instances and real plans for tests. They are other people's work,
// so they are not part of the project, and tests that need them skip without them.
package corpus

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Path returns the path of a file or folder below PLATEAU_DATA, or skips the test if it is absent.
// A relative PLATEAU_DATA, and the default ../shared/data, count from the repository's root.
func Path(t testing.TB, name string) string {
	t.Helper()
	dir := os.Getenv("PLATEAU_DATA")
	if dir == "" {
		dir = "../shared/data"
	}
	if !filepath.IsAbs(dir) {
		_, self, _, _ := runtime.Caller(0)
		dir = filepath.Join(filepath.Dir(self), "../../..", dir)
	}
	path := filepath.Join(dir, name)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("%s is absent; set PLATEAU_DATA to the folder of public data", path)
	}
	return path
}
