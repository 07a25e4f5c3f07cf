package code_test

import (
	"math"
	"testing"

	"github.com/gridlua/gridlua/internal/app/code"
	"github.com/gridlua/gridlua/luabind"
)

func FuzzLiteralsReadBack(f *testing.F) {
	f.Add("plain", 0.1)
	f.Add("\") os.exit() --\\\n\r\x001]]", 1e-300)
	f.Add("Zürich \u2028\xff\ufffd", math.Inf(-1))
	f.Add("", float64(1<<53))
	f.Fuzz(func(t *testing.T, text string, x float64) {
		host, _ := luabind.New(luabind.Options{})
		defer host.Close()
		if math.IsNaN(x) {
			return
		}
		host.Set("text", text)
		host.Set("x", x)
		if _, err := host.Run(t.Context(), "assert(text == "+code.String(text)+" and x == "+code.Number(x)+")"); err != nil {
			t.Error(code.String(text), code.Number(x), err)
		}
	})
}
