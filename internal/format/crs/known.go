package crs

import (
	"fmt"
	"strconv"
	"strings"
	"sync"
)

// A .prj cannot hold a bare code, and ESRI's text states none, so to go between the
// two takes a system's definition. These are those of the most used systems, with the
// EPSG's parameters and ESRI's names. The check in .ci/gdal holds each to GDAL's.

// A definition is a geographic system, or a projection of one.
type definition struct {
	datum
	// projected is the name of a projected system. Its unit is the metre.
	projected, method string
	parameters        []parameter
}

type datum struct {
	geographic, datum string
	ellipsoid
}

type ellipsoid struct {
	spheroid                  string
	radius, inverseFlattening float64
}

type parameter struct {
	name  string
	value float64
}

var grs80 = ellipsoid{"GRS_1980", 6378137, 298.257222101}

// datums holds the geographic systems, by their codes.
var datums = map[int]datum{
	4167: {"GCS_NZGD_2000", "D_NZGD_2000", grs80},
	4171: {"GCS_RGF_1993", "D_RGF_1993", grs80},
	4258: {"GCS_ETRS_1989", "D_ETRS_1989", grs80},
	4269: {"GCS_North_American_1983", "D_North_American_1983", grs80},
	4277: {"GCS_OSGB_1936", "D_OSGB_1936", ellipsoid{"Airy_1830", 6377563.396, 299.3249646}},
	4283: {"GCS_GDA_1994", "D_GDA_1994", grs80},
	4326: {"GCS_WGS_1984", "D_WGS_1984", ellipsoid{"WGS_1984", 6378137, 298.257223563}},
	7844: {"GCS_GDA2020", "GDA2020", grs80},
}

// A method is a kind of projection, with the parameters that follow the false origin.
type method struct {
	name       string
	parameters []string
}

const (
	meridian  = "Central_Meridian"
	latitude  = "Latitude_Of_Origin"
	scale     = "Scale_Factor"
	parallel1 = "Standard_Parallel_1"
	parallel2 = "Standard_Parallel_2"
)

var (
	transverseMercator = method{"Transverse_Mercator", []string{meridian, scale, latitude}}
	azimuthalEqualArea = method{"Lambert_Azimuthal_Equal_Area", []string{meridian, latitude}}
	albers             = method{"Albers", []string{meridian, parallel1, parallel2, latitude}}
	conformalConic     = method{"Lambert_Conformal_Conic", []string{meridian, parallel1, parallel2, latitude}}
	sinusoidal         = method{"Sinusoidal", []string{meridian}}
	webMercator        = method{"Mercator_Auxiliary_Sphere", []string{meridian, parallel1, "Auxiliary_Sphere_Type"}}
)

// define takes the false easting and northing, and then the method's own parameters.
func (m method) define(name string, d datum, values ...float64) definition {
	def := definition{datum: d, projected: name, method: m.name}
	for i, name := range append([]string{"False_Easting", "False_Northing"}, m.parameters...) {
		def.parameters = append(def.parameters, parameter{name, values[i]})
	}
	return def
}

// zones lists the families of UTM zones. A zone's code is base plus its number.
var zones = []struct {
	base, first, last, datum int
	name                     string
	northing                 float64
}{
	{32600, 1, 60, 4326, "WGS_1984_UTM_Zone_%dN", 0},
	{32700, 1, 60, 4326, "WGS_1984_UTM_Zone_%dS", 1e7},
	{25800, 28, 37, 4258, "ETRS_1989_UTM_Zone_%dN", 0},
	{26900, 1, 23, 4269, "NAD_1983_UTM_Zone_%dN", 0},
	{28300, 49, 56, 4283, "GDA_1994_MGA_Zone_%d", 1e7},
	{7800, 49, 56, 7844, "GDA2020_MGA_Zone_%d", 1e7},
}

// known returns the systems that we can define, by their codes.
var known = sync.OnceValue(func() map[int]definition {
	all := map[int]definition{
		2154:  conformalConic.define("RGF_1993_Lambert_93", datums[4171], 700000, 6600000, 3, 49, 44, 46.5),
		2193:  transverseMercator.define("NZGD_2000_New_Zealand_Transverse_Mercator", datums[4167], 1600000, 1e7, 173, 0.9996, 0),
		3035:  azimuthalEqualArea.define("ETRS_1989_LAEA", datums[4258], 4321000, 3210000, 10, 52),
		3577:  albers.define("GDA_1994_Australia_Albers", datums[4283], 0, 0, 132, -18, -36, 0),
		3857:  webMercator.define("WGS_1984_Web_Mercator_Auxiliary_Sphere", datums[4326], 0, 0, 0, 0, 0),
		5070:  albers.define("NAD_1983_Contiguous_USA_Albers", datums[4269], 0, 0, -96, 29.5, 45.5, 23),
		27700: transverseMercator.define("British_National_Grid", datums[4277], 400000, -100000, -2, 0.9996012717, 49),
	}
	for code, d := range datums {
		all[code] = definition{datum: d}
	}
	for _, z := range zones {
		for n := z.first; n <= z.last; n++ {
			all[z.base+n] = transverseMercator.define(fmt.Sprintf(z.name, n), datums[z.datum], 500000, z.northing, float64(6*n-183), 0.9996, 0)
		}
	}
	return all
})

func (d definition) name() string {
	if d.method == "" {
		return d.geographic
	}
	return d.projected
}

// wkt writes ESRI's dialect, which every GIS reads in a .prj.
func (d definition) wkt() string {
	number := func(f float64) string {
		text := strconv.FormatFloat(f, 'f', -1, 64)
		if !strings.Contains(text, ".") {
			text += ".0"
		}
		return text
	}
	text := fmt.Sprintf(`GEOGCS["%s",DATUM["%s",SPHEROID["%s",%s,%s]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]`,
		d.geographic, d.datum.datum, d.spheroid, number(d.radius), number(d.inverseFlattening))
	if d.method == "" {
		return text
	}
	text = fmt.Sprintf(`PROJCS["%s",%s,PROJECTION["%s"]`, d.projected, text, d.method)
	for _, p := range d.parameters {
		text += fmt.Sprintf(`,PARAMETER["%s",%s]`, p.name, number(p.value))
	}
	return text + `,UNIT["Meter",1.0]]`
}
