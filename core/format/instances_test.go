package format_test

import (
	"io/fs"
	"path/filepath"
	"testing"

	"plateau/core/format"
	"plateau/core/internal/corpus"
)

func TestEveryPublicInstanceOpens(t *testing.T) {
	for _, folder := range []string{"psplib", "patterson", "rg300"} {
		_ = filepath.WalkDir(corpus.Path(t, folder), func(path string, entry fs.DirEntry, _ error) error {
			if !entry.IsDir() {
				if _, err := format.ReadFile(path, format.Options{}); err != nil {
					t.Error(err)
				}
			}
			return nil
		})
	}
}
