// Package crs carries a coordinate system between the ways that files state one: the
// well-known text (WKT) of a .prj, an EPSG code, and the keys of a GeoTIFF.
//
// A system is held as text, for [grid.Georef.Projection]. That is WKT wherever we have
// it or can write it. Otherwise it is a code such as "EPSG:2056" or, last of all, the
// keys themselves after "GEOKEYS/1 ", from which only a GeoTIFF can be written.
package crs

import (
	"strconv"
	"strings"
)

// WGS84 is the code of plain longitudes and latitudes.
const WGS84 = 4326

const codePrefix = "EPSG:"

// FromCode returns the system that has an EPSG code.
func FromCode(code int) string {
	if d, ok := known()[code]; ok {
		return withCode(d.wkt(), code)
	}
	return codePrefix + strconv.Itoa(code)
}

// Code returns a system's EPSG code, or 0 if it states none and is none that we know.
func Code(system string) int {
	system = strings.TrimSpace(system)
	if keys, ok := parseKeys(system); ok {
		return keyCode(keys)
	}
	if digits, ok := strings.CutPrefix(strings.ToUpper(system), codePrefix); ok {
		code, _ := strconv.Atoi(digits) // 0 if it is no number
		return max(code, 0)
	}
	root, ok := parseWKT(system)
	if !ok {
		return arcInfoCode(system)
	}
	if code := root.code(); code != 0 {
		return code
	}
	for code, d := range known() {
		if plainName(d.name()) == plainName(root.name()) {
			if ours, _ := parseWKT(d.wkt()); ours.sameNumbers(root) {
				return code
			}
		}
	}
	return 0
}

// PRJ returns a system as the content of a .prj file, or "" if we cannot write it so.
func PRJ(system string) string {
	if keys, ok := parseKeys(system); ok {
		return keysWKT(keys)
	}
	if strings.HasPrefix(strings.ToUpper(system), codePrefix) {
		if system = FromCode(Code(system)); strings.HasPrefix(system, codePrefix) {
			return ""
		}
	}
	return system
}

// WKT returns a system as well-known text, or "" if we cannot write it so.
func WKT(system string) string {
	text := strings.TrimSpace(PRJ(system))
	if _, ok := parseWKT(text); !ok {
		return ""
	}
	return text
}

// Same reports whether two systems are known to be one.
func Same(a, b string) bool {
	return strings.TrimSpace(a) == strings.TrimSpace(b) || Code(a) != 0 && Code(a) == Code(b)
}

// Agree returns a system that a file calls name, in the words of the .prj beside it, if
// that is surely the same system. It can then be written as a .prj again.
func Agree(system, name, prj string) (worded string, ok bool) {
	root, isWKT := parseWKT(prj)
	switch code := Code(system); {
	case Same(system, prj) && isWKT:
		return prj, true
	case Same(system, prj):
		return system, true
	case !isWKT || Code(prj) != 0 || name == "" || plainName(name) != plainName(root.name()):
	case code == 0:
		return system, true
	case root.keyword == "PROJCS" || root.keyword == "GEOGCS":
		return withCode(strings.TrimSpace(prj), code), true
	}
	return system, false
}

// withCode adds a code to text in version 1 of WKT.
func withCode(wkt string, code int) string {
	return wkt[:len(wkt)-1] + `,AUTHORITY["EPSG","` + strconv.Itoa(code) + `"]` + wkt[len(wkt)-1:]
}

// plainName drops what ESRI and EPSG spell differently in most names.
func plainName(name string) string {
	letters := strings.Map(func(r rune) rune {
		if r == '+' || r >= '0' && r <= '9' || r >= 'a' && r <= 'z' {
			return r
		}
		return -1
	}, strings.TrimPrefix(strings.ToLower(name), "gcs_"))
	return shortYears.Replace(letters)
}

var shortYears = strings.NewReplacer("wgs19", "wgs", "etrs19", "etrs", "nad19", "nad", "ed19", "ed", "gda19", "gda")

// arcInfoCode reads the usual kinds of the .prj that ArcInfo wrote, a key and a value to a line.
func arcInfoCode(text string) int {
	values := map[string]string{}
	for line := range strings.Lines(strings.ToUpper(text)) {
		if words := strings.Fields(line); len(words) == 2 {
			values[words[0]] = words[1]
		}
	}
	codes := map[string][2]int{"WGS84": {4326, 32600}, "NAD83": {4269, 26900}}[values["DATUM"]]
	zone, _ := strconv.Atoi(values["ZONE"])
	shifted := strings.Trim(values["XSHIFT"]+values["YSHIFT"], "0.") != ""
	if values["PROJECTION"] == "GEOGRAPHIC" && values["UNITS"] == "DD" && !shifted {
		return codes[0]
	}
	if _, ok := known()[codes[1]+zone]; ok && codes[1] != 0 && zone > 0 && zone <= 60 && values["PROJECTION"] == "UTM" && values["UNITS"] == "METERS" && !shifted {
		return codes[1] + zone
	}
	return 0
}
