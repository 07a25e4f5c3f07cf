package crs

import (
	"cmp"
	"encoding/json"
	"errors"
	"maps"
	"strings"

	"github.com/gridlua/gridlua/internal/format/tiff"
)

// Keys of GeoTIFF 1.1.
const (
	modelKey              = 1024
	citationKey           = 1026
	geographicKey         = 2048
	geographicCitationKey = 2049
	datumKey              = 2050
	primeMeridianKey      = 2051
	angleUnitKey          = 2054
	radiusKey             = 2057
	minorRadiusKey        = 2058
	inverseFlatteningKey  = 2059
	meridianLongitudeKey  = 2061
	datumShiftKey         = 2062
	projectedKey          = 3072
	projectedCitationKey  = 3073
	methodKey             = 3075
	lengthUnitKey         = 3076
	verticalKey           = 4096
)

// Values of those keys.
const (
	projectedModel  = 1
	geographicModel = 2
	greenwich       = 8901
	metre           = 9001
	degree          = 9102
	userDefined     = 32767
)

const (
	keysPrefix = "GEOKEYS/1 "
	// esriPrefix is how ArcGIS and GDAL put WKT in a citation.
	esriPrefix = "ESRI PE String = "
	// longestCitation keeps a text within the 16 bits that count its length.
	longestCitation = 60000
)

// FromKeys returns the system that a GeoTIFF states, or "", and what the file calls it.
func FromKeys(keys tiff.GeoKeys) (system, name string) {
	name = cmp.Or(keys.Texts[citationKey], keys.Texts[projectedCitationKey], keys.Texts[geographicCitationKey])
	code, model := keyCode(keys), keys.Shorts[modelKey]
	_, isKnown := known()[code]
	switch wkt, quoted := strings.CutPrefix(keys.Texts[projectedCitationKey], esriPrefix); {
	case code == 0 && quoted && model == userDefined:
		return wkt, name
	case keys.Shorts[geographicKey] == 0 && keys.Shorts[projectedKey] == 0 && keys.Shorts[methodKey] == 0 && len(keys.Doubles) == 0:
		return "", ""
	case code != 0 && keys.Shorts[verticalKey] == 0 && cmp.Or(keys.Shorts[lengthUnitKey], metre) == metre &&
		(isKnown || seemsGeographic(code) == (model == geographicModel)):
		return FromCode(code), name
	}
	keys.Shorts = maps.Clone(keys.Shorts)
	delete(keys.Shorts, tiff.RasterTypeKey)
	text, err := json.Marshal(keys)
	if err != nil { // a parameter is NaN
		return "", ""
	}
	return keysPrefix + string(text), name
}

// seemsGeographic is right for all but a few codes, which we keep as keys.
func seemsGeographic(code int) bool { return code >= 4000 && code < 5000 }

func parseKeys(system string) (keys tiff.GeoKeys, ok bool) {
	text, ok := strings.CutPrefix(system, keysPrefix)
	return keys, ok && json.Unmarshal([]byte(text), &keys) == nil && keys.Shorts != nil
}

func keyCode(keys tiff.GeoKeys) int {
	code := keys.Shorts[projectedKey]
	if model := keys.Shorts[modelKey]; model == geographicModel || model == 0 && code == 0 {
		code = keys.Shorts[geographicKey]
	}
	if code >= userDefined {
		return 0
	}
	return int(code)
}

// Keys returns a system as the keys of a GeoTIFF.
func Keys(system string) (tiff.GeoKeys, error) {
	if keys, ok := parseKeys(system); ok {
		return keys, nil
	}
	code := Code(system)
	root, isWKT := parseWKT(system)
	geographic := seemsGeographic(code)
	if d, ok := known()[code]; ok {
		geographic = d.method == ""
	} else if isWKT {
		geographic = strings.HasPrefix(root.keyword, "GEO")
	}
	switch simple := code > 0 && code < userDefined && !strings.HasPrefix(root.keyword, "COMP"); {
	case simple && geographic:
		return tiff.GeoKeys{Shorts: map[uint16]uint16{modelKey: geographicModel, geographicKey: uint16(code)}}, nil
	case simple:
		return tiff.GeoKeys{Shorts: map[uint16]uint16{modelKey: projectedModel, projectedKey: uint16(code)}}, nil
	case !isWKT || len(system) > longestCitation:
		return tiff.GeoKeys{}, errors.New("the coordinate system is neither well-known text nor an EPSG code")
	}
	return tiff.GeoKeys{
		Shorts: map[uint16]uint16{modelKey: userDefined},
		Texts:  map[uint16]string{projectedCitationKey: esriPrefix + strings.TrimSpace(system)},
	}, nil
}

// keysWKT writes as WKT the keys of the usual projections in metres, and returns "" for others.
func keysWKT(keys tiff.GeoKeys) string {
	shorts := keys.Shorts
	if wkt, quoted := strings.CutPrefix(keys.Texts[projectedCitationKey], esriPrefix); quoted {
		return wkt
	}
	// value returns the first of some keys that is there, since writers differ in which they use.
	value := func(ids ...uint16) float64 {
		for _, id := range ids {
			if len(keys.Doubles[id]) > 0 {
				return keys.Doubles[id][0]
			}
		}
		return 0
	}
	if cmp.Or(shorts[lengthUnitKey], metre) != metre || cmp.Or(shorts[angleUnitKey], degree) != degree ||
		cmp.Or(shorts[primeMeridianKey], greenwich) != greenwich || value(meridianLongitudeKey) != 0 || keys.Doubles[datumShiftKey] != nil {
		return ""
	}
	if code := keyCode(keys); code != 0 {
		return PRJ(FromCode(code))
	}
	d, ok := datums[int(shorts[geographicKey])]
	if !ok {
		radius, minor, inverse := value(radiusKey), value(minorRadiusKey), value(inverseFlatteningKey)
		if shorts[geographicKey] != userDefined || cmp.Or(shorts[datumKey], userDefined) != userDefined || radius == 0 {
			return ""
		}
		if minor != 0 && minor != radius {
			inverse = radius / (radius - minor)
		}
		d = datum{"GCS_unknown", "D_unknown", ellipsoid{"unknown", radius, inverse}}
	}
	if shorts[modelKey] == geographicModel {
		return definition{datum: d}.wkt()
	}
	// The keys from 3078 on are the parallels, and the natural origin, false origin or centre.
	m, ok := map[uint16]method{1: transverseMercator, 8: conformalConic, 10: azimuthalEqualArea, 11: albers, 24: sinusoidal}[shorts[methodKey]]
	if !ok {
		return ""
	}
	byName := map[string]float64{
		meridian: value(3080, 3084, 3088), latitude: value(3081, 3085, 3089), scale: cmp.Or(value(3092, 3093), 1), parallel1: value(3078), parallel2: value(3079),
	}
	values := []float64{value(3082, 3086, 3090), value(3083, 3087, 3091)}
	for _, name := range m.parameters {
		values = append(values, byName[name])
	}
	return m.define("unknown", d, values...).wkt()
}
