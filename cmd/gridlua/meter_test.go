package main

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/gridlua/gridlua/luabind"
)

func TestProgressGivesTheTimeLeft(t *testing.T) {
	for _, terminal := range []bool{true, false} {
		synctest.Test(t, func(t *testing.T) {
			var stderr strings.Builder
			s := &screen{stderr: &stderr, errTerminal: terminal}
			s.progress(luabind.Progress{Task: "sweep", Done: 0.5}) // half came from a journal
			s.progress(luabind.Progress{Task: "sweep", Done: 0.51})
			if stderr.Len() > 0 {
				t.Errorf("a young task shows %q", &stderr)
			}
			time.Sleep(20 * time.Second)
			s.progress(luabind.Progress{Task: "sweep", Detail: "6 of 10 cases", Done: 0.6})
			s.progress(luabind.Progress{Task: "sweep", Done: 1})
			got := stderr.String()
			if !strings.Contains(got, "sweep: 6 of 10 cases, 1m20s left") || strings.Contains(got, "\r") != terminal {
				t.Errorf("terminal %v: got %q", terminal, got)
			}
		})
	}
}
