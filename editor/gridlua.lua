---@meta gridlua
-- Printed by `gridlua doc --stubs`. Do not edit.

---A position, as {row, col}.
---@alias gridlua.Cell [integer, integer]

---A weight from 0, or false for a blocked cell.
---@alias gridlua.Weight number|false

---The states of the cell-by-cell program, the topologies that a whole column can
---have, and Section 5's bound on those.
---@alias gridlua.StateCounts { states: integer, topologies: integer, bound: number }

---The part of each cell or node: a partition, a field, an attribute's name, a list
---of rows, a grid as gl.load reads a saved partition, a flat list for a graph, or
---a function of the cell or node. 0 and false stand for no part.
---@alias gridlua.Labels gridlua.Partition|gridlua.Field|string|gridlua.Grid|(integer|false)[][]|integer[]|(fun(row: integer, col: integer): integer|false)|(fun(node: integer): integer)

---Two parts that touch and the border between them, both in order and by name.
---@alias gridlua.Contact { [1]: integer, [2]: integer, [3]: number, a: integer, b: integer, border: number }

---A further weight to balance. With no limit of its own, it takes the tolerance of
---the call. Results call it by name, or else by its attribute.
---@alias gridlua.Weighting { weight: gridlua.Values, name: string?, tolerance: number?, min: (number|number[])?, max: (number|number[])? }

---A node of a graph, by its number from 1 or by its name.
---@alias gridlua.Node integer|string

---A place on a map, in its own coordinates.
---@alias gridlua.Point { x: number, y: number }

---A graph as gl.graph takes it.
---@alias gridlua.GraphTable { weights: number[], edges: [integer, integer][], costs: number[]?, names: string[]?, positions: [number, number][]? }

---A value of a field, or false where it has none.
---@alias gridlua.FieldValue number|string|false

---What serves as a field: an attribute's name, a grid's weights, a partition's
---labels, one number for all, a flat list for a graph, a list of rows for a grid,
---or a function of the cell or node. true is 1.
---@alias gridlua.Values gridlua.Field|string|gridlua.Grid|gridlua.Partition|number|(gridlua.FieldValue|true)[]|(gridlua.FieldValue|true)[][]|(fun(row: integer, col: integer): gridlua.FieldValue|true)|(fun(node: integer): gridlua.FieldValue|true)

---What a row of results can hold.
---@alias gridlua.Value number|string|boolean

---Values by the names of their columns. A string in error marks a case that
---failed.
---@alias gridlua.Row table<string, gridlua.Value>

---A rectangle of weighted cells, each joined to its four neighbours. Methods
---return changed copies. Two grids are == when their cells are.
---@class gridlua.Grid
---@field rows integer # The number of rows.
---@field cols integer # The number of columns.
---@field total number # The sum of the weights.
---@field blocked integer # The number of blocked cells.
local Grid = {}

---Returns the weight of a cell, or false if it is blocked. A cell outside the grid
---is an error.
---@param row integer
---@param col integer
---@return gridlua.Weight
function Grid:get(row, col) end

---Returns the weights as a list of rows, as gl.grid takes them.
---@return gridlua.Weight[][]
function Grid:totable() end

---Returns the cells that weigh more than a fifth of the total, heaviest first.
---@return gridlua.Cell[]
function Grid:heavy() end

---Returns a copy with one cell changed.
---@param row integer
---@param col integer
---@param w gridlua.Weight
---@return gridlua.Grid
function Grid:with(row, col, w) end

---Returns a copy with each cell changed between two corners, both included.
---@param r1 integer
---@param c1 integer
---@param r2 integer
---@param c2 integer
---@param w gridlua.Weight
---@return gridlua.Grid
function Grid:with_rectangle(r1, c1, r2, c2, w) end

---Returns the mask of the cells that a round brush covers along a line through
---some cells. It holds those whose centres lie within radius cells of the line,
---blocked ones too.
---@param line gridlua.Cell|gridlua.Cell[]
---@param radius number
---@return gridlua.Field
function Grid:stroke(line, radius) end

---Returns a copy with each weight replaced by what a function gives for it.
---Blocked cells stay blocked, and the function does not see them.
---@param fn fun(w: number, row: integer, col: integer): gridlua.Weight
---@return gridlua.Grid
function Grid:map(fn) end

---Returns the rectangle between two corners, both included.
---@param r1 integer
---@param c1 integer
---@param r2 integer
---@param c2 integer
---@return gridlua.Grid
function Grid:crop(r1, c1, r2, c2) end

---Returns a copy with rows and columns exchanged. It loses any georeferencing.
---@return gridlua.Grid
function Grid:transpose() end

---Returns a copy in which every blocked cell has weight w.
---@param w number
---@return gridlua.Grid
function Grid:unblock(w) end

---Returns a copy in which only the island with the most cells stays free.
---@return gridlua.Grid
function Grid:largest_component() end

---Returns a field of any values, by default the weights. One of a related map is
---carried over to this one.
---@param source? gridlua.Values
---@return gridlua.Field
function Grid:field(source) end

---Returns the names of the attributes that came with the nodes. A grid has none.
---@return string[]
function Grid:attributes() end

---Returns the x and the y of each node, with y rising northwards. A cell is 1 wide
---unless its grid has a place.
---@return gridlua.Field
---@return gridlua.Field
function Grid:positions() end

---Returns the same map with other weights. Each free node needs a number from 0,
---and decimals are held exactly.
---@param weights gridlua.Values
---@return gridlua.Grid
function Grid:with_weights(weights) end

---@class (exact) gridlua.grid_paint_options
---@field weight? number # Gives the free ones this weight.
---@field add? number # Adds this to the weight of the free ones, which falls no lower than 0.
---@field block? boolean # Blocks them, in a grid.
---@field unblock? number|gridlua.Grid # Frees the blocked ones, with this weight or with their weights in this grid.

---Returns a copy with some places changed: a list of them, or a mask. Give one of
---the options.
---@param places gridlua.Cell|gridlua.Cell[]|gridlua.Field
---@param options? gridlua.grid_paint_options
---@return gridlua.Grid
function Grid:paint(places, options) end

---@class (exact) gridlua.grid_distances_options
---@field metric? "path"|"straight" # "path", the default, is the shortest way through the map, which may step diagonally between free cells. An edge is as long as the line between its ends, or 1 if they have no positions.

---Returns each node's distance to the nearest source, or math.huge where no path
---leads. The sources are a node, a list of them, or a mask. Distances are in
---metres if the coordinate system is known.
---@param sources gridlua.Cell|gridlua.Cell[]|gridlua.Field
---@param options? gridlua.grid_distances_options
---@return gridlua.Field
function Grid:distances(sources, options) end

---Returns the number of each node's island. The one with the most nodes is 1.
---@return gridlua.Field
function Grid:components() end

---Returns the map on the nodes of a mask. A grid's other cells are blocked. A
---graph's nodes are numbered anew, and its fields and partitions still serve on
---the whole.
---@param mask gridlua.Values
---@return gridlua.Grid
function Grid:where(mask) end

---Returns a graph with a node for each different value, in rising order and named
---by it. Weights, borders and numeric attributes are summed. It draws as this map,
---and gl.partition(map, p) takes an answer back.
---@param groups gridlua.Values
---@return gridlua.Graph
function Grid:contract(groups) end

---@class (exact) gridlua.grid_graph_options
---@field neighbours? 4|8 # 8 joins cells that meet at a corner too. Default 4.
---@field wrap? "x" # Joins the last column to the first, as on a map of the world.
---@field cost? gridlua.Values # A number from 0 for each cell. An edge costs the mean of its two, and by default 1.

---Returns a graph with a node for each free cell, in reading order. It still draws
---and saves as this raster.
---@param options? gridlua.grid_graph_options
---@return gridlua.Graph
function Grid:graph(options) end

---@class (exact) gridlua.grid_save_options
---@field title? string # Text above a picture.
---@field width? integer # A picture's width in pixels. By default it suits what is drawn.
---@field scale? [number, number] # The values of the lightest shade and the darkest, so that several pictures agree.
---@field log? boolean # Makes that scale logarithmic.
---@field legend? string|boolean # What the shades stand for, or false for no legend.
---@field groups? gridlua.Values # Codes whose groups a picture outlines, such as counties, or the regions that the parts lie in.
---@field centres? gridlua.Cell[]|gridlua.Node[]|gridlua.Field # Nodes that a picture marks.

