package view

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/app/code"
)

// An action is what the user did. Its kind says which other fields count.
type action struct {
	Kind string `json:"kind"`
	// Control is where on the page any error belongs.
	Control string `json:"control"`
	Name    string `json:"name"`
	Text    string `json:"text"`
	// Nodes count from 0. For a brush on a grid they are the corners of its line, and it has a Radius.
	Nodes  []int   `json:"nodes"`
	Radius float64 `json:"radius"`
	Amount float64 `json:"amount"`
	Part   int     `json:"part"`
	On     bool    `json:"on"`
}

// planners write the plan for each kind of action that needs a map.
var planners = map[string]func(*session, *state, action) (plan, error){
	"option": (*session).setOption, "weight": (*session).setWeight, "solve": (*session).solveAgain, "improve": (*session).improveAgain,
	"add": (*session).paint, "set": (*session).paint, "block": (*session).paint, "unblock": (*session).paint,
	"assign": (*session).assign, "depots": (*session).placeDepots, "lock": (*session).lock, "by_hand": (*session).switchHand,
	"keep": (*session).keep, "algorithms": (*session).compareAlgorithms, "connect": (*session).connect,
}

// act begins an action, and returns its ticket.
func (s *session) act(a action) int {
	if j := s.running(); a.Kind == "stop" && j != nil {
		j.stop()
		return j.ticket
	}
	return s.start(a.Control, func(st *state) (plan, error) { return s.plan(st, a) }).ticket
}

func (s *session) plan(st *state, a action) (plan, error) {
	switch a.Kind {
	case "undo":
		s.update(func() { s.moveTo(s.at - 1) })
	case "redo":
		s.update(func() { s.moveTo(s.at + 1) })
	case "stop":
	case "done":
		s.finish()
	case "example":
		return s.openExample(a.Name)
	case "run":
		return s.runScript(st, a.Text)
	case "restore":
		return s.restore(a.Name)
	case "forget":
		s.forget(a.Name)
	default:
		planner := planners[a.Kind]
		switch {
		case planner == nil:
			return plan{}, fmt.Errorf("there is no action %q", a.Kind)
		case st.m == nil:
			return plan{}, errors.New("open a map first")
		case slices.ContainsFunc(a.Nodes, func(v int) bool { return v < 0 || v >= st.m.Len() }):
			return plan{}, errors.New("that place is not on the map")
		}
		p, err := planner(s, st, a)
		if len(p.lines) > 0 {
			p.lines = slices.Insert(p.lines, 0, declare)
		}
		return p, err
	}
	return plan{}, nil
}

// runScript runs a whole script in a new host.
func (s *session) runScript(st *state, text string) (plan, error) {
	host, err := s.newHost()
	s.update(func() { s.output = "" })
	run := func(*state) line { return line{code: text + "\n", busy: "Running the script", whole: true} }
	subject := st.subject
	subject.Name = cmp.Or(subject.Name, "script")
	return plan{from: &state{host: host, subject: subject}, lines: []writer{run, func(st *state) line {
		if st.m == nil {
			return line{} // it was stopped
		}
		return declare(st)
	}}}, err
}

func (s *session) editsByHand() bool {
	st, _ := s.look()
	return st.byHand
}

// thenAdjust follows some edits with the least change, unless the user has switched that off.
func (s *session) thenAdjust(edits ...writer) (plan, error) {
	if !s.editsByHand() {
		edits = append(edits, adjust)
	}
	return plan{lines: edits}, nil
}

func (s *session) switchHand(st *state, a action) (plan, error) {
	if s.update(func() { s.byHand = a.On }); a.On || st.answer != nil {
		return plan{}, nil
	}
	return s.thenAdjust()
}

func (s *session) setOption(st *state, a action) (plan, error) {
	value, err := s.optionSource(a.Name, a.Text, st.m)
	if err != nil {
		return plan{}, err
	}
	const patience = 10 * time.Second // the value may be any Lua, and the next action waits for it
	edits := []writer{func(*state) line { return line{code: "options." + a.Name + " = " + value, limit: patience} }}
	if a.Name == "centres" && value == "nil" && !st.has("parts") && len(st.depots) > 0 {
		edits = append(edits, edit("options.parts = %d", len(st.depots)))
	}
	if s.editsByHand() {
		return plan{lines: edits}, nil
	} else if a.Name == "islands" && st.answer == nil {
		return s.thenAdjust(edits...) // a stroke has just cut the map
	}
	return s.solveFully(edits...), nil
}

func (s *session) setWeight(_ *state, a action) (plan, error) {
	set := edit("map = map:with_weights(%s)", code.String(a.Name))
	if s.editsByHand() {
		return plan{lines: []writer{set}}, nil
	}
	return s.solveFully(set), nil
}

