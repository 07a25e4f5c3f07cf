// Package gis adds GeoPackage to the formats that scripts and package gridio read and write.
// It stands apart so that a program links SQLite only if it asks to:
//
//	import _ "github.com/gridlua/gridlua/luabind/gis"
//
// Shapefiles, GeoJSON and tables of points need no import.
package gis

import (
	"github.com/gridlua/gridlua/internal/format/vector"
	"github.com/gridlua/gridlua/internal/format/vector/geopackage"
)

func init() {
	vector.GeoPackage.ReadGraph, vector.GeoPackage.Write = geopackage.Read, vector.Writer(geopackage.Write)
}
