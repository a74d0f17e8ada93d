package format

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"plateau/core/notice"
)

// WriteFile replaces or creates a file with what write gives it, all at once: after an error, a full disk or
// a kill, the previous file is whole. It keeps that file's permissions and follows a symbolic link.
// Errors start with the file's name.
func WriteFile(path string, write func(io.Writer) error) error {
	if err := replace(path, write); err != nil {
		return notice.InFile(filepath.Base(path), explainSave(path, err))
	}
	return nil
}

func replace(path string, write func(io.Writer) error) error {
	path = followLinks(path)
	previous, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case previous.IsDir():
		return errors.New("this is a folder; give the name of a file")
	case !previous.Mode().IsRegular():
		return errors.New("this is a device or a pipe; give the name of a file")
	case previous.Mode().Perm()&0o222 == 0:
		return errors.New("the file is read-only; save under another name")
	}
	temporary := filepath.Join(filepath.Dir(path), ".plateau-"+rand.Text()[:10]+".tmp")
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666) //nolint:gosec // the umask decides, as for any new file
	if err != nil {
		return err
	}
	defer func() { // also after a panic; both fail harmlessly once the file is in place
		_ = file.Close()
		_ = os.Remove(temporary)
	}()
	if previous != nil {
		_ = file.Chmod(previous.Mode().Perm()) // some drives keep no permissions
	}
	if err := fill(file, write); err != nil {
		return err
	}
	if err := os.Rename(temporary, path); err != nil {
		return err
	}
	syncFolder(filepath.Dir(path))
	return nil
}

func fill(file *os.File, write func(io.Writer) error) error {
	buffer := bufio.NewWriter(file)
	if err := write(buffer); err != nil {
		return err
	}
	if err := buffer.Flush(); err != nil {
		return err
	}
	if err := file.Sync(); err != nil {
		return err
	}
	return file.Close()
}

// followLinks also follows a link to a file that does not exist yet, which filepath.EvalSymlinks refuses.
func followLinks(path string) string {
	for range 40 {
		link, err := os.Readlink(path)
		if err != nil {
			break
		}
		if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil && !filepath.IsAbs(link) {
			link = filepath.Join(folder, link)
		}
		path = link
	}
	return path
}

// syncFolder makes the rename survive a power cut, on the systems that can sync a folder.
func syncFolder(path string) {
	if folder, err := os.Open(path); err == nil { //nolint:gosec // the user chose the path
		_ = folder.Sync()
		_ = folder.Close()
	}
}

// explainSave gives the system's errors a remedy, and drops the temporary file's name from them.
func explainSave(path string, err error) error {
	var cause error
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		cause = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		cause = linkErr.Err
	} else {
		return err
	}
	switch {
	case errors.Is(cause, fs.ErrNotExist):
		return fmt.Errorf("not saved, as the folder %s is missing (%w); create it or choose another", folderOf(path), cause)
	case errors.Is(cause, fs.ErrPermission):
		return fmt.Errorf("not saved (%w); choose a folder that you may write to, and close the file in other programs", cause)
	}
	return fmt.Errorf("not saved (%w), and any earlier file is unchanged; free some space or choose another folder", cause)
}