func (s *session) solveAgain(*state, action) (plan, error) { return s.solveFully(), nil }

func (s *session) improveAgain(*state, action) (plan, error) {
	st, _ := s.look()
	_, prove := s.proofs()
	return plan{lines: []writer{improve(0, st.ticket), prove}}, nil // the ticket gives each try another seed
}

// brushed returns the source of the places that a stroke covers.
func brushed(m grid.Map, a action) (string, error) {
	if len(a.Nodes) == 0 {
		return "", errors.New("the stroke missed the map")
	}
	if _, ok := m.(*grid.Grid); ok {
		return fmt.Sprintf("map:stroke(%s, %s)", code.Places(m, a.Nodes), code.Number(a.Radius)), nil
	}
	return code.Places(m, a.Nodes), nil
}

func (s *session) paint(st *state, a action) (plan, error) {
	places, err := brushed(st.m, a)
	if err != nil {
		return plan{}, err
	}
	amount := code.Number(a.Amount)
	how := map[string]string{
		"add": "add = " + amount, "set": "weight = " + amount, "block": "block = true", "unblock": "unblock = original:unblock(" + amount + ")",
	}[a.Kind]
	paint := edit("map = map:paint(%s, { %s })", places, how)
	if (a.Kind == "block" || a.Kind == "unblock") && !isSet(st.original) {
		return s.thenAdjust(edit("local original = map   -- for unblocking"), paint)
	}
	return s.thenAdjust(paint)
}

// assign pins places to a part, or frees them if that is 0. By hand, it only changes their labels.
func (s *session) assign(st *state, a action) (plan, error) {
	places, err := brushed(st.m, a)
	switch {
	case err != nil:
		return plan{}, err
	case st.report == nil:
		return plan{}, errors.New("there are no parts yet; solve first")
	case a.Part < 0 || a.Part > len(st.report.Parts):
		return plan{}, fmt.Errorf("there is no part %d", a.Part)
	case slices.Contains(st.locked, a.Part):
		return plan{}, fmt.Errorf("part %d is locked", a.Part)
	}
	if _, ok := st.m.(*grid.Grid); !ok && len(st.locked) > 0 {
		places = "map:field(0):with(" + places + ", 1)"
	}
	for _, part := range st.locked {
		places += fmt.Sprintf(" * (1 - map:field(p):fill(0):equals(%d))", part)
	}
	if s.editsByHand() && a.Part > 0 {
		return plan{lines: []writer{edit("p = map:field(p):with(%s, %d)", places, a.Part)}}, nil
	}
	pins := "options.pins"
	var edits []writer
	if st.pinsListed {
		edits = append(edits, edit("do local field = map:field(0); for part, own in ipairs(options.pins) do field = field:with(own, part) end; options.pins = field end"))
	} else if !st.has("pins") {
		pins = "0"
	}
	return s.thenAdjust(append(edits, edit("options.pins = map:field(%s):with(%s, %d)", pins, places, a.Part))...)
}

func (s *session) placeDepots(st *state, a action) (plan, error) {
	if len(a.Nodes) == 0 {
		return s.setOption(st, action{Name: "centres"})
	}
	for _, v := range a.Nodes {
		if st.m.Weights()[v] == grid.Blocked {
			return plan{}, errors.New("a depot cannot stand on a blocked cell")
		}
	}
	edits := []writer{edit("options.centres = %s", code.Places(st.m, a.Nodes))}
	if st.has("parts") {
		edits = append(edits, edit("options.parts = nil   -- one for each depot"))
	}
	if st.has("objective") && st.settings["objective"] != "distance" {
		edits = append(edits, edit("options.objective = nil   -- depots bring their own"))
	}
	if !s.editsByHand() {
		edits = append(edits, solveAfresh)
	}
	return plan{lines: edits}, nil
}

func (s *session) lock(st *state, a action) (plan, error) {
	if st.report == nil || a.Part < 1 || a.Part > len(st.report.Parts) {
		return plan{}, fmt.Errorf("there is no part %d", a.Part)
	}
	locked, value := slices.DeleteFunc(slices.Clone(st.locked), func(part int) bool { return part == a.Part }), "nil"
	if a.On {
		locked = append(locked, a.Part)
	}
	if slices.Sort(locked); len(locked) > 0 {
		value = code.List(locked, strconv.Itoa)
	}
	// A lock only narrows the question, so the bound holds. An answer under a lock says nothing of the question without it.
	set := func(st *state) line {
		return line{code: "options.locked = " + value, keepsAnswer: a.On || st.answer != nil && !slices.Contains(st.answer.Terms().Locked, a.Part)}
	}
	if a.On || set(st).keepsAnswer {
		return plan{lines: []writer{set}}, nil
	}
	return s.thenAdjust(set)
}
