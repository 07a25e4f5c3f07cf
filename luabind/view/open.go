package view

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/http"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/app/code"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/sys/machine"
	"github.com/gridlua/gridlua/luabind"
)

// An example is a map that needs no file.
type example struct {
	Name    string `json:"name"`
	Title   string `json:"title"`
	Text    string `json:"text"`
	source  string
	options []string
}

var examples = []example{
	{"town", "A town", "Six wards from invented blocks.",
		`gl.load_graph("example:town", { weight = "people" })`, []string{"parts = 6", "tolerance = 0.02"}},
	{"hills", "Hills", "A raster to paint on, or to cut with walls.",
		`gl.random{ rows = 120, cols = 180, dist = "clusters", seed = 7 }`, []string{"parts = 5", "tolerance = 0.03"}},
	{"rectangle", "A small rectangle", "The paper's algorithms, side by side.",
		`gl.random{ rows = 7, cols = 11, dist = "loguniform", max = 99, seed = 3 }`, []string{"parts = 2"}},
	{"million", "A million cells", "The same tools at full size.",
		`gl.random{ rows = 1000, cols = 1000, dist = "clusters" }`, []string{"parts = 8", "tolerance = 0.02"}},
}

func (s *session) openExample(name string) (plan, error) {
	i := slices.IndexFunc(examples, func(e example) bool { return e.Name == name })
	if i < 0 {
		return plan{}, fmt.Errorf("there is no example %q", name)
	}
	return s.opening(Subject{Name: name, Source: examples[i].source, Options: examples[i].options})
}

// opening begins a new script. A map that the subject has already is not loaded again.
func (s *session) opening(subject Subject) (plan, error) {
	host, err := s.newHost()
	if err != nil {
		return plan{}, err
	}
	subject.Name = cmp.Or(subject.Name, "map")
	st := &state{host: host, subject: subject}
	const require = "local gl = require \"gridlua\"\n" + withFunction + "\n\n"
	head, options := "local map = "+subject.Source+"\n", subject.Options
	if subject.Source == "" {
		head = "-- The script takes its map and any partition as arguments: loadfile(\"script.lua\")(map, p)\nlocal map, p = ...\n"
	} else {
		st.subject.Map = nil
	}
	if subject.Partition != nil && options == nil {
		options = termsOf(subject.Partition)
	}
	rest := "local options = " + code.Table(options...)
	if subject.Source != "" {
		rest += "\nlocal p"
	}
	begin := line{code: require + head + rest}
	if subject.Map != nil {
		st.script, begin.code = require+head, rest
		if st.variables, err = s.preloaded(st, require, subject); err != nil {
			return plan{}, err
		}
	}
	p := plan{from: st, lines: []writer{func(*state) line { return begin }}}
	if subject.Partition != nil {
		st.m, begin.keepsAnswer = subject.Map, true
		return p, st.readParts()
	}
	p.lines = s.solveFully(p.lines[0], bridgeIslands).lines
	return p, nil
}

// preloaded returns the variables as the head of a script would leave them.
func (s *session) preloaded(st *state, require string, subject Subject) (v variables, err error) {
	result, err := st.host.Run(s.life, require+"return gl, with")
	if err == nil {
		err = result.Decode(&v.gl, &v.with)
	}
	if err == nil {
		v.onMap, err = luabind.ToLua(st.host.State(), subject.Map)
	}
	if err == nil {
		v.p, err = luabind.ToLua(st.host.State(), subject.Partition)
	}
	return v, err
}

// bridgeIslands gives a map that is not connected a first answer, rather than an error.
func bridgeIslands(st *state) line {
	if _, sizes := grid.Components(st.m); len(sizes) < 2 || st.has("islands") {
		return line{}
	}
	return line{code: `options.islands = "bridge"   -- the map is not connected`}
}

// termsOf returns the options that ask a partition's question again.
func termsOf(p *grid.Partition) []string {
	t, options := p.Terms(), []string{"parts = " + strconv.Itoa(p.Parts())}
	limits := func(scale grid.Scale, least, most []int64) (items []string) {
		for i, list := range [][]int64{least, most} {
			if len(list) > 0 && slices.Min(list) == slices.Max(list) {
				items = append(items, []string{"min", "max"}[i]+" = "+scale.Format(list[0]))
			} else if len(list) > 0 {
				items = append(items, []string{"min", "max"}[i]+" = "+code.List(list, scale.Format))
			}
		}
		return items
	}
	options = append(options, limits(p.Scale(), t.Min, t.Max)...)
	usual := grid.MinCut
	if t.Min == nil && t.Max == nil {
		usual = grid.MaxMin
	}
	if p.Objective() != usual && p.Objective() != grid.MinMoved {
		options = append(options, "objective = "+code.String(string(p.Objective())))
	}
	if t.Shares != nil {
		options = append(options, "targets = "+code.List(t.Shares, grid.Scale(0).Format))
	}
	if slices.ContainsFunc(t.Pins, func(own []int) bool { return len(own) > 0 }) {
		options = append(options, "pins = "+code.Pins(p.Map(), t.Pins))
	}
	if _, sizes := grid.Components(p.Map()); len(t.Bridges) > 0 {
		options = append(options, `islands = "bridge"`)
	} else if len(sizes) > 1 {
		options = append(options, `islands = "separate"`)
	}
	return options
}

// companions are the extensions of files that only serve another.
var companions = []string{".dbf", ".shx", ".prj", ".cpg", ".georef", ".tfw", ".xml", ".qix", ".sbn", ".sbx", ".qpj"}

// upload keeps the files of a form, and opens the one that the others serve.
func (s *session) upload(r *http.Request) (ticket int, err error) {
	form, err := r.MultipartReader()
	if err != nil {
		return 0, err
	}
	main := ""
	for {
		part, err := form.NextPart()
		if err == io.EOF {
			break
		} else if err == nil {
			err = s.folder.keep(part.FileName(), part)
		}
		if _, ok := errors.AsType[*http.MaxBytesError](err); ok {
			return 0, fmt.Errorf("the page takes at most %s at once; name a larger file on the command line", byteSize(s.options.MaxUpload))
		} else if err != nil {
			return 0, err
		}
		// The YAML file of a robot's map names its picture.
		if extension := strings.ToLower(filepath.Ext(part.FileName())); extension == ".yaml" || main == "" && !slices.Contains(companions, extension) {
			main = part.FileName()
		}
	}
	if main == "" {
		return 0, errors.New("none of those files holds a map; for a shapefile, drop the .shp with the others")
	}
	return s.start("open", func(*state) (plan, error) { return s.openFile(main) }).ticket, nil
}

func (s *session) openFile(name string) (plan, error) {
	s.update(func() { s.busy = "Reading " + name })
	in := app.Input{Options: format.Options{Memory: cmp.Or(s.options.Limits.Memory, machine.Budget()), CheckSize: checkSize}}
	m, source, err := code.Load(s.running().stopped, in, s.folder, name, s.note)
	if err == nil {
		err = checkDrawable(m)
	}
	if err != nil {
		return plan{}, err
	}
	return s.opening(Subject{Name: name, Map: m, Source: source, Options: []string{"parts = 4", "tolerance = 0.05"}})
}

func byteSize(n int64) string {
	if n >= 1<<20 {
		return fmt.Sprintf("%d MiB", n>>20)
	}
	return fmt.Sprintf("%d bytes", n)
}