---Writes a file, by its extension. .png and .svg are pictures. .csv, .tsv, .npy,
---.json, .asc and .tif hold the weights, and may end in .gz; .graph is for METIS.
---A failed save leaves any old file whole.
---@param path string
---@param options? gridlua.grid_save_options
function Grid:save(path, options) end

---@class (exact) gridlua.grid_draw_options
---@field width? integer # The most characters in a line. Default 80.
---@field height? integer # The most lines. Default 40.

---Returns a picture as text, to print. A large map is scaled down to fit.
---@param options? gridlua.grid_draw_options
---@return string
function Grid:draw(options) end

---An undirected graph with weighted nodes, which count from 1. It may have costs,
---names and positions.
---@class gridlua.Graph
---@field nodes integer # The number of nodes.
---@field edges integer # The number of edges.
---@field total number # The sum of the weights.
local Graph = {}

---Returns the weight of a node.
---@param node gridlua.Node
---@return number
function Graph:get(node) end

---Returns the name of a node. Where nodes have none, that is its number as text.
---@param node gridlua.Node
---@return string
function Graph:name(node) end

---Returns the number of a node. A name that no node has, or that several have, is
---an error.
---@param node gridlua.Node
---@return integer
function Graph:number(node) end

---Returns the nodes that are joined to a node, and the cost of the edge to each.
---@param node gridlua.Node
---@return integer[]
---@return number[]
function Graph:neighbours(node) end

---Returns the weights and the edges, and any costs, names and positions, as
---gl.graph takes them.
---@return gridlua.GraphTable
function Graph:totable() end

---Returns a copy with one node's weight changed.
---@param node gridlua.Node
---@param w number
---@return gridlua.Graph
function Graph:with(node, w) end

---Returns a field of any values, by default the weights. One of a related map is
---carried over to this one.
---@param source? gridlua.Values
---@return gridlua.Field
function Graph:field(source) end

---Returns the names of the attributes that came with the nodes. A grid has none.
---@return string[]
function Graph:attributes() end

---Returns the x and the y of each node, with y rising northwards. A cell is 1 wide
---unless its grid has a place.
---@return gridlua.Field
---@return gridlua.Field
function Graph:positions() end

---Returns the same map with other weights. Each free node needs a number from 0,
---and decimals are held exactly.
---@param weights gridlua.Values
---@return gridlua.Graph
function Graph:with_weights(weights) end

---@class (exact) gridlua.graph_paint_options
---@field weight? number # Gives the free ones this weight.
---@field add? number # Adds this to the weight of the free ones, which falls no lower than 0.
---@field block? boolean # Blocks them, in a grid.
---@field unblock? number|gridlua.Grid # Frees the blocked ones, with this weight or with their weights in this grid.

---Returns a copy with some places changed: a list of them, or a mask. Give one of
---the options.
---@param places gridlua.Node|gridlua.Node[]|gridlua.Field
---@param options? gridlua.graph_paint_options
---@return gridlua.Graph
function Graph:paint(places, options) end

---@class (exact) gridlua.graph_distances_options
---@field metric? "path"|"straight" # "path", the default, is the shortest way through the map, which may step diagonally between free cells. An edge is as long as the line between its ends, or 1 if they have no positions.

---Returns each node's distance to the nearest source, or math.huge where no path
---leads. The sources are a node, a list of them, or a mask. Distances are in
---metres if the coordinate system is known.
---@param sources gridlua.Node|gridlua.Node[]|gridlua.Field
---@param options? gridlua.graph_distances_options
---@return gridlua.Field
function Graph:distances(sources, options) end

---Returns the number of each node's island. The one with the most nodes is 1.
---@return gridlua.Field
function Graph:components() end

---Returns the map on the nodes of a mask. A grid's other cells are blocked. A
---graph's nodes are numbered anew, and its fields and partitions still serve on
---the whole.
---@param mask gridlua.Values
---@return gridlua.Graph
function Graph:where(mask) end

---Returns a graph with a node for each different value, in rising order and named
---by it. Weights, borders and numeric attributes are summed. It draws as this map,
---and gl.partition(map, p) takes an answer back.
---@param groups gridlua.Values
---@return gridlua.Graph
function Graph:contract(groups) end

---Returns the island with the most nodes, as where does.
---@return gridlua.Graph
function Graph:largest_component() end

---@class (exact) gridlua.graph_save_options
---@field title? string # Text above a picture.
---@field width? integer # A picture's width in pixels. By default it suits what is drawn.
---@field scale? [number, number] # The values of the lightest shade and the darkest, so that several pictures agree.
---@field log? boolean # Makes that scale logarithmic.
---@field legend? string|boolean # What the shades stand for, or false for no legend.
---@field groups? gridlua.Values # Codes whose groups a picture outlines, such as counties, or the regions that the parts lie in.
---@field centres? gridlua.Cell[]|gridlua.Node[]|gridlua.Field # Nodes that a picture marks.

---Writes a file, by its extension. .png and .svg are pictures. .json is NetworkX's
---adjacency format, and .graph is for METIS; either may end in .gz. .gpkg and
---.geojson hold its polygons or points. A failed save leaves any old file whole.
---@param path string
---@param options? gridlua.graph_save_options
function Graph:save(path, options) end

---@class (exact) gridlua.graph_draw_options
---@field width? integer # The most characters in a line. Default 80.
---@field height? integer # The most lines. Default 40.

---Returns a picture as text, to print. A large map is scaled down to fit.
---@param options? gridlua.graph_draw_options
---@return string
function Graph:draw(options) end

---One value for each node of a grid or a graph: all numbers, or all strings. +, -,
---*, /, % and ^ work on each node, with a number or any Values. Where a value is
---missing, as in a blocked cell, so is the result, and summaries leave it out. A
---mask is a field that has 1 for yes and 0 for no. Two fields are == when their
---values are.
---@class gridlua.Field
---@operator add(gridlua.Values): gridlua.Field
---@operator sub(gridlua.Values): gridlua.Field
---@operator mul(gridlua.Values): gridlua.Field
---@operator div(gridlua.Values): gridlua.Field
---@operator mod(gridlua.Values): gridlua.Field
---@operator pow(gridlua.Values): gridlua.Field
---@operator unm: gridlua.Field
local Field = {}

---Returns the value at a node. A cell may be given as its row and its column.
---@param node gridlua.Cell|gridlua.Node
---@param col? integer
---@return gridlua.FieldValue
function Field:get(node, col) end

---Returns the values, as a list of rows for a grid and as one flat list for a
---graph.
---@return gridlua.FieldValue[][]|gridlua.FieldValue[]
function Field:totable() end

---Returns the nodes whose value is a number other than 0, in order.
---@return gridlua.Cell[]|integer[]
function Field:nodes() end

---Numbers the different values from 1, in rising order. Returns each node's
---number, and the value that each stands for.
---@return gridlua.Field
---@return (number|string)[]
function Field:codes() end

---Returns the sum of the values. That of a mask counts its nodes.
---@return number
function Field:sum() end

---Returns the mean of the values.
---@return number
function Field:mean() end

---Returns the least value.
---@return number
function Field:min() end

---Returns the greatest value.
---@return number
function Field:max() end

---Returns the first node that has the least value.
---@return gridlua.Cell|integer
function Field:argmin() end

---Returns the first node that has the greatest value.
---@return gridlua.Cell|integer
function Field:argmax() end

---Returns the mask of the nodes whose value is more than x.
---@param x gridlua.Values
---@return gridlua.Field
function Field:above(x) end

---Returns the mask of the nodes whose value is less than x.
---@param x gridlua.Values
---@return gridlua.Field
function Field:below(x) end

---Returns the mask of the nodes whose value is x. Here a string is a value, and
---not an attribute's name.
---@param x gridlua.Values
---@return gridlua.Field
function Field:equals(x) end

---Returns the lesser of the value and x at each node.
---@param x gridlua.Values
---@return gridlua.Field
function Field:lesser(x) end

---Returns the greater of the value and x at each node.
---@param x gridlua.Values
---@return gridlua.Field
function Field:greater(x) end

---Returns the values without their signs.
---@return gridlua.Field
function Field:abs() end

---Returns the values rounded down.
---@return gridlua.Field
function Field:floor() end

---Returns the field with only the values of the nodes in a mask.
---@param mask gridlua.Values
---@return gridlua.Field
function Field:where(mask) end

---Returns the field with x wherever a free node has no number.
---@param x gridlua.Values
---@return gridlua.Field
function Field:fill(x) end

