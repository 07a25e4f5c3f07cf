package sweep

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/internal/experiment/table"
)

func numbers(name string, xs ...float64) Axis {
	a := Axis{Name: name}
	for _, x := range xs {
		a.Values = append(a.Values, table.Number(x))
	}
	return a
}

func cases(t testing.TB, repeats int, seed int64, axes ...Axis) (all []Case) {
	t.Helper()
	p, err := NewPlan(axes, repeats, seed)
	if err != nil {
		t.Fatal(err)
	}
	for i := range p.Len() {
		all = append(all, p.Case(i))
	}
	return all
}

func expectError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want %q", err, want)
	}
}

func TestOrderIsThatOfNestedLoops(t *testing.T) {
	t.Parallel()
	var got []string
	for _, c := range cases(t, 2, 1, numbers("b", 2, 1), numbers("a", 7, 8)) {
		got = append(got, c.Fields()[0].Value.String()+c.Fields()[1].Value.String()+c.Fields()[2].Value.String())
	}
	if want := strings.Fields("271 272 281 282 171 172 181 182"); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}

// The seeds were computed from the manual's description, with another SHA-256.
func TestSeedsNeverChange(t *testing.T) {
	t.Parallel()
	dist := Axis{"dist", []table.Value{table.String("pareto")}}
	exact := Axis{"exact", []table.Value{table.Bool(true)}}
	if got := cases(t, 2, 1, numbers("size", 30), exact, dist)[1].Seed; got != 8689353288597 {
		t.Errorf("got %d", got)
	}
	if got := cases(t, 1, -5)[0].Seed; got != 149212658192346 {
		t.Errorf("with no axes, got %d", got)
	}
}

func TestASweepCanGrow(t *testing.T) {
	t.Parallel()
	seeds, keys := map[int64]bool{}, map[Key]bool{}
	for _, c := range cases(t, 30, 1, numbers("b", 9, 5, 0, 4), numbers("a", 3, 2, 1)) {
		seeds[c.Seed], keys[c.Key()] = true, true
	}
	if len(seeds) != 360 {
		t.Errorf("360 cases have %d seeds", len(seeds))
	}
	small := []Axis{numbers("a", 1, 2), numbers("b", math.Copysign(0, -1), 5)}
	for _, c := range cases(t, 2, 1, small...) {
		if !seeds[c.Seed] || !keys[c.Key()] {
			t.Errorf("%v changed when the sweep grew", c)
		}
	}
	for _, c := range cases(t, 2, 2, small...) {
		if seeds[c.Seed] || keys[c.Key()] {
			t.Errorf("%v ignores the sweep's seed", c)
		}
	}
}

func TestBadAxes(t *testing.T) {
	t.Parallel()
	for want, axis := range map[string]Axis{
		"has no values":           numbers("a"),
		"has the value 2 twice":   numbers("a", 2, 3, 2),
		"value 2 of the axis":     numbers("a", 1, math.NaN()),
		`cannot be named "seed"`:  numbers("seed", 1),
		`cannot be named "error"`: numbers("error", 1),
		"cannot be empty":         numbers("", 1),
		"not UTF-8":               numbers("\xff", 1),
		"2000000 cases are past":  numbers("a", 1, 2),
	} {
		_, err := NewPlan([]Axis{axis}, MaxCases, 1)
		expectError(t, err, want)
	}
}

func TestAccept(t *testing.T) {
	t.Parallel()
	c := cases(t, 1, 1, numbers("n", 3))[0]
	if got, err := c.Accept(append(c.Fields(), result(5)...)); err != nil || !slices.Equal(got, result(5)) {
		t.Errorf("got %v, %v", got, err)
	}
	_, err := c.Accept(table.Row{{Name: "n", Value: table.Number(9)}})
	expectError(t, err, "run returned n = 9, but the case has n = 3")
	_, err = c.Accept(Failure("x"))
	expectError(t, err, `a field named "error"`)
}

func TestShardsShareOutEveryCaseOnce(t *testing.T) {
	t.Parallel()
	for count := 1; count <= 7; count++ {
		for i := range 50 {
			owners := 0
			for index := 1; index <= count; index++ {
				if (Shard{index, count}).Has(i) {
					owners++
				}
			}
			if owners != 1 || !(Shard{}).Has(i) {
				t.Errorf("case %d falls to %d of %d shards", i, owners, count)
			}
		}
	}
}
