package luabind

import (
	"context"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/bind"
	"github.com/gridlua/gridlua/internal/picture"
	"github.com/gridlua/gridlua/internal/present"
)

type saveOptions struct {
	Title string `gluamapper:"title" doc:"Text above a picture."`
	Width int    `gluamapper:"width" min:"1" doc:"A picture's width in pixels. By default it suits the grid."`
}

type drawOptions struct {
	Width  int `gluamapper:"width" min:"10" max:"10000" doc:"The most characters in a line. Default 80."`
	Height int `gluamapper:"height" min:"3" max:"10000" doc:"The most lines. Default 40."`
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

// presentMethods returns save and draw, given what a class's data files hold.
func (m *module) presentMethods(dataFiles string) []bind.Function {
	return []bind.Function{{
		Name:    "save",
		Doc:     "Writes a file, by its extension. `.png` and `.svg` are pictures. " + dataFiles + " A failed save leaves any old file whole.",
		Params:  bind.Params("path", "string"),
		Options: bind.Options[saveOptions](),
		Run: func(c *bind.Call) int {
			subject, _ := subjectOf(c.Self())
			path := c.String(1)
			var o saveOptions
			c.Options(&o)
			unlocked(c, func(ctx context.Context) error {
				return subject.Save(ctx, m.files, path, picture.Options{Title: o.Title, Width: o.Width})
			})
			return 0
		},
	}, {
		Name:    "draw",
		Doc:     "Returns a picture as text, to print. A large grid is scaled down to fit.",
		Options: bind.Options[drawOptions](),
		Returns: []string{"string"},
		Run: func(c *bind.Call) int {
			subject, _ := subjectOf(c.Self())
			var o drawOptions
			c.Options(&o)
			text, err := subject.Draw(o.Width, o.Height, false)
			c.Check(err)
			return c.Return(lua.LString(text))
		},
	}}
}
