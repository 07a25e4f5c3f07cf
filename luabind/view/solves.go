package view

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/gridlua/gridlua/internal/app/code"
)

const (
	// endlessEffort is more than anyone waits for. Unlike a timeout, it gives a search that repeats.
	endlessEffort = 10000
	// unattended is how long a search that nobody asked for goes on.
	unattended = time.Minute
)

// wholeParts makes a partition of parts that were edited by hand, or fails.
const wholeParts = "gl.partition(map, p, { islands = options.islands })"

const withFunction = `local function with(options, more)   -- the options, and some more for one call
  for name, value in pairs(options) do if more[name] == nil then more[name] = value end end
  return more
end`

func edit(format string, args ...any) writer {
	return func(*state) line { return line{code: fmt.Sprintf(format, args...)} }
}

// declare adds any variable that a user's own script left out.
func declare(st *state) line {
	l := line{keepsAnswer: true}
	if !isSet(st.gl) {
		l.code += "local gl = require \"gridlua\"\n"
	}
	if !isSet(st.with) {
		l.code += withFunction + "\n"
	}
	if !isSet(st.options) {
		l.code += "local options = {}\n"
	}
	return l
}

// solveWith returns the line that solves with some options beyond those of the table.
func solveWith(busy string, more ...string) line {
	write := func(more []string) string {
		if len(more) == 0 {
			return "p = gl.solve(map, options)"
		}
		return "p = gl.solve(map, with(options, " + code.Table(more...) + "))"
	}
	return line{code: write(more), busy: busy, stopped: func(n int) string {
		return write(append(slices.Clip(more), "stop_after = "+strconv.Itoa(n)))
	}}
}

// solveAfresh forgets the present parts, unless an option refers to them.
func solveAfresh(st *state) line {
	if st.labels != nil && !st.has("start") && (st.has("locked", "max_moved") || st.settings["objective"] == "moved") {
		return solveWith("Solving", "start = p")
	}
	return solveWith("Solving")
}

// adjust changes the present parts as little as the question allows.
func adjust(st *state) line {
	switch {
	case !st.canContinue():
		return solveAfresh(st)
	case st.has("tolerance", "min", "max") && !st.has("centres") && st.settings["objective"] != "distance":
		return solveWith("Adjusting", "start = p", `objective = "moved"`)
	}
	return solveWith("Adjusting", "start = p")
}

// canContinue reports whether there are parts, and as many as the options ask for.
func (st *state) canContinue() bool {
	if st.report == nil || st.has("centres") && len(st.depots) != len(st.report.Parts) {
		return false
	}
	return !st.has("parts") || st.settings["parts"] == strconv.Itoa(len(st.report.Parts))
}

// improve searches on from the answer until it is stopped.
func improve(limit time.Duration, seed int) writer {
	return func(st *state) line {
		if st.answer == nil || st.answer.Optimal() || limit > 0 && st.has("timeout", "effort", "stop_after") {
			return line{}
		}
		more := []string{"effort = " + strconv.Itoa(endlessEffort), "seed = " + strconv.Itoa(seed)}
		// These options count from the start, so a new one would change the question.
		if st.has("max_moved") || st.settings["objective"] == "moved" {
			if !st.has("start") {
				return line{}
			}
		} else {
			more = append([]string{"start = p"}, more...)
		}
		l := solveWith("Improving", more...)
		l.refines, l.limit = true, limit
		return l
	}
}

// proofs returns the writers of two lines that tighten the bound: one for any answer, and one for an answer that has changed since.
func (s *session) proofs() (first, again writer) {
	var proved *state
	first = func(st *state) line {
		if s.options.NoProve || st.answer == nil || st.answer.Optimal() {
			return line{}
		}
		proved = st
		return line{code: "p = p:prove()", busy: "Tightening the bound", refines: true}
	}
	return first, func(st *state) line {
		if proved != nil && slices.Equal(st.labels, proved.labels) {
			return line{}
		}
		l := first(st)
		l.despiteStop = true
		return l
	}
}

// solveFully follows some edits with a new answer, its proof, and a search for better ones.
func (s *session) solveFully(edits ...writer) plan {
	prove, proveAgain := s.proofs()
	return plan{lines: append(edits, solveAfresh, prove, improve(unattended, 1), proveAgain)}
}