---Returns the field with a number at some places: a list of them, or a mask.
---@param places gridlua.Cell|gridlua.Cell[]|gridlua.Node|gridlua.Node[]|gridlua.Field
---@param x number
---@return gridlua.Field
function Field:with(places, x) end

---@class (exact) gridlua.field_save_options
---@field title? string # Text above a picture.
---@field width? integer # A picture's width in pixels. By default it suits what is drawn.
---@field scale? [number, number] # The values of the lightest shade and the darkest, so that several pictures agree.
---@field log? boolean # Makes that scale logarithmic.
---@field legend? string|boolean # What the shades stand for, or false for no legend.
---@field groups? gridlua.Values # Codes whose groups a picture outlines, such as counties, or the regions that the parts lie in.
---@field centres? gridlua.Cell[]|gridlua.Node[]|gridlua.Field # Nodes that a picture marks.

---Writes a file, by its extension. .png and .svg are pictures. A grid's field goes
---in .csv, .tsv, .npy, .asc or .tif. A graph's goes in a table of name,value, as
---.csv or .tsv, or in a layer with the attribute value. A failed save leaves any
---old file whole.
---@param path string
---@param options? gridlua.field_save_options
function Field:save(path, options) end

---@class (exact) gridlua.field_draw_options
---@field width? integer # The most characters in a line. Default 80.
---@field height? integer # The most lines. Default 40.

---Returns a picture as text, to print. A large map is scaled down to fit.
---@param options? gridlua.field_draw_options
---@return string
function Field:draw(options) end

---A division of a grid or a graph into connected parts, with a bound that says how
---good it is. Two are == when they divide the same weights alike, under the same
---numbers.
---@class gridlua.Partition
---@field objective "max_min"|"min_max"|"cut"|"moved"|"splits"|"length"|"distance" # What was optimised.
---@field value number # The figure for the objective. With targets, `max_min` and `min_max` divide each weight by its share, the shares scaled to a mean of 1.
---@field bound number # No partition on the same terms has a better value: a higher one for `max_min`, and a lower one for the rest.
---@field optimal boolean # Whether the value meets the bound. `false` means unproved, not always worse.
---@field valid boolean # Whether it keeps every limit. It is `false` only under `relax`.
---@field ratio number # The larger of the value and the bound over the smaller; 1 when they are equal.
---@field balance number # The weight of the lightest part.
---@field cut number # The number of edges between parts, or the sum of their costs. Bridges do not count.
---@field deviation number # The largest fraction by which a part misses its target.
---@field moved number? # The weight that changed parts since the start, if there was one.
---@field parts integer # The number of parts.
---@field parts_bound integer? # Under `parts = "most"` no answer has more parts, and under `"fewest"` none has fewer.
---@field distance number? # For the objective `distance`, the sum of weight × distance^`power` from each node to the centre of its part.
---@field splits integer? # If there are `groups`, the sum over them of the parts that each lies in, less one.
---@field length number? # For a grid, the length of the borders in cells, with diagonals at their true length.
---@field weights number[] # The weight of each part, in a new list.
---@field targets number[] # The weight that is due to each part, in a new list.
---@field algorithm string # The name of the algorithm.
---@field method string # Which of the algorithm's methods answered, such as `"heuristic"` or `"bitsets"` for `gl.exact`. One with a single method gives its own name.
---@field states integer? # For `gl.exact` and `gl.fptas`, the most states that the dynamic program held at once, or 0 if it did not run.
---@field memory integer? # For `gl.exact` and `gl.fptas`, the dynamic program's peak memory in bytes, or 0 if it did not run.
---@field seconds number # The time that the algorithm took, less any wait for other workers.
local Partition = {}

---Returns the part that a cell is in, or 0 if it is blocked. For a graph, give the
---node alone.
---@param row integer|gridlua.Node
---@param col? integer
---@return integer
function Partition:part(row, col) end

---Returns each cell's part, as a list of rows, with 0 for a blocked cell. For a
---graph it is one flat list.
---@return integer[][]|integer[]
function Partition:labels() end

---Returns the centre of each part, as a cell or a node. The list is empty unless
---the objective is distance.
---@return gridlua.Cell[]|integer[]
function Partition:centres() end

---Returns the crossings that islands = "bridge" added, each as its two cells or
---nodes. Otherwise the list is empty.
---@return [gridlua.Cell, gridlua.Cell][]|[integer, integer][]
function Partition:bridges() end

---@class (exact) gridlua.partition_prove_options
---@field effort? number # Multiplies the fixed amount of work. Default 1. Unlike a timeout, it gives the same bound on every machine.
---@field timeout? number # Seconds that the call may take. Then solve, prove, sample and min_nsc return what they have, and the others raise an error.
---@field memory? integer|string # Working memory, in bytes or as in "2GiB". By default, half of what the machine or its control group allows.
---@field threads? integer # The most cores to use; by default, all. It never changes the answer.

---Returns the same labels with as good a bound as it can prove, and never a worse
---one. It stops when the bound meets the value, or no method can gain. Otherwise
---it does about a second of work, or with timeout goes on until then. The result's
---seconds includes that time.
---@param options? gridlua.partition_prove_options
---@return gridlua.Partition
function Partition:prove(options) end

---Checks the result from scratch, with code that no algorithm shares. Each part
---must be connected and not empty, the limits and pins kept, and the figures as
---stated. Returns true, or false and the fault.
---@return boolean
---@return string?
function Partition:verify() end

---Measures each part. Its row has part, weight, deviation, pieces and border, the
---cost of the edges that leave it. Polygons add the Polsby-Popper compactness,
---from 0 to 1 for a circle, and limits or pins add within, whether the part keeps
---them. With groups, that column counts those that the part has nodes of, and
---split_groups those that it shares. Each weight of also adds columns such as
---sales and sales_deviation, and needs no limit here.
---@return gridlua.Results
function Partition:score() end

---Returns the sum of some values in each part, such as an attribute other than the
---weight. Missing values count as 0.
---@param field gridlua.Values
---@return number[]
function Partition:totals(field) end

---Returns the course of the solve, with a row for each improvement of the value or
---the bound: the seconds since it began, and the step that made it. There is no
---value until there is an answer. Other results have one row.
---@return gridlua.Results
function Partition:trace() end

---Returns each node's part.
---@return gridlua.Field
function Partition:field() end

---Returns the mask of the nodes that have a neighbour in another part.
---@return gridlua.Field
function Partition:border() end

---Returns { a, b, border } for each two parts that touch, with a < b, in order.
---The borders add up to the cut.
---@return gridlua.Contact[]
function Partition:adjacent() end

---Returns one part or several as a map, as where does.
---@param parts integer|integer[]
---@return gridlua.Grid|gridlua.Graph
function Partition:region(parts) end

---Returns the partition with some parts divided as q, a partition of their region.
---Its parts take the numbers listed, in order, and any more follow the last. If
---the result has as many parts and keeps the limits, it keeps the objective and
---the bound too. Otherwise it is scored as by gl.partition.
---@param parts integer|integer[]
---@param q gridlua.Partition
---@return gridlua.Partition
function Partition:replace(parts, q) end

---Returns the weight that is in another part in q, once the parts of q are
---renumbered to make it least.
---@param q gridlua.Labels
---@return number
function Partition:difference(q) end

---@class (exact) gridlua.partition_save_options
---@field title? string # Text above a picture.
---@field width? integer # A picture's width in pixels. By default it suits what is drawn.
---@field scale? [number, number] # The values of the lightest shade and the darkest, so that several pictures agree.
---@field log? boolean # Makes that scale logarithmic.
---@field legend? string|boolean # What the shades stand for, or false for no legend.
---@field groups? gridlua.Values # Codes whose groups a picture outlines, such as counties, or the regions that the parts lie in.
---@field centres? gridlua.Cell[]|gridlua.Node[]|gridlua.Field # Nodes that a picture marks.
---@field since? gridlua.Labels # An earlier partition. The picture then shows what has changed parts.
---@field each? boolean # Writes every node, with its attributes and its part, in place of one polygon for each part.

---Writes a file, by its extension. .png and .svg are pictures. .csv, .tsv, .npy,
---.json, .asc, .tif and METIS's .part hold the labels, and .gpkg and .geojson the
---parts' outlines; the formats of a GIS keep the grid's place on the map. For a
---graph, .csv and .tsv are tables of name,part. A failed save leaves any old file
---whole.
---@param path string
---@param options? gridlua.partition_save_options
function Partition:save(path, options) end

---@class (exact) gridlua.partition_draw_options
---@field width? integer # The most characters in a line. Default 80.
---@field height? integer # The most lines. Default 40.
---@field since? gridlua.Labels # An earlier partition. The picture then shows what has changed parts.

