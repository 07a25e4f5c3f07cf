package grid

// A Metric says how far two nodes lie apart. Lengths are those of the map's [CRS], and a cell
// is 1 wide unless its grid has a place.
type Metric string

// The metrics, under the names that scripts use.
const (
	// Straight is the length of the line between two nodes. They must have positions.
	Straight Metric = "straight"
	// Path is the shortest way through the map. On a grid it may step diagonally between free
	// cells. An edge is as long as the line between its ends, or 1 if they have no positions.
	Path Metric = "path"
)
