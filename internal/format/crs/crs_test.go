package crs

import (
	"strings"
	"testing"
)

func TestCode(t *testing.T) {
	utm := known()[32633].wkt()
	for system, want := range map[string]int{
		utm: 32633, "\n" + strings.ReplaceAll(utm, ",", ",\n  ") + "\n": 32633,
		strings.Replace(utm, "15.0", "15.5", 1): 0, strings.Replace(utm, `"Meter",1.0`, `"Foot",0.3048`, 1): 0,
		`PROJCS["a",GEOGCS["b",AUTHORITY["EPSG","4326"]]]`:                          0,
		`PROJCS["a",GEOGCS["b",AUTHORITY["EPSG","4150"]],AUTHORITY["EPSG","2056"]]`: 2056,
		`PROJCRS["a [""b""]",CS[Cartesian,2],ID["EPSG",2056]]`:                      2056,
		"Projection UTM\nZone 13\nDatum NAD83\nUnits METERS\nXshift 0.0\n":          26913,
		"Projection UTM\nZone 13\nDatum NAD27\nUnits METERS\n":                      0,
		"epsg:3035\n": 3035, "": 0, "PROJCS[": 0,
	} {
		if got := Code(system); got != want {
			t.Errorf("Code(%q) = %d, want %d", system, got, want)
		}
	}
}

func TestKnownSystemsPassThroughEveryForm(t *testing.T) {
	for code, d := range known() {
		keys, err := Keys(d.wkt())
		if system, _ := FromKeys(keys); err != nil || system != FromCode(code) || Code(PRJ(system)) != code {
			t.Errorf("%d comes back as %s, with error: %v", code, system, err)
		}
	}
}

func TestAPRJLendsItsWordsToTheSameSystem(t *testing.T) {
	const prj = `PROJCS["CH1903+_LV95",UNIT["Meter",1.0]]`
	if system, ok := Agree("EPSG:2056", "CH1903+ / LV95", prj); !ok || Code(system) != 2056 || !strings.HasPrefix(PRJ(system), prj[:30]) {
		t.Errorf("agreed on %s: %v", system, ok)
	}
	if system, ok := Agree("EPSG:21781", "CH1903 / LV03", prj); ok || system != "EPSG:21781" {
		t.Errorf("agreed on %s: %v", system, ok)
	}
}

func FuzzSystem(f *testing.F) {
	for _, seed := range []string{FromCode(3035), `A("b""",C[d,1])`, "EPSG:5", keysPrefix + `{"shorts":{"1024":1,"2048":4326,"3075":11},"doubles":{"3078":[]}}`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, system string) {
		WKT(system)
		Agree("EPSG:2056", "a", system)
		keys, err := Keys(system)
		if code := Code(system); err == nil && code > 0 && code < userDefined {
			if back, _ := FromKeys(keys); Code(back) != code {
				t.Fatalf("EPSG:%d comes back as %s", code, back)
			}
		}
	})
}
