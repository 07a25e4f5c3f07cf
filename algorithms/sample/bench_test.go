package sample_test

import (
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/sample"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func BenchmarkStep(b *testing.B) {
	opts := solve.Options{Parts: 3, Tolerance: new(0.005), Limits: grid.Limits{Threads: 1}}
	for _, method := range methods {
		b.Run(string(method), func(b *testing.B) {
			run(b, gridtest.Uniform(b, 22, 23, 1), sample.Options{Options: opts, Method: method, Count: b.N})
		})
	}
}
