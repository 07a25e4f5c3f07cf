package luabind_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"time"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/luabind"
	"github.com/gridlua/gridlua/luabind/gridio"
)

// A grid goes in, and a table comes out as a struct.
func Example() {
	host, err := luabind.New(luabind.Options{Stdout: os.Stdout})
	if err != nil {
		log.Fatal(err)
	}
	defer host.Close()

	g, err := grid.New(2, 3, []int64{4, 1, 3, 2, 6, 2})
	if err != nil {
		log.Fatal(err)
	}
	if err := host.Set("g", g); err != nil {
		log.Fatal(err)
	}
	result, err := host.Run(context.Background(), `
		local gl = require "gridlua"
		return { best = gl.exact(g), if_doubled = gl.exact(g:with(2, 2, 12)).balance }`)
	if err != nil {
		log.Fatal(err)
	}

	var answer struct {
		Best      *grid.Partition
		IfDoubled int
	}
	if err := result.Decode(&answer); err != nil {
		log.Fatal(err)
	}
	fmt.Println(answer.Best.Balance(), answer.Best.Optimal(), answer.IfDoubled)
	// Output: 8 true 12
}

// The host checks the options, verifies the labels and adds a bound.
func ExampleRegister() {
	host, err := luabind.New(luabind.Options{Stdout: os.Stdout})
	if err != nil {
		log.Fatal(err)
	}
	defer host.Close()

	type options struct {
		Parts int `min:"2" max:"1000" required:"true" doc:"The number of stripes."`
	}
	err = luabind.Register(host, "stripes", "Cuts a grid into stripes of equal width.",
		func(_ context.Context, g *grid.Grid, o options, _ grid.Limits) ([]int32, error) {
			labels := make([]int32, g.Len())
			for i := range labels {
				labels[i] = int32(1 + g.Cell(i).Col*o.Parts/g.Cols())
			}
			return labels, nil
		})
	if err != nil {
		log.Fatal(err)
	}

	_, err = host.Run(context.Background(), `
		local gl = require "gridlua"
		local p = gl.stripes(gl.fill(4, 7, 1), { parts = 3 })
		print(p.balance, p.bound)
		gl.stripes(gl.fill(4, 7, 1), { part = 3 })`)
	fmt.Println(err)
	// Output:
	// 8	9
	// script:5: stripes: unknown option "part" (did you mean "parts"?)
}

// A script calls a Go function, and Go calls the script's.
func ExampleHost_Set() {
	host, err := luabind.New(luabind.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer host.Close()
	ctx := context.Background()

	floors := map[int][]int64{1: {4, 1, 3, 2}, 2: {5, 5, 5, 5}}
	err = host.Set("floor", func(n int) (*grid.Grid, error) {
		if floors[n] == nil {
			return nil, os.ErrNotExist
		}
		return grid.New(2, 2, floors[n])
	})
	if err != nil {
		log.Fatal(err)
	}
	_, err = host.Run(ctx, `
		local gl = require "gridlua"
		M = {}
		function M.balance(n) return gl.exact(floor(n)).balance end`)
	if err != nil {
		log.Fatal(err)
	}
	result, err := host.Call(ctx, "M.balance", 2)
	if err != nil {
		log.Fatal(err)
	}

	var balance int
	fmt.Println(result.Decode(&balance), balance)
	_, err = host.Call(ctx, "M.balance", 3)
	fmt.Println(err, errors.Is(err, os.ErrNotExist))
	// Output:
	// <nil> 10
	// script:4: file does not exist true
}

// The rows of a sweep come out as structs.
func ExampleResult_Decode() {
	host, err := luabind.New(luabind.Options{})
	if err != nil {
		log.Fatal(err)
	}
	defer host.Close()
	result, err := host.Run(context.Background(), `
		return require("gridlua").sweep{ over = { size = {0, 2} }, run = function(case)
			assert(case.size > 0, "too small")
			return { ratio = 1.5 }
		end }`)
	if err != nil && !errors.Is(err, luabind.ErrFailedCases) {
		log.Fatal(err)
	}

	var rows []struct {
		Size  int
		Ratio *float64       // nil in a row that lacks it
		Error error          // nil unless the case failed
		Rest  map[string]any `gluamapper:",remain"`
	}
	if err := result.Decode(&rows); err != nil {
		log.Fatal(err)
	}
	fmt.Println(rows[0].Error, *rows[1].Ratio, rows[1].Rest["rep"])
	// Output: script:3: too small 1.5 1
}

// Each request gets a sandbox of its own, limits and a deadline. The limits keep
// mistakes small; scripts from strangers need a process each as well.
func Example_httpHandler() {
	handler := http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		source, err := io.ReadAll(http.MaxBytesReader(w, r.Body, 64<<10))
		if err != nil {
			http.Error(w, err.Error(), http.StatusRequestEntityTooLarge)
			return
		}
		host, err := luabind.New(luabind.Options{
			Limits: luabind.Limits{Memory: 64 << 20, Threads: 1, Cells: 1e6, StringBytes: 1 << 20},
		})
		if err != nil {
			http.Error(w, err.Error(), http.StatusInternalServerError)
			return
		}
		defer host.Close()

		ctx, cancel := context.WithTimeout(r.Context(), time.Second)
		defer cancel()
		var p *grid.Partition
		result, err := host.Run(ctx, string(source))
		if err == nil {
			err = result.Decode(&p)
		}
		switch {
		case errors.Is(err, context.DeadlineExceeded):
			http.Error(w, "the script took too long", http.StatusServiceUnavailable)
		case err != nil:
			http.Error(w, err.Error(), http.StatusBadRequest)
		case p == nil:
			http.Error(w, "the script returned nil", http.StatusBadRequest)
		default:
			fmt.Fprintln(w, p.Weights())
		}
	})

	for _, script := range []string{
		`local gl = require "gridlua"; return gl.solve(gl.fill(4, 4, 1))`,
		`return 42`,
		`while true do end`,
	} {
		response := httptest.NewRecorder()
		handler.ServeHTTP(response, httptest.NewRequest("POST", "/", strings.NewReader(script)))
		fmt.Print(response.Code, " ", response.Body)
	}
	// Output:
	// 200 [8 8]
	// 400 result 1 must be a partition, not 42
	// 503 the script took too long
}

// A graph goes into a state of your own, and a partition comes out.
func ExamplePreload() {
	ring, err := grid.NewGraph([]int64{1, 2, 3}, [][2]int{{0, 1}, {1, 2}, {2, 0}})
	if err != nil {
		log.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()

	L := lua.NewState()
	defer L.Close()
	L.SetContext(ctx)
	luabind.Preload(L)

	value, err := luabind.ToLua(L, ring)
	if err != nil {
		log.Fatal(err)
	}
	L.SetGlobal("ring", value)

	err = luabind.WrapError(L, L.DoString(`return require("gridlua").stn(ring)`))
	if errors.Is(err, context.DeadlineExceeded) {
		log.Fatal("out of time")
	} else if err != nil {
		log.Fatal(err)
	}

	var p *grid.Partition
	if err := luabind.FromLua(L.Get(-1), &p); err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Weights())
	// Output: [3 3]
}

// A program that needs no scripts loads and divides a map by itself.
func Example_withoutLua() {
	ctx := context.Background()
	town, err := gridio.LoadGraph(ctx, "example:town", gridio.GraphOptions{Weight: "people"})
	if err != nil {
		log.Fatal(err)
	}
	p, err := solve.Divide(ctx, town, solve.Options{Parts: 6, Tolerance: new(0.02)})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Parts(), p.Verify())
	// Output: 6 <nil>
}
