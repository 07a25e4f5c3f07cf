package effort

// A Range is one of the stretches, from one index up to another, that [Meter.Ranges] cuts.
type Range struct {
	Index    int
	From, To int32
}

// CountRanges returns into how many ranges of at least so many items to cut n. Unless it is
// 1 it is even, so that two threads finish together.
func CountRanges(n int32, least int) int { return max(int(n)/least&^1, 1) }

// Ranges cuts n items into so many equal ranges, and runs them as [Meter.Each] does.
// A single range runs on m itself.
func (m *Meter) Ranges(threads, ranges int, n int32, do func(r Range, thread int, m *Meter)) {
	if ranges == 1 {
		do(Range{To: n}, 0, m)
		return
	}
	end := func(i int) int32 { return int32(int64(n) * int64(i) / int64(ranges)) }
	m.Each(threads, ranges, func(i, thread int, m *Meter) { do(Range{i, end(i), end(i + 1)}, thread, m) })
}
