package suggest

import "testing"

func TestNearest(t *testing.T) {
	known := []string{"epsilon", "timeout", "three_heavy", "rows", "cols", "stn", "x"}
	for typed, want := range map[string]string{
		"epsilom": "epsilon", "eps": "epsilon", "tiemout": "timeout", "threeHeavy": "three_heavy",
		"row": "rows", "STN": "stn", "colour": "", "y": "", "banana": "", "": "",
	} {
		if got := Nearest(typed, known); got != want {
			t.Errorf("%q: got %q, want %q", typed, got, want)
		}
	}
}
