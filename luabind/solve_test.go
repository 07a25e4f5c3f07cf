package luabind

import (
	"regexp"
	"slices"
	"testing"
)

func TestSolveReportsHowItStands(t *testing.T) {
	if testing.Short() {
		t.Skip("it runs to its timeout")
	}
	t.Parallel()
	var reports []Progress
	host := testHost(t, Options{Progress: func(p Progress) { reports = append(reports, p) }})
	// No search proves so large a cut, so this one runs until its timeout.
	const script = `local gl = require "gridlua"
		gl.solve(gl.random{ rows = 30, cols = 40, dist = "pareto", max = 50 }, { parts = 7, tolerance = 0.05, timeout = 1 })`
	if _, err := host.RunScript(t.Context(), "solve", script); err != nil {
		t.Fatal(err)
	}
	status := regexp.MustCompile(`^(best \d+|nothing within the limits yet), bound \d+, \w+ so far$`)
	ended := slices.IndexFunc(reports, func(p Progress) bool { return p.Done == 1 })
	if !slices.ContainsFunc(reports, func(p Progress) bool { return status.MatchString(p.Detail) }) || ended != len(reports)-1 {
		t.Errorf("got %+v", reports)
	}
}
