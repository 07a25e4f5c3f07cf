package luabind

import (
	"reflect"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

type report struct {
	Name      string `gluamapper:"label" oneof:"a b"`
	MaxParts  uint8  `min:"2"`
	Exact     *bool
	Cells     [][2]int
	Scores    map[string]float64
	Grid      *grid.Grid
	Partition *grid.Partition
	Next      *report
}

func TestValuesSurviveTheRoundTrip(t *testing.T) {
	g := gridtest.Draw(t, "1 2")
	want := report{
		Name: "a", MaxParts: 255, Exact: new(false), Cells: [][2]int{{1, 2}, {3, -4}},
		Scores: map[string]float64{"wet_land": 0.5, "é": 1, "": 2},
		Grid:   g, Partition: grid.NewPartition(g, []int32{1, 2}, 2, 1, "mine"),
	}
	h := testHost(t, Options{})
	if err := h.Set("r", want); err != nil {
		t.Fatal(err)
	}
	evaluate[bool](t, h, `function same(x) return x end
		return assert(r.max_parts == 255 and r.cells[2][2] == -4 and r.partition.algorithm == "mine" and r.grid.total == 3)`)
	var global, returned report
	result, err := h.Call(t.Context(), "same", want)
	if err != nil || result.Decode(&returned) != nil || h.Get("r", &global) != nil {
		t.Fatal(err, result.Decode(&returned), h.Get("r", &global))
	}
	if !reflect.DeepEqual(global, want) || !reflect.DeepEqual(returned, want) || returned.Grid != g {
		t.Errorf("got %+v and %+v", global, returned)
	}
}

func TestDecodeCoercesNothing(t *testing.T) {
	h := testHost(t, Options{})
	for source, want := range map[string]string{
		`return { max_parts = "3" }`:            `field "max_parts" must be a whole number from 2 up to 255, not the string "3"`,
		`return { max_parts = 2.5 }`:            "not 2.5",
		`return { max_parts = 300 }`:            "not 300",
		`return { max_part = 3 }`:               `did you mean "max_parts"`,
		`return { label = true }`:               `must be one of "a", "b"`,
		`return { exact = 0 }`:                  "true or false",
		`return { cells = 5 }`:                  "must be a table",
		`return { cells = { {1, 2, 3} } }`:      `field "cells[1]" must have 2 items`,
		`return { cells = { {}, nil, {} } }`:    "hole",
		`return { cells = { x = 1 } }`:          "as a key",
		`return { scores = { 1 } }`:             "has a key that must be a string",
		`return { grid = {} }`:                  "must be a grid",
		`return { partition = gl.fill(1,1,1) }`: "must be a partition, not a grid",
		`local r = {} r.next = r return r`:      "contains itself",
		`return nil`:                            "result 1 must be a table, not nil",
		`return`:                                "returned 0 values",
	} {
		result, err := h.Run(t.Context(), source)
		if err != nil {
			t.Fatal(err)
		}
		wantErrorText(t, result.Decode(new(report)), want)
	}
	wantErrorText(t, h.Get("gl", report{}), "must be a pointer")
}

func TestSetRefusesWhatLuaCannotHold(t *testing.T) {
	h := testHost(t, Options{})
	cyclic := &report{}
	cyclic.Next = cyclic
	wantErrorText(t, h.Set("x", int64(1<<53+1)), "past 2^53")
	wantErrorText(t, h.Set("x", cyclic), "contains itself")
	wantErrorText(t, h.Set("x", make(chan int)), "no Lua form")
	wantErrorText(t, h.Set("x", []*grid.Grid{nil}), "hole")
	_, err := h.Call(t.Context(), "missing")
	wantErrorText(t, err, "the global missing is nil, not a function")
}
