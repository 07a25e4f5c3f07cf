// Package example holds the invented maps that are bundled, so that a first try needs no download.
package example

import (
	_ "embed"
	"fmt"
	"strings"
)

//go:generate go run ../../../cmd/gridlua town.lua
//go:embed town.geojson
var town []byte

// prefix makes a path the name of a bundled map.
const prefix = "example:"

// Content returns the bundled file that a path names, or nil if it is an ordinary path.
func Content(path string) ([]byte, error) {
	switch name, bundled := strings.CutPrefix(path, prefix); {
	case !bundled:
		return nil, nil
	case name == "town":
		return town, nil
	}
	return nil, fmt.Errorf("the only bundled map is %stown; for a file of this name, write ./%s", prefix, path)
}
