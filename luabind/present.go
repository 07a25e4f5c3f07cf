package luabind

import (
	"context"
	"errors"
	"fmt"
	"reflect"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/app/present"
	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/render/picture"
)

type saveOptions struct {
	Title   string      `gluamapper:"title" doc:"Text above a picture."`
	Width   int         `gluamapper:"width" min:"1" doc:"A picture's width in pixels. By default it suits what is drawn."`
	Scale   *[2]float64 `gluamapper:"scale" type:"[number, number]" doc:"The values of the lightest shade and the darkest, so that several pictures agree."`
	Log     bool        `gluamapper:"log" doc:"Makes that scale logarithmic."`
	Legend  lua.LValue  `gluamapper:"legend" type:"string|boolean" doc:"What the shades stand for, or false for no legend."`
	Groups  lua.LValue  `gluamapper:"groups" type:"Values" doc:"Codes whose groups a picture outlines, such as counties, or the regions that the parts lie in."`
	Centres lua.LValue  `gluamapper:"centres" type:"Cell[]|Node[]|Field" doc:"Nodes that a picture marks."`
}

type eachOptions struct {
	Each bool `gluamapper:"each" doc:"Writes every node, with its attributes and its part, in place of one polygon for each part."`
}

// pictureOptions reads what refers to a map.
func (m *module) pictureOptions(c *bind.Call, o saveOptions, on grid.Map) picture.Options {
	p := picture.Options{Title: o.Title, Width: o.Width, Scale: o.Scale, Log: o.Log, NoLegend: o.Legend == lua.LFalse}
	switch legend := o.Legend.(type) {
	case nil, lua.LBool:
	case lua.LString:
		p.Caption = string(legend)
	default:
		c.Failf(`option "legend" must be a string or false, not %s`, bind.Show(legend))
	}
	if o.Groups != nil {
		p.Groups = m.fieldOf(c, `option "groups"`, o.Groups, on)
	}
	if o.Centres != nil {
		p.Centres = m.placesOf(c, "centre", o.Centres, on)
	}
	return p
}

type drawOptions struct {
	Width  int `gluamapper:"width" min:"10" max:"10000" doc:"The most characters in a line. Default 80."`
	Height int `gluamapper:"height" min:"3" max:"10000" doc:"The most lines. Default 40."`
}

type changeOptions struct {
	Since lua.LValue `gluamapper:"since" type:"Labels" doc:"An earlier partition. The picture then shows what has changed parts."`
}

// subjectOf returns the way to show v, if it is a map, a field or a result.
func subjectOf(v lua.LValue) (present.Subject, bool) {
	if data, ok := v.(*lua.LUserData); ok {
		switch held := data.Value.(type) {
		case *grid.Grid:
			return present.Grid(held), true
		case *grid.Graph:
			return present.Graph(held), true
		case *partition:
			return present.Partition(held.value), true
		case *field:
			return present.Field(held.on, held.values), true
		case *connector:
			return present.Connector(held.value), true
		}
	}
	return present.Subject{}, false
}

func summarise(_ *lua.LState, self lua.LValue) string {
	subject, _ := subjectOf(self)
	return subject.String()
}

// presentMethods returns save and draw, given what a class's data files hold.
func (m *module) presentMethods(dataFiles string) []bind.Function {
	return []bind.Function{{
		Name:    "save",
		Doc:     "Writes a file, by its extension. `.png` and `.svg` are pictures. " + dataFiles + " A failed save leaves any old file whole.",
		Params:  bind.Params("path", "string"),
		Options: bind.Options[saveOptions](),
		Run: func(c *bind.Call) int {
			var o saveOptions
			var each eachOptions
			path, subject := c.String(1), subjectAndOptions(m, c, &o, &each)
			subject, options := subject.Writing(each.Each, m.reports.warnOnce), m.pictureOptions(c, o, subject.Map())
			unlocked(c, func(ctx context.Context) error { return adviseOnPositions(subject.Save(ctx, m.files, path, options)) })
			return 0
		},
	}, {
		Name:    "draw",
		Doc:     "Returns a picture as text, to print. A large map is scaled down to fit.",
		Options: bind.Options[drawOptions](),
		Returns: []string{"string"},
		Run: func(c *bind.Call) int {
			var o drawOptions
			text, err := subjectAndOptions(m, c, &o, nil).Draw(o.Width, o.Height, false)
			c.Check(adviseOnPositions(err))
			return c.Return(lua.LString(text))
		},
	}}
}

// presentPartition is [module.presentMethods] with the options that only a partition has.
func (m *module) presentPartition(dataFiles string) []bind.Function {
	methods, change := m.presentMethods(dataFiles), reflect.TypeFor[changeOptions]()
	save, draw := &methods[0], &methods[1]
	save.Options, draw.Options = append(save.Options, change, reflect.TypeFor[eachOptions]()), append(draw.Options, change)
	return methods
}

func adviseOnPositions(err error) error {
	if errors.Is(err, picture.ErrNoPositions) {
		return fmt.Errorf("%w; give gl.graph its positions, or gl.load_graph the attributes x and y", err)
	}
	return err
}

// subjectAndOptions reads the options of save, or with each nil of draw, and returns what they are to show.
func subjectAndOptions[O saveOptions | drawOptions](m *module, c *bind.Call, options *O, each *eachOptions) present.Subject {
	subject, _ := subjectOf(c.Self())
	p, ok := bind.Holds[*partition](c.Self())
	var change changeOptions
	switch {
	case !ok:
		c.Options(options)
	case each == nil:
		c.Options(options, &change)
	default:
		c.Options(options, &change, each)
	}
	if change.Since == nil {
		return subject
	}
	return present.Change(p.value, m.labelsOf(c, "since", change.Since, p.value.Map()))
}