---Returns a picture as text, to print. A large map is scaled down to fit.
---@param options? gridlua.partition_draw_options
---@return string
function Partition:draw(options) end

---A connected set of cells that holds s and t, and leaves the rest of the grid in
---one piece.
---@class gridlua.Connector
---@field weight number # The sum of its cells' weights, both ends included.
---@field bound number # No connector is lighter.
---@field optimal boolean # Whether it is a true connector that meets the bound.
---@field separating boolean # Whether it cuts the rest in pieces, and so is no connector. Only the method `"published"` does that.
---@field method "direct"|"boundary"|"shortest_path"|"search"|"strip"|"published" # Which method answered.
---@field seconds number # The time that the algorithm took, less any wait for other workers.
local Connector = {}

---Returns its cells, in order from s to t if it is a path.
---@return gridlua.Cell[]
function Connector:cells() end

---Checks the result from scratch, with code that no algorithm shares. It and the
---rest must each be connected, and the weight as stated. Returns true, or false
---and the fault.
---@return boolean
---@return string?
function Connector:verify() end

---@class (exact) gridlua.connector_save_options
---@field title? string # Text above a picture.
---@field width? integer # A picture's width in pixels. By default it suits what is drawn.
---@field scale? [number, number] # The values of the lightest shade and the darkest, so that several pictures agree.
---@field log? boolean # Makes that scale logarithmic.
---@field legend? string|boolean # What the shades stand for, or false for no legend.
---@field groups? gridlua.Values # Codes whose groups a picture outlines, such as counties, or the regions that the parts lie in.
---@field centres? gridlua.Cell[]|gridlua.Node[]|gridlua.Field # Nodes that a picture marks.

---Writes a file, by its extension. .png and .svg are pictures. .csv, .tsv, .npy,
---.json, .asc and .tif mark its cells, and .geojson holds its outline. A failed
---save leaves any old file whole.
---@param path string
---@param options? gridlua.connector_save_options
function Connector:save(path, options) end

---@class (exact) gridlua.connector_draw_options
---@field width? integer # The most characters in a line. Default 80.
---@field height? integer # The most lines. Default 40.

---Returns a picture as text, to print. A large map is scaled down to fit.
---@param options? gridlua.connector_draw_options
---@return string
function Connector:draw(options) end

---The states that a Markov chain kept, in order and with any repeats. It stores
---only how each differs from the one before.
---@class gridlua.Ensemble
---@field count integer # The number of states.
---@field changes integer # How many states differ from the one before. If they are few, the chain has seen little.
---@field parts integer # The number of parts in each.
---@field method "recom"|"reversible" # The chain that was run.
---@field max_balanced integer? # The M that `gl.sample` gave a reversible chain.
---@field warnings string[] # Whether it ended early, never moved, or had too small an M. The list is empty if all was well.
---@field seconds number # The time that the algorithm took, less any wait for other workers.
local Ensemble = {}

---Returns a state, counting from 1.
---@param i integer
---@return gridlua.Partition
function Ensemble:get(i) end

---@class (exact) gridlua.ensemble_results_options
---@field totals? string|table<integer|string, gridlua.Values> # What to sum in each part: attributes in a list, or any values by name. The name votes gives the columns votes_1, votes_2 and so on.
---@field sorted? boolean # Puts each state's totals in rising order, and not in that of the parts, whose numbers seldom mean anything.

---Returns a row for each state: its number as state, the step of the chain, and
---its cut, balance and deviation.
---@param options? gridlua.ensemble_results_options
---@return gridlua.Results
function Ensemble:results(options) end

---Returns each node's share of the states in which it has a neighbour in another
---part.
---@return gridlua.Field
function Ensemble:border() end

---Writes a .csv or .csv.gz table, with a row for each state and a column for each
---node. The map goes beside it, so that plans.csv comes with plans.map.json.
---@param path string
function Ensemble:save(path) end

---A list of rows, which prints as a table. It is an ordinary list: index it, sort
---it, or add fields to its rows.
---@class gridlua.Results
---@field [integer] gridlua.Row
local Results = {}

---@class (exact) gridlua.results_summary_options
---@field by? string|string[] # The columns whose values make the groups. By default all rows are one group.
---@field value? string|string[] # The columns to describe; by default, every measured one that holds numbers. Booleans count as 0 and 1.

---Describes each group of rows. The columns are count, mean, sd (the sample
---deviation), min, median, max, and ci_low and ci_high (Student's 95% interval for
---the mean). Rows left out are counted in failed and missing.
---@param options? gridlua.results_summary_options
---@return gridlua.Results
function Results:summary(options) end

---@class (exact) gridlua.results_plot_options
---@field file string # Where to write: a name that ends in .svg, .png or .pdf. Required.
---@field kind? "line"|"scatter"|"box"|"histogram" # By default a line, or a histogram if there is no y.
---@field x? string # The column along the bottom. A histogram counts its values.
---@field y? string|string[] # The column up the side. Several make a series each.
---@field by? string|string[] # The columns whose values make the series.
---@field log? "x"|"y"|"xy" # The axes that are logarithmic.
---@field bars? "ci"|"sd"|"range"|"none" # A line's error bars: the mean's 95% interval (the default), one deviation, least to greatest, or none.
---@field bins? integer # The number of bars in a histogram. By default it suits the data.
---@field rules? table<string, number> # Upright lines at some values of x, by their names in the legend.
---@field title? string # Text above the plot.
---@field xlabel? string # Text along the bottom; by default the column's name.
---@field ylabel? string # Text up the side; by default the column's name.
---@field width? number # In inches. Default 5.
---@field height? number # In inches. By default two thirds of the width.

---Draws lines with error bars, a scatter plot, box plots or a histogram. A line
---joins the means of the rows that share an x. A warning counts whatever could not
---be drawn.
---@param options gridlua.results_plot_options
function Results:plot(options) end

---@class (exact) gridlua.results_save_options
---@field digits? integer # Significant digits in Markdown, LaTeX and text. Default 6. CSV and JSON Lines are always exact.

---Writes the table as .csv, .jsonl, .md, .tex or .txt. It never overwrites a
---journal, and a failed save leaves any old file whole.
---@param path string
---@param options? gridlua.results_save_options
function Results:save(path, options) end

---@class (exact) gridlua.results_format_options
---@field digits? integer # Significant digits in Markdown, LaTeX and text. Default 6. CSV and JSON Lines are always exact.

---Returns the text that save would write.
---@param format "csv"|"jsonl"|"md"|"tex"|"txt"
---@param options? gridlua.results_format_options
---@return string
function Results:format(format, options) end

---Returns the rows for which a function returns true. They are shared, not copied.
---@param keep fun(row: gridlua.Row): boolean?
---@return gridlua.Results
function Results:filter(keep) end

---Balanced connected partitions of weighted grids and graphs. Rows, columns, nodes
---and parts count from 1, and row 1 is at the top. Grids, graphs and results never
---change. Options are one trailing table.
---@class gridlua
---@field version string # The version of gridlua.
local gl = {}

---Makes a grid from a list of rows. Decimals are held exactly. If the total would
---then pass 2^53 units of the last decimal place, places are rounded off with a
---warning. A grid has at most 10^8 cells.
---@param rows gridlua.Weight[][]
---@return gridlua.Grid
function gl.grid(rows) end

---Makes a grid of one weight, or of what a function gives for each cell.
---@param rows integer
---@param cols integer
---@param w number|(fun(row: integer, col: integer): gridlua.Weight)
---@return gridlua.Grid
function gl.fill(rows, cols, w) end

---@class (exact) gridlua.gl_random_options
---@field rows integer # The number of rows. Required.
---@field cols integer # The number of columns. Required.
---@field seed? integer # The same seed gives the same grid on any machine. Default 1.
---@field dist? "uniform"|"loguniform"|"pareto"|"clusters" # How weights are drawn. "clusters" sets a few hills on light ground. Default "uniform".
---@field min? integer # The least weight. Default 1.
---@field max? integer # The greatest weight. Default 100, but 10^4 for "loguniform" and 10^6 for "pareto".
---@field alpha? number # The shape of "pareto"; lower has a heavier tail. Default 1.16, the 80/20 rule.
---@field heavy? integer # Plants exactly so many heavy cells, which may pass max. Default 0, which plants none.

---Generates a grid of whole weights.
---@param options gridlua.gl_random_options
---@return gridlua.Grid
function gl.random(options) end

