package cli

import (
	"path/filepath"
	"testing"
)

func TestAToleranceIsNamedAndSaved(t *testing.T) {
	const path = "testdata/levers/tolerance.csv"
	saved := filepath.Join(t.TempDir(), "a.plateau")
	contains(t, succeed(t, "solve", path, "--tolerance=10%", "--save", saved).stdout, "within the tolerance of 10%")
	contains(t, succeed(t, "inspect", saved).stdout, "Tolerance 10%")
	contains(t, succeed(t, "inspect", saved, "--tolerance=2,5").stdout, "by 3 hours beyond the tolerance of 2.5%", "1.1 needed, 1 available")
	fail(t, exitUsage, "write 10% or 0.1%", "solve", path, "--tolerance=0.1")
	fail(t, exitUsage, "is not a tolerance", "shortest", path, "--tolerance=-5%")
}
