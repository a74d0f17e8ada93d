package cli

import (
	"path/filepath"
	"testing"
)

func TestExportsForMSProjectSayWhatToKnow(t *testing.T) {
	out := filepath.Join(t.TempDir(), "out")
	sheet := write(t, "shed.csv", datedShed)
	fail(t, exitUsage, "--merge needs a plan from MS Project", "solve", sheet, "--merge", "--export", out+".xlsx")
	contains(t, succeed(t, "solve", sheet, "--export", out+".xml").stderr, "does not carry notes, baselines")
	contains(t, succeed(t, "solve", out+".xml", "--merge", "--export", out+".xlsx").stderr, "how to merge it")
}
