package app

import (
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// An Option of a solve has one name in Lua and, with - for _, as a flag.
type Option struct {
	Name string
	Role Role
	// Doc is for the reference. Usage is the flag's help, where a word in backquotes stands for its value.
	Doc, Usage string
	Setter
}

// A Role says which calls take an option. gl.solve takes them all.
type Role int

const (
	// Term says which partitions are allowed, so that gl.partition and gl.score take it too.
	Term Role = 1 << iota
	// Aim says which of those is the better, so that gl.partition takes it too.
	Aim
	// Measure says how distance is measured, which gl.score takes beside the terms.
	Measure
	// Search says how to look for an answer.
	Search
	// Chain marks an aim or a way to search that gl.sample takes too, and Draw one that gl.tree_cut does. Both take every term.
	Chain
	Draw

	// AnyRole is every role.
	AnyRole = Term | Aim | Search
)

// Options lists every option of a solve, in the order in which they are applied.
var Options = []Option{{
	Name: "parts", Role: Term,
	Doc: `The number of parts. By default the length of any list by part, or the parts of the start, or 2. ` +
		"\"fewest\" asks for the fewest under `max`, and \"most\" for the most over `min`.",
	Usage:  "the number of parts, or fewest or most (default 2, or as the lists, pins or start say)",
	Setter: partCount.sets(func(o *solve.Options, n Parts) { o.Parts, o.Count = n.Number, n.Count }),
}, {
	Name: "objective", Role: Aim,
	Doc: `"max_min", the default, raises the lightest part, and "min_max" lowers the heaviest. "cut" shortens the borders, and is the ` +
		`default once there is a limit. "moved" moves the least weight away from the start. "distance" lowers the sum of weight × distance from each node to the centre of its part. "splits" splits the groups least, and is the default with groups and a limit. ` +
		`"length" shortens the borders of a grid with diagonals at their true length.`,
	Usage:  "max_min, min_max, cut, length, distance, splits or moved (default max_min, or cut with a limit)",
	Setter: oneOf(grid.MaxMin, grid.MinMax, grid.MinCut, grid.MinMoved, grid.MinSplits, grid.MinLength, grid.MinDistance).sets(func(o *solve.Options, x grid.Objective) { o.Objective = x }),
}, {
	Name: "tolerance", Role: Term,
	Doc:    "A limit: each part lies within this fraction of its target, on both sides. 0.03 is 3%.",
	Usage:  "keep each part this near to its target, as in 0.03 or 3%",
	Setter: fraction.sets(func(o *solve.Options, x float64) { o.Tolerance = &x }),
}, {
	Name: "min", Role: Term,
	Doc:    "A limit: the least weight of every part, or of each.",
	Usage:  "the least `weight` of every part, or of each, as in 900,450,450",
	Setter: limit.sets(func(o *solve.Options, l Limit) { o.Min = l }),
}, {
	Name: "max", Role: Term,
	Doc:    "A limit: the most weight of every part, or of each.",
	Usage:  "the most `weight` of every part, or of each",
	Setter: limit.sets(func(o *solve.Options, l Limit) { o.Max = l }),
}, {
	Name: "targets", Role: Term,
	Doc:    "A positive share for each part, on any scale. Equal by default.",
	Usage:  "the parts' `shares`, as in 2,1,1",
	Setter: shares.sets(func(o *solve.Options, x []float64) { o.Targets = x }),
}, {
	Name: "also", Role: Term,
	Doc:    "More weights to balance, each with limits of its own or else the `tolerance`. `targets` applies to them all.",
	Usage:  "also balance an attribute, or a second grid, as in `sales:5%` or sales:800..1200; may be repeated",
	Setter: weightings.sets(func(o *solve.Options, w Weightings) { o.Also = append(o.Also, w...) }),
}, {
	Name: "groups", Role: Term,
	Doc:    "A code for each cell or node, such as its county. With a limit on the weights, it selects the objective \"splits\".",
	Usage:  "split few of the groups that an `attribute`, or a second grid, gives",
	Setter: field.sets(func(o *solve.Options, f Field) { o.Groups = f.Values }),
}, {
	Name: "max_splits", Role: Term,
	Doc:    "A limit: the most splits of the `groups`, under any objective. 0 keeps every group whole.",
	Usage:  "the most splits of the groups; 0 keeps each whole",
	Setter: tally.sets(func(o *solve.Options, n int) { o.MaxSplits = &n }),
}, {
	Name: "islands", Role: Term,
	Doc: `What to do if the map is not connected. "error" is the default, "bridge" joins the islands by the shortest crossings, ` +
		`and "separate" lets no part span two.`,
	Usage:  "if the map is not connected: error, bridge or separate",
	Setter: oneOf(solve.RefuseIslands, solve.BridgeIslands, solve.SeparateIslands).sets(func(o *solve.Options, x solve.Islands) { o.Islands = x }),
}, {
	Name: "centres", Role: Aim | Measure,
	Doc:    `A cell or node for each part, which the part must hold. It selects the objective "distance", which otherwise takes the best node of each part.`,
	Usage:  "a `file` with a row for each part's centre, headed row,col or x,y or name",
	Setter: centres.sets(func(o *solve.Options, c Centres) { o.Centres = c }),
}, {
	Name: "power", Role: Aim | Measure,
	Doc:    `For the objective "distance": 1, the default, or 2 to sum the squares of the distances.`,
	Usage:  "sum distances (1, the default) or their squares (2)",
	Setter: power.sets(func(o *solve.Options, n int) { o.Power = n }),
}, {
	Name: "metric", Role: Aim | Measure,
	Doc:    `For the objective "distance": "straight", the default, or "path", the shortest way through the map. A graph with no positions has only "path", with each edge 1 long.`,
	Usage:  "measure distances straight (the default) or by path",
	Setter: oneOf(grid.Straight, grid.Path).sets(func(o *solve.Options, x grid.Metric) { o.Metric = x }),
}, {
	Name: "start", Role: Aim | Chain,
	Doc:    "A partition to continue from. It may be out of balance, in pieces or incomplete. Parts keep their numbers.",
	Usage:  "continue from the `plan` in a file, or in an attribute of the nodes",
	Setter: plan.sets(func(o *solve.Options, p Plan) { o.Start, o.StartLabels = p.Partition, p.Labels }),
}, {
	Name: "max_moved", Role: Aim | Chain,
	Doc:    "A limit: the most weight that may leave its part in the start.",
	Usage:  "the most `weight` that may leave its part in the start, as in 2000 or 5%",
	Setter: amount.sets(func(o *solve.Options, x float64) { o.MaxMoved = &x }),
}, {
	Name: "locked", Role: Aim | Chain,
	Doc:    "The parts of the start that must stay exactly as they are.",
	Usage:  "keep these `parts` of the start exactly as they are, as in 2,5",
	Setter: someParts.sets(func(o *solve.Options, parts []int) { o.Locked = append(o.Locked, parts...) }),
}, {
	Name: "relax", Role: Aim,
	Doc:    "Where no answer keeps the limits, return the nearest in place of the error. It is connected and holds its pins, but is not `valid`.",
	Usage:  "where no answer keeps the limits, take the nearest, marked as not valid",
	Setter: truth.sets(func(o *solve.Options, relax bool) { o.Relax = relax }),
}, {
	Name: "effort", Role: Search | Draw,
	Doc:    "Multiplies the fixed amount of work. Default 1. Unlike a timeout, it gives the same answer on every machine.",
	Usage:  "multiply the fixed amount of work by `factor`",
	Setter: positive.sets(func(o *solve.Options, x float64) { o.Effort = x }),
}, {
	Name: "seed", Role: Search | Chain | Draw,
	Doc:    "Varies the search. Default 0.",
	Usage:  "vary the search",
	Setter: integer.sets(func(o *solve.Options, n int64) { o.Seed = uint64(n) }),
}, {
	Name: "stop_after", Role: Search,
	Doc:    "Ends the search at its nth improvement, counting the first answer. It repeats a search that was stopped in `gl.view`.",
	Usage:  "end the search at its nth improvement",
	Setter: count.sets(func(o *solve.Options, n int) { o.StopAfter = n }),
}, {
	// Pins come last, since a table of them is filled up to the number of parts that the rest ask for.
	Name: "pins", Role: Term,
	Doc:    "For each part, a list of the cells or nodes that it must hold. It may be empty, and a bare cell or node is a list of one. On a map with coordinates, `{ x = 7.4, y = 46.9 }` is the one at that point. A field gives each its part instead, or 0 for none.",
	Usage:  "a `file` of what each part must hold, headed row,col,part, x,y,part or name,part",
	Setter: pins.sets(func(o *solve.Options, p Pins) { o.PinnedNodes = p }),
}}
