package vector

import (
	"archive/zip"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
	"github.com/gridlua/gridlua/internal/words/suggest"
)

// isLayer passes over the files in which macOS keeps its own notes on others.
func isLayer(member string) bool {
	return slices.Contains([]string{".shp", ".geojson", ".gpkg"}, strings.ToLower(path.Ext(member))) && !strings.HasPrefix(path.Base(member), "._")
}

// Pick returns which of a file's layers the options name, or else the only one.
func Pick(names []string, o format.Options) (int, error) {
	if o.Layer == "" && len(names) == 1 {
		return 0, nil
	} else if o.Layer == "" {
		return 0, fmt.Errorf("the file has %s (%s); pick one, as with %s", plural.Count(len(names), "layer"), source.QuoteAll(names), o.Spelling.Text("layer", names[0]))
	}
	i := slices.Index(names, o.Layer)
	if i < 0 {
		i = slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, o.Layer) })
	}
	if i < 0 {
		return 0, fmt.Errorf("there is no layer %q%s; the file has %s", o.Layer, suggest.Hint(o.Layer, names), source.QuoteAll(names))
	}
	return i, nil
}

func readArchive(f *source.File, o format.Options) (g *grid.Graph, err error) {
	z, err := f.Zip()
	if err != nil {
		return nil, err
	}
	var paths, names []string
	for _, member := range z.File {
		if isLayer(member.Name) {
			paths, names = append(paths, member.Name), append(names, source.Stem(path.Base(member.Name)))
		}
	}
	if len(paths) == 0 {
		return nil, errors.New("the archive holds no layer")
	}
	// A layer is known by its file's bare name, unless two share that.
	if slices.Contains(paths, o.Layer) || len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names) {
		names = paths
	}
	chosen, ext := 0, strings.ToLower(path.Ext(paths[0]))
	if len(paths) > 1 || ext != ".gpkg" { // whose own layers the option then names
		if chosen, err = Pick(names, o); err != nil {
			return nil, err
		}
		o.Layer, ext = "", strings.ToLower(path.Ext(paths[chosen]))
	}
	beside := func(ext string, read func(*source.File) error) error {
		name := source.Stem(paths[chosen]) + ext
		i := slices.IndexFunc(z.File, func(member *zip.File) bool { return strings.EqualFold(member.Name, name) })
		if i < 0 {
			return nil
		}
		member, err := f.Member(z.File[i])
		if err == nil {
			err = read(member)
		}
		return err
	}
	within := func(ext string, read func(*source.File) error) error {
		if err := beside(ext, read); err != nil {
			return fmt.Errorf("its %s: %w", ext, err)
		}
		return nil
	}
	err = beside(ext, func(member *source.File) (err error) {
		switch {
		case ext == ".shp":
			g, err = readShapefile(member, o, within)
		case ext == ".geojson":
			g, err = readGeoJSON(member, o)
		case GeoPackage.ReadGraph == nil:
			err = errors.New("the archive holds a GeoPackage, which this program was built without")
		default:
			g, err = GeoPackage.ReadGraph(member, o)
		}
		return err
	})
	return g, err
}
