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
	Title string `gluamapper:"title" doc:"Text above a picture."`
	Width int    `gluamapper:"width" min:"1" doc:"A picture's width in pixels. By default it suits what is drawn."`
}

type drawOptions struct {
	Width  int `gluamapper:"width" min:"10" max:"10000" doc:"The most characters in a line. Default 80."`
	Height int `gluamapper:"height" min:"3" max:"10000" doc:"The most lines. Default 40."`
}

type changeOptions struct {
	Since lua.LValue `gluamapper:"since" type:"Labels" doc:"An earlier partition. The picture then shows what has changed parts."`
}

// subjectOf returns the way to show v, if it is a grid, a graph or a result.
func subjectOf(v lua.LValue) (present.Subject, bool) {
	if data, ok := v.(*lua.LUserData); ok {
		switch held := data.Value.(type) {
		case *grid.Grid:
			return present.Grid(held), true
		case *grid.Graph:
			return present.Graph(held), true
		case *partition:
			return present.Partition(held.value), true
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

// presentMethods returns save and draw, given what a class's data files hold and any options of its own.
func (m *module) presentMethods(dataFiles string, own ...reflect.Type) []bind.Function {
	return []bind.Function{m.saveMethod(dataFiles, own...), {
		Name:    "draw",
		Doc:     "Returns a picture as text, to print. A large grid is scaled down to fit.",
		Options: bind.Options[drawOptions](own...),
		Returns: []string{"string"},
		Run: func(c *bind.Call) int {
			var o drawOptions
			subject := subjectAndOptions(c, &o)
			text, err := subject.Draw(o.Width, o.Height, false)
			c.Check(err)
			return c.Return(lua.LString(text))
		},
	}}
}

func (m *module) saveMethod(dataFiles string, own ...reflect.Type) bind.Function {
	return bind.Function{
		Name:    "save",
		Doc:     "Writes a file, by its extension. `.png` and `.svg` are pictures. " + dataFiles + " A failed save leaves any old file whole.",
		Params:  bind.Params("path", "string"),
		Options: bind.Options[saveOptions](own...),
		Run: func(c *bind.Call) int {
			var o saveOptions
			path, subject := c.String(1), subjectAndOptions(c, &o)
			unlocked(c, func(ctx context.Context) error {
				err := subject.Save(ctx, m.files, path, picture.Options{Title: o.Title, Width: o.Width})
				if errors.Is(err, picture.ErrNoPositions) {
					return fmt.Errorf("%w; give gl.graph its positions, or gl.load_graph the attributes x and y", err)
				}
				return err
			})
			return 0
		},
	}
}

// subjectAndOptions reads the options of save or draw, and returns what they are to show.
func subjectAndOptions[O saveOptions | drawOptions](c *bind.Call, o *O) present.Subject {
	subject, _ := subjectOf(c.Self())
	p, ok := bind.Holds[*partition](c.Self())
	if !ok {
		c.Options(o)
		return subject
	}
	var change changeOptions
	if c.Options(o, &change); change.Since == nil {
		return subject
	}
	return present.Change(p.value, labelsOf(c, "since", change.Since, p.value.Map()))
}
