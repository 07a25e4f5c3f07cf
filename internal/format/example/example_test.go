package example_test

import (
	"testing"

	"github.com/gridlua/gridlua/luabind"
)

// The manual's examples rely on all this, and a sandbox with no files shows that none is read.
func TestTheTownSuitsEveryAim(t *testing.T) {
	host, err := luabind.New(luabind.Options{})
	if err != nil {
		t.Fatal(err)
	}
	defer host.Close()
	const script = `
		local gl = require "gridlua"
		local town = gl.load_graph("example:town", { weight = "people" })
		assert(table.concat(town:attributes(), " ") == "id people revenue quarter ward yes no")
		assert(town:components():max() == 1 and town:name(1) == "0101")
		local today = gl.partition(town, "ward")
		assert(today.parts == 6 and today.deviation > 0.1)
		assert(select(2, pcall(gl.load_graph, "example:city")):find("example:town"))`
	if _, err := host.RunScript(t.Context(), "town", script); err != nil {
		t.Error(err)
	}
}
