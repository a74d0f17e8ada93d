// Package corpus finds the public instances and real plans for tests. They are other people's work,
// so they are not part of the project, and tests that need them skip without them.
package corpus

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

// Path returns the path of a file or folder below PLATEAU_DATA. It skips the test only if that is not set
// and the default, ../shared/data, is absent; anything else that is missing fails it.
// A relative folder counts from the repository's root.
func Path(t testing.TB, name string) string {
	t.Helper()
	given := os.Getenv("PLATEAU_DATA")
	dir := cmp.Or(given, "../shared/data")
	if !filepath.IsAbs(dir) {
		_, self, _, _ := runtime.Caller(0)
		dir = filepath.Join(filepath.Dir(self), "../../../..", dir)
	}
	if _, err := os.Stat(dir); given == "" && errors.Is(err, fs.ErrNotExist) {
		t.Skipf("%s is absent; set PLATEAU_DATA to the folder of public data", dir)
	}
	path := filepath.Join(dir, name)
	if _, err := os.Stat(path); err != nil {
		t.Fatalf("the public data is incomplete, or PLATEAU_DATA is wrong: %v", err)
	}
	return path
}
