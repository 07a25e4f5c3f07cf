package luabind

import (
	"fmt"
	"strings"
	"time"

	"github.com/gridlua/gridlua/internal/experiment/sweep"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// A tally counts the cases that a sweep runs, leaving out those that it reused.
type tally struct {
	total, done, failed int
	started             time.Time
	firstFailure        string // until it has been reported
}

func (s *sweepRun) warnf(format string, args ...any) {
	s.m.reports.warn("sweep: " + fmt.Sprintf(format, args...))
}

// startProgress begins the task, and returns the function that ends it.
func (s *sweepRun) startProgress(total int) (end func()) {
	s.tally = tally{total: total, started: time.Now()}
	s.showProgress(0)
	return func() {
		s.showProgress(1)
		if s.journal != nil && s.done < s.total {
			s.warnf("stopped with %s to go; the next run goes on from %s", plural.Count(s.total-s.done, "case"), s.journal.Name)
		}
	}
}

func (s *sweepRun) showProgress(share float64) {
	if s.nested || s.total == 0 {
		return
	}
	detail := fmt.Sprintf("%d of %s", s.done, plural.Count(s.total, "case"))
	if s.failed > 0 {
		detail += fmt.Sprintf(", %d failed", s.failed)
	}
	s.m.reports.progress(Progress{Task: "sweep", Detail: detail, Done: share})
}

func (s *sweepRun) count(one sweep.Case, outcome table.Row) {
	if s.done++; outcome.Failed() {
		if s.failed++; s.failed == 1 {
			s.firstFailure = failureText(one, outcome)
		}
	}
	if s.done == s.total {
		return
	}
	s.showProgress(float64(s.done) / float64(s.total))
	// A mistake in run is reported at once, and not only at the end of a long sweep.
	if s.firstFailure != "" && time.Since(s.started) > 5*time.Second {
		s.warnf("going on after a failure: %s", s.firstFailure)
		s.firstFailure = ""
	}
}

// reportFailures lists the first case to fail with each message.
func (s *sweepRun) reportFailures() {
	if s.failed == 0 {
		return
	}
	s.m.run.failedCases += s.failed
	var firsts []int
	alike := map[table.Value]int{}
	for i, outcome := range s.outcomes {
		if message := outcome.Get(table.ErrorColumn); outcome.Failed() {
			if alike[message]++; alike[message] == 1 {
				firsts = append(firsts, i)
			}
		}
	}
	const listed = 5
	lines, rest := []string{fmt.Sprintf("%d of %s failed", s.failed, plural.Count(s.total, "case"))}, s.failed
	for _, i := range firsts[:min(len(firsts), listed)] {
		line, n := failureText(s.plan.Case(i), s.outcomes[i]), alike[s.outcomes[i].Get(table.ErrorColumn)]
		if rest -= n; n > 1 {
			line += fmt.Sprintf(" (and %d more like it)", n-1)
		}
		lines = append(lines, line)
	}
	if rest > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", rest))
	}
	s.warnf("%s", strings.Join(lines, "\n  "))
}

func failureText(one sweep.Case, outcome table.Row) string {
	return table.Printable(fmt.Sprintf("%.300s: %.300s", one.Fields(), outcome.Get(table.ErrorColumn)))
}
