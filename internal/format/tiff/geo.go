package tiff

import (
	"maps"
	"slices"
	"strings"
)

// GeoKeys are the keys of a GeoTIFF, by their numbers.
type GeoKeys struct {
	// Minor is 0 for GeoTIFF 1.0, and 1 for 1.1.
	Minor   uint16               `json:"minor"`
	Shorts  map[uint16]uint16    `json:"shorts"`
	Doubles map[uint16][]float64 `json:"doubles,omitempty"`
	Texts   map[uint16]string    `json:"texts,omitempty"`
}

// The key that says what a pixel's coordinates stand for, and its values.
const (
	RasterTypeKey = 1025
	PixelIsArea   = 1
	PixelIsPoint  = 2
)

// GeoKeys returns the image's keys, less any that point outside their tags.
func (im *Image) GeoKeys() GeoKeys {
	// The specification defines some fifty keys.
	const mostKeys, mostDoubles = 256, 16
	keys := GeoKeys{Shorts: map[uint16]uint16{}, Doubles: map[uint16][]float64{}, Texts: map[uint16]string{}}
	at := func(i int) uint16 { return uint16(im.At(GeoKeyDirectory, i)) }
	texts := im.Text(GeoTexts)
	for i := 4; i+3 < min(im.Len(GeoKeyDirectory), 4*mostKeys); i += 4 {
		keys.Minor = at(2)
		switch key, where, n, value := at(i), Tag(at(i+1)), int(at(i+2)), int(at(i+3)); {
		case key == 0:
		case where == 0:
			keys.Shorts[key] = uint16(value)
		case where == GeoDoubles && n <= mostDoubles && value+n <= im.Len(GeoDoubles):
			for j := range n {
				keys.Doubles[key] = append(keys.Doubles[key], im.At(GeoDoubles, value+j))
			}
		case where == GeoTexts && value <= len(texts):
			keys.Texts[key] = strings.TrimSuffix(texts[value:min(value+n, len(texts))], "|")
		}
	}
	return keys
}

// SetGeoKeys sets the three tags that hold the keys.
func (f Fields) SetGeoKeys(keys GeoKeys) {
	entries := map[uint16][3]uint16{}
	var doubles []float64
	var texts strings.Builder
	for key, value := range keys.Shorts {
		entries[key] = [3]uint16{0, 1, value}
	}
	for _, key := range slices.Sorted(maps.Keys(keys.Doubles)) {
		entries[key] = [3]uint16{uint16(GeoDoubles), uint16(len(keys.Doubles[key])), uint16(len(doubles))}
		doubles = append(doubles, keys.Doubles[key]...)
	}
	for _, key := range slices.Sorted(maps.Keys(keys.Texts)) {
		entries[key] = [3]uint16{uint16(GeoTexts), uint16(len(keys.Texts[key]) + 1), uint16(texts.Len())}
		texts.WriteString(keys.Texts[key] + "|")
	}
	directory := []uint16{1, 1, keys.Minor, uint16(len(entries))}
	for _, key := range slices.Sorted(maps.Keys(entries)) {
		directory = append(directory, key, entries[key][0], entries[key][1], entries[key][2])
	}
	f.SetShorts(GeoKeyDirectory, directory...)
	if len(doubles) > 0 {
		f.SetDoubles(GeoDoubles, doubles...)
	}
	if texts.Len() > 0 {
		f.SetText(GeoTexts, texts.String())
	}
}
