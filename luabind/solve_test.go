package luabind

import (
	"regexp"
	"slices"
	"testing"
	"time"
)

func TestSolveReportsHowItStands(t *testing.T) {
	t.Parallel()
	var reports []Progress
	host := testHost(t, Options{Progress: func(p Progress) {
		if reports = append(reports, p); len(reports) == 1 {
			time.Sleep(150 * time.Millisecond) // so that a status is due, however fast the machine
		}
	}})
	// No search proves so large a cut, so this one runs until its effort is spent.
	const script = `local gl = require "gridlua"
		gl.solve(gl.random{ rows = 30, cols = 40, dist = "pareto", max = 50 }, { parts = 7, tolerance = 0.05, effort = 0.1 })`
	if _, err := host.RunScript(t.Context(), "solve", script); err != nil {
		t.Fatal(err)
	}
	status := regexp.MustCompile(`^(best \d+|nothing within the limits yet), bound \d+, \w+ so far$`)
	ended := slices.IndexFunc(reports, func(p Progress) bool { return p.Done == 1 })
	if !slices.ContainsFunc(reports, func(p Progress) bool { return status.MatchString(p.Detail) }) || ended != len(reports)-1 {
		t.Errorf("got %+v", reports)
	}
}
