package grid

import "cmp"

// A Method says how an algorithm came to its answer, where it has several ways.
type Method struct {
	// Name is that of the way that answered, such as "heuristic" or "bitsets" for exact.
	Name string
	// States is the most states that a dynamic program held at once, and Memory the most
	// bytes of working memory that it took. Both are 0 if none ran.
	States, Memory int64
}

// Method returns how the partition was found. An algorithm with one way gives its own name.
func (p *Partition) Method() Method {
	m := p.method
	m.Name = cmp.Or(m.Name, p.algorithm)
	return m
}

// WithMethod returns the same partition, with a record of how it was found.
func (p *Partition) WithMethod(m Method) *Partition {
	q := *p
	q.method = m
	return &q
}

// Method returns how the connector was found.
func (c *Connector) Method() Method { return c.method }

// WithMethod returns the same connector, with a record of how it was found.
func (c *Connector) WithMethod(m Method) *Connector {
	d := *c
	d.method = m
	return &d
}