---@class (exact) gridlua.gl_graph_options
---@field weights number[] # The weight of each node; nodes count from 1. Required.
---@field edges [integer, integer][] # Pairs of nodes. An edge given twice counts once. Required.
---@field costs? number[] # A cost from 0 for each edge, which the cut sums. By default each costs 1.
---@field names? string[] # A name for each node.
---@field positions? [number, number][] # An x and a y for each node, with y rising northwards. Pictures and bridges need them.

---Makes a graph from lists of weights and edges.
---@param options gridlua.gl_graph_options
---@return gridlua.Graph
function gl.graph(options) end

---@class (exact) gridlua.gl_load_options
---@field format? string # The format, where the name and the content do not tell it.
---@field header? boolean # Whether the first row names the columns.
---@field index? boolean # Whether the first column names the rows.
---@field skip? integer # The number of lines to pass over at the top.
---@field sep? string # The separator, such as ",", ";", "\t" or " ".
---@field decimal? "."|"," # The decimal mark.
---@field nodata? number|string|(number|string)[] # Values that mark a blocked cell.
---@field column? string # The name of the column of weights, in a list of points.
---@field band? integer # The band of a TIFF image, counted from 1.
---@field sheet? string|integer # The sheet of a workbook: its name, or its number from 1.
---@field array? string # The name of an array in a NumPy archive.
---@field negative? "zero"|"block" # Reads a negative weight as 0, or blocks its cell. By default it is an error.

---Reads a grid from a file. It reads delimited text, lists of points, .xlsx,
---GeoTIFF, ESRI and GRASS ASCII, .npy, .npz, PGM, PNG, ROS and Moving AI maps,
---JSON and .in, gzipped or not. Missing values become blocked cells. It works out
---the options itself and says what it skipped; where a file is ambiguous, the
---error names the option to give.
---@param path string
---@param options? gridlua.gl_load_options
---@return gridlua.Grid
function gl.load(path, options) end

---Lists the paths of the files in a folder that gl.load reads, going by their
---extensions, in order of name.
---@param folder string
---@return string[]
function gl.files(folder) end

---@class (exact) gridlua.gl_load_graph_options
---@field format? string # The format, where the name and the content do not tell it.
---@field skip? integer # The number of lines to pass over at the top.
---@field sep? string # The separator, such as ",", ";", "\t" or " ".
---@field decimal? "."|"," # The decimal mark.
---@field sheet? string|integer # The sheet of a workbook: its name, or its number from 1.
---@field weight? string # The attribute that holds a node's weight, or "none" for 1 each. Default "weight". Polygons also offer "area".
---@field cost? string # The attribute that holds an edge's cost, or "none" for 1 each. Default "cost", the file's edge weights, or the length of the border that two polygons share.
---@field name? string # The attribute that names a node. Default "name", or else its id.
---@field x? string # The attribute that holds a node's x. The usual names are found unasked.
---@field y? string # The attribute that holds a node's y.
---@field nodes? string # The path of a table with more attributes of the nodes, which is joined by name.
---@field layer? string # Which layer of a GeoPackage or a zip to read.
---@field adjacency? "rook"|"queen" # "rook", the default, joins polygons that share a stretch of border. For "queen" a point is enough, at cost 0.
---@field snap? number # Borders nearer than this count as shared; in metres, or the file's units where they are unknown.
---@field links? string|[gridlua.Node, gridlua.Node][] # More edges, such as bridges and ferries, at cost 0: pairs of nodes, or the path of a table of them.

---Reads a graph from a layer of polygons or points, or from a network: NetworkX's
---JSON, GraphML, METIS, an edge list, GAL, GWT, Matrix Market or DIMACS, gzipped
---or not. Nodes count from 1 in the file's order. Where weight is needed, the
---error lists the numeric attributes.
---@param path string
---@param options? gridlua.gl_load_graph_options
---@return gridlua.Graph
function gl.load_graph(path, options) end

---Reads the labels of a saved partition of g, as p:labels() gives them. It reads
---all the data files that p:save writes, METIS's .part among them. The labels
---serve as a start, or for gl.partition.
---@param path string
---@param g gridlua.Grid|gridlua.Graph
---@return integer[][]|integer[]
function gl.load_labels(path, g) end

---@class (exact) gridlua.gl_solve_options
---@field parts? integer|"fewest"|"most" # The number of parts. By default the length of any list by part, or the parts of the start, or 2. "fewest" asks for the fewest under `max`, and "most" for the most over `min`.
---@field objective? "max_min"|"min_max"|"cut"|"moved"|"splits"|"length"|"distance" # "max_min", the default, raises the lightest part, and "min_max" lowers the heaviest. "cut" shortens the borders, and is the default once there is a limit. "moved" moves the least weight away from the start. "distance" lowers the sum of weight × distance from each node to the centre of its part. "splits" splits the groups least, and is the default with groups and a limit. "length" shortens the borders of a grid with diagonals at their true length.
---@field tolerance? number # A limit: each part lies within this fraction of its target, on both sides. 0.03 is 3%.
---@field min? number|number[] # A limit: the least weight of every part, or of each.
---@field max? number|number[] # A limit: the most weight of every part, or of each.
---@field targets? number[] # A positive share for each part, on any scale. Equal by default.
---@field also? (gridlua.Weighting|string|gridlua.Field|gridlua.Grid)[] # More weights to balance, each with limits of its own or else the `tolerance`. `targets` applies to them all.
---@field groups? gridlua.Values # A code for each cell or node, such as its county. With a limit on the weights, it selects the objective "splits".
---@field max_splits? integer # A limit: the most splits of the `groups`, under any objective. 0 keeps every group whole.
---@field islands? "error"|"bridge"|"separate" # What to do if the map is not connected. "error" is the default, "bridge" joins the islands by the shortest crossings, and "separate" lets no part span two.
---@field centres? (gridlua.Cell|gridlua.Point)[]|(gridlua.Node|gridlua.Point)[]|gridlua.Field # A cell or node for each part, which the part must hold. It selects the objective "distance", which otherwise takes the best node of each part.
---@field power? integer # For the objective "distance": 1, the default, or 2 to sum the squares of the distances.
---@field metric? "straight"|"path" # For the objective "distance": "straight", the default, or "path", the shortest way through the map. A graph with no positions has only "path", with each edge 1 long.
---@field start? gridlua.Labels # A partition to continue from. It may be out of balance, in pieces or incomplete. Parts keep their numbers.
---@field max_moved? number # A limit: the most weight that may leave its part in the start.
---@field locked? integer[] # The parts of the start that must stay exactly as they are.
---@field relax? boolean # Where no answer keeps the limits, return the nearest in place of the error. It is connected and holds its pins, but is not `valid`.
---@field effort? number # Multiplies the fixed amount of work. Default 1. Unlike a timeout, it gives the same answer on every machine.
---@field seed? integer # Varies the search. Default 0.
---@field stop_after? integer # Ends the search at its nth improvement, counting the first answer. It repeats a search that was stopped in `gl.view`.
---@field pins? (gridlua.Cell|gridlua.Point|(gridlua.Cell|gridlua.Point)[])[]|(gridlua.Node|gridlua.Point|(gridlua.Node|gridlua.Point)[])[]|gridlua.Field # For each part, a list of the cells or nodes that it must hold. It may be empty, and a bare cell or node is a list of one. On a map with coordinates, `{ x = 7.4, y = 46.9 }` is the one at that point. A field gives each its part instead, or 0 for none.
---@field timeout? number # Seconds that the call may take. Then solve, prove, sample and min_nsc return what they have, and the others raise an error.
---@field memory? integer|string # Working memory, in bytes or as in "2GiB". By default, half of what the machine or its control group allows.
---@field threads? integer # The most cores to use; by default, all. It never changes the answer.

---Divides a grid or a graph into connected parts: as evenly as it can, or with the
---shortest borders within limits. It stops as soon as it meets its bound.
---Otherwise it does a fixed amount of work, so that results repeat; with timeout
---it keeps improving until then. An answer keeps every limit and pin. Where it has
---none, the error says infeasible if that is proved, and not found if the search
---ended first.
---@param g gridlua.Grid|gridlua.Graph
---@param options? gridlua.gl_solve_options
---@return gridlua.Partition
function gl.solve(g, options) end

---@class (exact) gridlua.gl_exact_options
---@field shortcuts? boolean # With false, the dynamic program runs even where a heuristic meets a bound. Default true.
---@field timeout? number # Seconds that the call may take. Then solve, prove, sample and min_nsc return what they have, and the others raise an error.
---@field memory? integer|string # Working memory, in bytes or as in "2GiB". By default, half of what the machine or its control group allows.
---@field threads? integer # The most cores to use; by default, all. It never changes the answer.

