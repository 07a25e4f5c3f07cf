package solve_test

import (
	"context"
	"fmt"
	"log"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

func ExampleSolve() {
	const wall = grid.Blocked
	g, err := grid.New(3, 4, []int64{
		4, 1, 1, 3,
		2, wall, wall, 3,
		1, 5, 2, 2,
	})
	if err != nil {
		log.Fatal(err)
	}
	p, err := solve.Solve(context.Background(), g, solve.Options{Parts: 3})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(p.Balance(), p.Bound(), p.Optimal())
	// Output: 8 8 true
}
