package grid

// A Count leaves the number of parts to the search.
type Count string

// The counts, under the names that scripts use.
const (
	// Fewest asks for as few parts as the high limits allow.
	Fewest Count = "fewest"
	// Most asks for as many parts as the low limits allow.
	Most Count = "most"
)

// PartsBound returns a number of parts that no answer is below under [Fewest], or above
// under [Most], and whether either was asked for.
func (p *Partition) PartsBound() (parts int, ok bool) { return p.terms.PartsBound, p.terms.Count != "" }