---Divides a full grid in two optimally, or raises an error. Its dynamic program is
---exponential in the shorter side; what cannot fit in memory is refused at once.
---@param g gridlua.Grid
---@param options? gridlua.gl_exact_options
---@return gridlua.Partition
function gl.exact(g, options) end

---@class (exact) gridlua.gl_fptas_options
---@field epsilon? number # The optimum is at most 1 + epsilon times the balance. Default 0.01.
---@field shortcuts? boolean # With false, the dynamic program runs even where a heuristic meets a bound. Default true.
---@field timeout? number # Seconds that the call may take. Then solve, prove, sample and min_nsc return what they have, and the others raise an error.
---@field memory? integer|string # Working memory, in bytes or as in "2GiB". By default, half of what the machine or its control group allows.
---@field threads? integer # The most cores to use; by default, all. It never changes the answer.

---Divides a full grid in two within 1 + epsilon of the optimum, or raises an
---error. It runs the exact program on scaled weights, and reports the true ones.
---@param g gridlua.Grid
---@param options? gridlua.gl_fptas_options
---@return gridlua.Partition
function gl.fptas(g, options) end

---@class (exact) gridlua.gl_count_options
---@field tolerance? number # Each part lies within this fraction of half the total.
---@field min? number # The least that each part may weigh.
---@field max? number # The most that each part may weigh.
---@field timeout? number # Seconds that the call may take. Then solve, prove, sample and min_nsc return what they have, and the others raise an error.
---@field memory? integer|string # Working memory, in bytes or as in "2GiB". By default, half of what the machine or its control group allows.
---@field threads? integer # The most cores to use; by default, all. It never changes the answer.

---Counts the ways to divide a full grid into two connected parts, within limits if
---any are given. Call it as gl.count(g, options), or as gl.count(rows, cols,
---options) for a grid of ones. The result is a decimal string, since it soon
---passes 2^53.
---@param g gridlua.Grid|integer
---@param cols? integer|table
---@param options? gridlua.gl_count_options
---@return string
function gl.count(g, cols, options) end

---@class (exact) gridlua.gl_states_options
---@field timeout? number # Seconds that the call may take. Then solve, prove, sample and min_nsc return what they have, and the others raise an error.
---@field memory? integer|string # Working memory, in bytes or as in "2GiB". By default, half of what the machine or its control group allows.
---@field threads? integer # The most cores to use; by default, all. It never changes the answer.

---Measures the exact method's state space for a grid whose shorter side is m.
---@param m integer
---@param options? gridlua.gl_states_options
---@return gridlua.StateCounts
function gl.states(m, options) end

---@class (exact) gridlua.gl_approx_options
---@field timeout? number # Seconds that the call may take. Then solve, prove, sample and min_nsc return what they have, and the others raise an error.
---@field memory? integer|string # Working memory, in bytes or as in "2GiB". By default, half of what the machine or its control group allows.
---@field threads? integer # The most cores to use; by default, all. It never changes the answer.

---Divides any full grid in two, within 5/4 of the optimum, in linear time.
---@param g gridlua.Grid
---@param options? gridlua.gl_approx_options
---@return gridlua.Partition
function gl.approx(g, options) end

---@class (exact) gridlua.gl_three_heavy_options
---@field method? "erratum"|"nsc" # "erratum", the default, takes linear time. "nsc" is Section 4.2 on exact connectors, and often has a tighter bound.
---@field timeout? number # Seconds that the call may take. Then solve, prove, sample and min_nsc return what they have, and the others raise an error.
---@field memory? integer|string # Working memory, in bytes or as in "2GiB". By default, half of what the machine or its control group allows.
---@field threads? integer # The most cores to use; by default, all. It never changes the answer.

---Divides a grid that has exactly three heavy cells in two, within 5/4 of the
---optimum. A heavy cell weighs more than a fifth of the total.
---@param g gridlua.Grid
---@param options? gridlua.gl_three_heavy_options
---@return gridlua.Partition
function gl.three_heavy(g, options) end

---@class (exact) gridlua.gl_stn_options
---@field s? gridlua.Cell|gridlua.Node # Where the numbering starts, in part 1. By default the heaviest cell, without which the balance has no guarantee.
---@field t? gridlua.Cell|gridlua.Node # Where it ends, in part 2. By default the second heaviest. Give both or neither.
---@field timeout? number # Seconds that the call may take. Then solve, prove, sample and min_nsc return what they have, and the others raise an error.
---@field memory? integer|string # Working memory, in bytes or as in "2GiB". By default, half of what the machine or its control group allows.
---@field threads? integer # The most cores to use; by default, all. It never changes the answer.

---Divides a grid or a biconnected graph in two, along an st-numbering, in linear
---time. Where no cell passes half the total W, the balance is at least (W − w3)/2,
---with w3 the third largest weight. A 1×n grid gets its optimum.
---@param g gridlua.Grid|gridlua.Graph
---@param options? gridlua.gl_stn_options
---@return gridlua.Partition
function gl.stn(g, options) end

---@class (exact) gridlua.gl_st_numbering_options
---@field timeout? number # Seconds that the call may take. Then solve, prove, sample and min_nsc return what they have, and the others raise an error.
---@field memory? integer|string # Working memory, in bytes or as in "2GiB". By default, half of what the machine or its control group allows.
---@field threads? integer # The most cores to use; by default, all. It never changes the answer.

---Orders the cells from s to t so that each of the others has a neighbour before
---it and one after it. For a biconnected graph, s, t and the items are nodes.
---@param g gridlua.Grid|gridlua.Graph
---@param s gridlua.Cell|integer
---@param t gridlua.Cell|integer
---@param options? gridlua.gl_st_numbering_options
---@return gridlua.Cell[]|integer[]
function gl.st_numbering(g, s, t, options) end

---@class (exact) gridlua.gl_min_nsc_options
---@field method? "exact"|"published" # "exact" is the default. "published" is Section 3 as printed, whose path may separate the grid.
---@field path? boolean # Find the lightest non-separating path. It differs from the connector only where s and t are the two neighbours of a corner.
---@field timeout? number # Seconds that the call may take. Then solve, prove, sample and min_nsc return what they have, and the others raise an error.
---@field memory? integer|string # Working memory, in bytes or as in "2GiB". By default, half of what the machine or its control group allows.
---@field threads? integer # The most cores to use; by default, all. It never changes the answer.

---Finds the minimum non-separating connector of two cells. That is the lightest
---connected set that holds them and leaves the rest connected. On a very hard grid
---it stops at the timeout, the memory budget or, with no timeout, a fixed amount
---of work. It then returns a valid connector and a bound, so check optimal.
---@param g gridlua.Grid
---@param s gridlua.Cell
---@param t gridlua.Cell
---@param options? gridlua.gl_min_nsc_options
---@return gridlua.Connector
function gl.min_nsc(g, s, t, options) end

---@class (exact) gridlua.gl_partition_options
---@field parts? integer|"fewest"|"most" # The number of parts. By default the length of any list by part, or the parts of the start, or 2. "fewest" asks for the fewest under `max`, and "most" for the most over `min`.
---@field objective? "max_min"|"min_max"|"cut"|"moved"|"splits"|"length"|"distance" # "max_min", the default, raises the lightest part, and "min_max" lowers the heaviest. "cut" shortens the borders, and is the default once there is a limit. "moved" moves the least weight away from the start. "distance" lowers the sum of weight × distance from each node to the centre of its part. "splits" splits the groups least, and is the default with groups and a limit. "length" shortens the borders of a grid with diagonals at their true length.
---@field tolerance? number # A limit: each part lies within this fraction of its target, on both sides. 0.03 is 3%.
---@field min? number|number[] # A limit: the least weight of every part, or of each.
---@field max? number|number[] # A limit: the most weight of every part, or of each.
---@field targets? number[] # A positive share for each part, on any scale. Equal by default.
---@field also? (gridlua.Weighting|string|gridlua.Field|gridlua.Grid)[] # More weights to balance, each with limits of its own or else the `tolerance`. `targets` applies to them all.
---@field groups? gridlua.Values # A code for each cell or node, such as its county. With a limit on the weights, it selects the objective "splits".
---@field max_splits? integer # A limit: the most splits of the `groups`, under any objective. 0 keeps every group whole.
---@field islands? "error"|"bridge"|"separate" # What to do if the map is not connected. "error" is the default, "bridge" joins the islands by the shortest crossings, and "separate" lets no part span two.
---@field centres? (gridlua.Cell|gridlua.Point)[]|(gridlua.Node|gridlua.Point)[]|gridlua.Field # A cell or node for each part, which the part must hold. It selects the objective "distance", which otherwise takes the best node of each part.
---@field power? integer # For the objective "distance": 1, the default, or 2 to sum the squares of the distances.
---@field metric? "straight"|"path" # For the objective "distance": "straight", the default, or "path", the shortest way through the map. A graph with no positions has only "path", with each edge 1 long.
---@field start? gridlua.Labels # A partition to continue from. It may be out of balance, in pieces or incomplete. Parts keep their numbers.
---@field max_moved? number # A limit: the most weight that may leave its part in the start.
---@field locked? integer[] # The parts of the start that must stay exactly as they are.
---@field relax? boolean # Where no answer keeps the limits, return the nearest in place of the error. It is connected and holds its pins, but is not `valid`.
---@field pins? (gridlua.Cell|gridlua.Point|(gridlua.Cell|gridlua.Point)[])[]|(gridlua.Node|gridlua.Point|(gridlua.Node|gridlua.Point)[])[]|gridlua.Field # For each part, a list of the cells or nodes that it must hold. It may be empty, and a bare cell or node is a list of one. On a map with coordinates, `{ x = 7.4, y = 46.9 }` is the one at that point. A field gives each its part instead, or 0 for none.

