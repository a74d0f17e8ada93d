package format_test

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"testing"

	"plateau/core/format"
)

func writing(content string, err error) func(io.Writer) error {
	return func(w io.Writer) error {
		_, _ = io.WriteString(w, content)
		return err
	}
}

func previousFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "공정 계획.csv")
	if err := os.WriteFile(path, []byte("previous"), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func wantContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("the file holds %.30q, %v; want %q", got, err, want)
	}
}

func TestWriteFileKeepsLinkAndPermissions(t *testing.T) {
	path := previousFile(t)
	link := filepath.Join(filepath.Dir(path), "link.csv")
	if err := os.Symlink(filepath.Base(path), link); err != nil || runtime.GOOS == "windows" {
		t.Skip("this system has no symbolic links or no permission bits")
	}
	if err := format.WriteFile(link, writing("new", nil)); err != nil {
		t.Fatal(err)
	}
	wantContent(t, path, "new")
	if info, _ := os.Stat(path); info.Mode().Perm() != 0o600 {
		t.Errorf("the permissions became %v", info.Mode())
	}
}

func TestAFullDiskLeavesThePreviousFileAlone(t *testing.T) {
	path := previousFile(t)
	full := &fs.PathError{Op: "write", Path: "temporary", Err: syscall.ENOSPC}
	err := format.WriteFile(path, writing(strings.Repeat("x", 1<<16), full))
	if !errors.Is(err, syscall.ENOSPC) || !strings.HasPrefix(err.Error(), "공정 계획.csv: not saved") {
		t.Errorf("got %v", err)
	}
	wantContent(t, path, "previous")
	if left, _ := os.ReadDir(filepath.Dir(path)); len(left) != 1 {
		t.Errorf("the folder holds %v", left)
	}
}

func TestAReadOnlyFolderLeavesThePreviousFileAlone(t *testing.T) {
	if os.Geteuid() <= 0 {
		t.Skip("permission bits do not bind this user")
	}
	path := previousFile(t)
	_ = os.Chmod(filepath.Dir(path), 0o500)
	defer func() { _ = os.Chmod(filepath.Dir(path), 0o700) }()
	if err := format.WriteFile(path, writing("new", nil)); !errors.Is(err, fs.ErrPermission) {
		t.Errorf("got %v", err)
	}
	wantContent(t, path, "previous")
}

func TestAKillLeavesThePreviousFileAlone(t *testing.T) {
	const variable = "PLATEAU_TEST_KILLED_WHILE_WRITING"
	if path := os.Getenv(variable); path != "" {
		_ = format.WriteFile(path, func(w io.Writer) error {
			_, _ = w.Write(make([]byte, 1<<20))
			self, _ := os.FindProcess(os.Getpid())
			_ = self.Kill()
			select {}
		})
	}
	path := previousFile(t)
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), variable+"="+path)
	_ = child.Run()
	if left, _ := os.ReadDir(filepath.Dir(path)); len(left) != 2 {
		t.Skip("the test cannot start itself on this system")
	}
	wantContent(t, path, "previous")
}

func TestWriteFileSaysWhyItCannot(t *testing.T) {
	readOnly := previousFile(t)
	_ = os.Chmod(readOnly, 0o400)
	for path, want := range map[string]string{
		readOnly:    "the file is read-only",
		t.TempDir(): "this is a folder",
		filepath.Join(t.TempDir(), "absent", "a.csv"): "absent is missing",
	} {
		if err := format.WriteFile(path, writing("new", nil)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
