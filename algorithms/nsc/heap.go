package nsc

// A candidate is a label that waits to be expanded.
type candidate struct {
	estimate int64
	steps    int32 // still to go; without this tie-break, the search would flood cells of zero weight
	label    int32
}

func (a candidate) before(b candidate) bool {
	return a.estimate < b.estimate || a.estimate == b.estimate && a.steps < b.steps
}

// A candidates list is a binary heap. Package container/heap would allocate for each entry.
type candidates []candidate

func (h *candidates) push(m *meter, c candidate) {
	*h = push(m, *h, c)
	h.raise(len(*h)-1, c)
}

func (h candidates) raise(i int, c candidate) {
	for ; i > 0 && c.before(h[(i-1)/2]); i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i] = c
}

func (h *candidates) pop() candidate {
	list, last, i := *h, len(*h)-1, 0
	top := list[0]
	for child := 1; child < last; i, child = child, 2*child+1 {
		if list[child+1].before(list[child]) {
			child++
		}
		list[i] = list[child]
	}
	list.raise(i, list[last])
	*h = list[:last]
	return top
}