---Checks and scores a script's own labels, on a grid or a graph. Parts count from
---1 with no gaps, and a blocked cell has 0 or false. The error names a part that
---is in pieces. With the options that a result was solved with, it checks their
---limits and pins too, and scores the labels on those terms.
---@param g gridlua.Grid|gridlua.Graph
---@param labels gridlua.Labels
---@param options? gridlua.gl_partition_options
---@return gridlua.Partition
function gl.partition(g, labels, options) end

---@class (exact) gridlua.gl_score_options
---@field parts? integer|"fewest"|"most" # The number of parts. By default the length of any list by part, or the parts of the start, or 2. "fewest" asks for the fewest under `max`, and "most" for the most over `min`.
---@field tolerance? number # A limit: each part lies within this fraction of its target, on both sides. 0.03 is 3%.
---@field min? number|number[] # A limit: the least weight of every part, or of each.
---@field max? number|number[] # A limit: the most weight of every part, or of each.
---@field targets? number[] # A positive share for each part, on any scale. Equal by default.
---@field also? (gridlua.Weighting|string|gridlua.Field|gridlua.Grid)[] # More weights to balance, each with limits of its own or else the `tolerance`. `targets` applies to them all.
---@field groups? gridlua.Values # A code for each cell or node, such as its county. With a limit on the weights, it selects the objective "splits".
---@field max_splits? integer # A limit: the most splits of the `groups`, under any objective. 0 keeps every group whole.
---@field islands? "error"|"bridge"|"separate" # What to do if the map is not connected. "error" is the default, "bridge" joins the islands by the shortest crossings, and "separate" lets no part span two.
---@field centres? (gridlua.Cell|gridlua.Point)[]|(gridlua.Node|gridlua.Point)[]|gridlua.Field # A cell or node for each part, which the part must hold. It selects the objective "distance", which otherwise takes the best node of each part.
---@field power? integer # For the objective "distance": 1, the default, or 2 to sum the squares of the distances.
---@field metric? "straight"|"path" # For the objective "distance": "straight", the default, or "path", the shortest way through the map. A graph with no positions has only "path", with each edge 1 long.
---@field pins? (gridlua.Cell|gridlua.Point|(gridlua.Cell|gridlua.Point)[])[]|(gridlua.Node|gridlua.Point|(gridlua.Node|gridlua.Point)[])[]|gridlua.Field # For each part, a list of the cells or nodes that it must hold. It may be empty, and a bare cell or node is a list of one. On a map with coordinates, `{ x = 7.4, y = 46.9 }` is the one at that point. A field gives each its part instead, or 0 for none.

---Measures any labels, with no search: parts may be empty, in pieces or outside
---their limits. There is a row for each part, with part, weight, deviation, pieces
---and border, the cost of the edges that leave it. Polygons add the Polsby-Popper
---compactness, from 0 to 1 for a circle, and limits or pins add within, whether
---the part keeps them. With groups, that column counts those that the part has
---nodes of, and split_groups those that it shares. Each weight of also adds
---columns such as sales and sales_deviation, and needs no limit here. Where an
---attribute calls the parts something else, that is their code.
---@param g gridlua.Grid|gridlua.Graph
---@param labels gridlua.Labels
---@param options? gridlua.gl_score_options
---@return gridlua.Results
function gl.score(g, labels, options) end

---Returns the best answer of gl.solve, or the states of gl.sample, from when
---Ctrl-C or the prompt's timeout last stopped one; or nil.
---@return gridlua.Partition|gridlua.Ensemble|nil
function gl.interrupted() end

---Grows a part from each seed, all at one speed. Each node goes to the seed that
---is nearest by the shortest way, as far as that keeps the parts connected.
---Weights play no part, and each island needs a seed.
---@param map gridlua.Grid|gridlua.Graph
---@param seeds gridlua.Cell[]|gridlua.Node[]|gridlua.Field
---@return gridlua.Partition
function gl.grow(map, seeds) end

---@class (exact) gridlua.gl_tree_cut_options
---@field parts? integer|"fewest"|"most" # The number of parts. By default the length of any list by part, or the parts of the start, or 2. "fewest" asks for the fewest under `max`, and "most" for the most over `min`.
---@field tolerance? number # A limit: each part lies within this fraction of its target, on both sides. 0.03 is 3%.
---@field min? number|number[] # A limit: the least weight of every part, or of each.
---@field max? number|number[] # A limit: the most weight of every part, or of each.
---@field targets? number[] # A positive share for each part, on any scale. Equal by default.
---@field also? (gridlua.Weighting|string|gridlua.Field|gridlua.Grid)[] # More weights to balance, each with limits of its own or else the `tolerance`. `targets` applies to them all.
---@field groups? gridlua.Values # A code for each cell or node, such as its county. With a limit on the weights, it selects the objective "splits".
---@field max_splits? integer # A limit: the most splits of the `groups`, under any objective. 0 keeps every group whole.
---@field islands? "error"|"bridge"|"separate" # What to do if the map is not connected. "error" is the default, "bridge" joins the islands by the shortest crossings, and "separate" lets no part span two.
---@field effort? number # Multiplies the fixed amount of work. Default 1. Unlike a timeout, it gives the same answer on every machine.
---@field seed? integer # Varies the search. Default 0.
---@field pins? (gridlua.Cell|gridlua.Point|(gridlua.Cell|gridlua.Point)[])[]|(gridlua.Node|gridlua.Point|(gridlua.Node|gridlua.Point)[])[]|gridlua.Field # For each part, a list of the cells or nodes that it must hold. It may be empty, and a bare cell or node is a list of one. On a map with coordinates, `{ x = 7.4, y = 46.9 }` is the one at that point. A field gives each its part instead, or 0 for none.
---@field timeout? number # Seconds that the call may take. Then solve, prove, sample and min_nsc return what they have, and the others raise an error.
---@field memory? integer|string # Working memory, in bytes or as in "2GiB". By default, half of what the machine or its control group allows.
---@field threads? integer # The most cores to use; by default, all. It never changes the answer.

---Returns a random partition within the limits. It cuts one part at a time from a
---uniform spanning tree of what is left, and draws again until that works. With no
---limit it cuts one tree as evenly as it can. It does not shorten the borders.
---@param map gridlua.Grid|gridlua.Graph
---@param options? gridlua.gl_tree_cut_options
---@return gridlua.Partition
function gl.tree_cut(map, options) end

---@class (exact) gridlua.gl_save_model_options
---@field parts? integer|"fewest"|"most" # The number of parts. By default the length of any list by part, or the parts of the start, or 2. "fewest" asks for the fewest under `max`, and "most" for the most over `min`.
---@field objective? "max_min"|"min_max"|"cut"|"moved"|"splits"|"length"|"distance" # "max_min", the default, raises the lightest part, and "min_max" lowers the heaviest. "cut" shortens the borders, and is the default once there is a limit. "moved" moves the least weight away from the start. "distance" lowers the sum of weight × distance from each node to the centre of its part. "splits" splits the groups least, and is the default with groups and a limit. "length" shortens the borders of a grid with diagonals at their true length.
---@field tolerance? number # A limit: each part lies within this fraction of its target, on both sides. 0.03 is 3%.
---@field min? number|number[] # A limit: the least weight of every part, or of each.
---@field max? number|number[] # A limit: the most weight of every part, or of each.
---@field targets? number[] # A positive share for each part, on any scale. Equal by default.
---@field also? (gridlua.Weighting|string|gridlua.Field|gridlua.Grid)[] # More weights to balance, each with limits of its own or else the `tolerance`. `targets` applies to them all.
---@field groups? gridlua.Values # A code for each cell or node, such as its county. With a limit on the weights, it selects the objective "splits".
---@field max_splits? integer # A limit: the most splits of the `groups`, under any objective. 0 keeps every group whole.
---@field islands? "error"|"bridge"|"separate" # What to do if the map is not connected. "error" is the default, "bridge" joins the islands by the shortest crossings, and "separate" lets no part span two.
---@field centres? (gridlua.Cell|gridlua.Point)[]|(gridlua.Node|gridlua.Point)[]|gridlua.Field # A cell or node for each part, which the part must hold. It selects the objective "distance", which otherwise takes the best node of each part.
---@field power? integer # For the objective "distance": 1, the default, or 2 to sum the squares of the distances.
---@field metric? "straight"|"path" # For the objective "distance": "straight", the default, or "path", the shortest way through the map. A graph with no positions has only "path", with each edge 1 long.
---@field start? gridlua.Labels # A partition to continue from. It may be out of balance, in pieces or incomplete. Parts keep their numbers.
---@field max_moved? number # A limit: the most weight that may leave its part in the start.
---@field locked? integer[] # The parts of the start that must stay exactly as they are.
---@field relax? boolean # Where no answer keeps the limits, return the nearest in place of the error. It is connected and holds its pins, but is not `valid`.
---@field effort? number # Multiplies the fixed amount of work. Default 1. Unlike a timeout, it gives the same answer on every machine.
---@field seed? integer # Varies the search. Default 0.
---@field stop_after? integer # Ends the search at its nth improvement, counting the first answer. It repeats a search that was stopped in `gl.view`.
---@field pins? (gridlua.Cell|gridlua.Point|(gridlua.Cell|gridlua.Point)[])[]|(gridlua.Node|gridlua.Point|(gridlua.Node|gridlua.Point)[])[]|gridlua.Field # For each part, a list of the cells or nodes that it must hold. It may be empty, and a bare cell or node is a list of one. On a map with coordinates, `{ x = 7.4, y = 46.9 }` is the one at that point. A field gives each its part instead, or 0 for none.
---@field timeout? number # Seconds that the call may take. Then solve, prove, sample and min_nsc return what they have, and the others raise an error.
---@field memory? integer|string # Working memory, in bytes or as in "2GiB". By default, half of what the machine or its control group allows.
---@field threads? integer # The most cores to use; by default, all. It never changes the answer.

---Writes the question of gl.solve as an integer program for another solver, in the
---format .lp or .mps. It takes the same options, and ignores those that only say
---how to search. The nodes and edges, times the parts, may be a million at most.
---@param g gridlua.Grid|gridlua.Graph
---@param path string
---@param options? gridlua.gl_save_model_options
function gl.save_model(g, path, options) end

---@class (exact) gridlua.gl_sample_options
---@field method? "recom"|"reversible" # "recom", the default, moves at nearly every step. "reversible" rejects most steps, and a partition's share tends to the product of its parts' numbers of spanning trees.
---@field count? integer # The number of states to keep. Default 1000.
---@field every? integer # The steps from one kept state to the next. Default 1.
---@field burn_in? integer # Steps to take first, whose states are not kept. Default 0.
---@field max_balanced? integer # The M of the reversible chain. By default trial steps choose it, and a warning says if it was too small.
---@field parts? integer|"fewest"|"most" # The number of parts. By default the length of any list by part, or the parts of the start, or 2. "fewest" asks for the fewest under `max`, and "most" for the most over `min`.
---@field tolerance? number # A limit: each part lies within this fraction of its target, on both sides. 0.03 is 3%.
---@field min? number|number[] # A limit: the least weight of every part, or of each.
---@field max? number|number[] # A limit: the most weight of every part, or of each.
---@field targets? number[] # A positive share for each part, on any scale. Equal by default.
---@field also? (gridlua.Weighting|string|gridlua.Field|gridlua.Grid)[] # More weights to balance, each with limits of its own or else the `tolerance`. `targets` applies to them all.
---@field groups? gridlua.Values # A code for each cell or node, such as its county. With a limit on the weights, it selects the objective "splits".
---@field max_splits? integer # A limit: the most splits of the `groups`, under any objective. 0 keeps every group whole.
---@field islands? "error"|"bridge"|"separate" # What to do if the map is not connected. "error" is the default, "bridge" joins the islands by the shortest crossings, and "separate" lets no part span two.
---@field start? gridlua.Labels # A partition to continue from. It may be out of balance, in pieces or incomplete. Parts keep their numbers.
---@field max_moved? number # A limit: the most weight that may leave its part in the start.
---@field locked? integer[] # The parts of the start that must stay exactly as they are.
---@field seed? integer # Varies the search. Default 0.
---@field pins? (gridlua.Cell|gridlua.Point|(gridlua.Cell|gridlua.Point)[])[]|(gridlua.Node|gridlua.Point|(gridlua.Node|gridlua.Point)[])[]|gridlua.Field # For each part, a list of the cells or nodes that it must hold. It may be empty, and a bare cell or node is a list of one. On a map with coordinates, `{ x = 7.4, y = 46.9 }` is the one at that point. A field gives each its part instead, or 0 for none.
---@field timeout? number # Seconds that the call may take. Then solve, prove, sample and min_nsc return what they have, and the others raise an error.
---@field memory? integer|string # Working memory, in bytes or as in "2GiB". By default, half of what the machine or its control group allows.
---@field threads? integer # The most cores to use; by default, all. It never changes the answer.

---Runs a Markov chain on the connected partitions that keep some limits, and
---returns the states that it kept. A step merges two neighbouring parts and cuts a
---spanning tree of them. It needs a limit, and finds its own start unless it is
---given one that keeps the limits. The same seed gives the same states.
---@param map gridlua.Grid|gridlua.Graph
---@param options? gridlua.gl_sample_options
---@return gridlua.Ensemble
function gl.sample(map, options) end

---Reads what e:save wrote, and verifies each state. The map that was saved beside
---it has attributes and positions, but no polygons; give the original to have
---those.
---@param path string
---@param map? gridlua.Grid|gridlua.Graph
---@return gridlua.Ensemble
function gl.load_ensemble(path, map) end

---@class (exact) gridlua.gl_sweep_options
---@field over? table<string, gridlua.Value|gridlua.Value[]|table<string, table|userdata|function>> # The values of each parameter: a list, or a table that names grids, graphs, tables or functions. Every combination is a case; the first parameter changes slowest.
---@field run fun(case: table): gridlua.Row|gridlua.Partition|gridlua.Connector|nil # Gets a case's parameters, rep and seed, and returns what it measured. A partition or a connector stands for its figures. Required.
---@field repeats? integer # How many times to run each combination, each with its own seed. Default 1.
---@field seed? integer # The seed from which those of the cases are made. Default 1.
---@field out? string # A journal. Each finished case is appended to it, and a second run does only the missing and failed ones.
---@field workers? integer # The most cases to run at once; by default, and at most, one for each core.
---@field timeout? number # Seconds that one case may take before it fails.

---Runs a function for every combination of some parameters, on all cores. The rows
---come in a fixed order, and hold the case and what run returned, or error if it
---failed. A case's seed depends only on the sweep's seed and its own values, and
---also seeds math.random inside it.
---@param options gridlua.gl_sweep_options
---@return gridlua.Results
function gl.sweep(options) end

---@class (exact) gridlua.gl_results_options
---@field columns? string[] # The columns to keep, in order; error is kept too. By default all, as they first appear.

---Makes results from a list of rows of your own, to print, summarise, plot or
---save. The rows are copied.
---@param rows gridlua.Row[]
---@param options? gridlua.gl_results_options
---@return gridlua.Results
function gl.results(rows, options) end

---Opens a map or a partition in the browser, where it can be changed by hand and
---solved again. It waits until you press Done there, and returns the partition
---that the page then has, or nil.
---@param x gridlua.Grid|gridlua.Graph|gridlua.Partition
---@return gridlua.Partition?
function gl.view(x) end

return gl
