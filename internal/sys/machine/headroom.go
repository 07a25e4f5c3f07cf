package machine

import (
	"cmp"
	"runtime/metrics"
)

// Headroom returns about how many more bytes the heap can take before the system would
// refuse them, which Go cannot survive.
func Headroom() int64 {
	samples := []metrics.Sample{
		{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/free:bytes"}, {Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(samples)
	room := cmp.Or(allowedMemory(), assumedMemory) - int64(samples[0].Value.Uint64())
	if unmapped, limited := addressSpace(); limited {
		// The heap keeps the addresses of what it has freed, and uses them again.
		room = min(room, unmapped+int64(samples[1].Value.Uint64()+samples[2].Value.Uint64()))
	}
	return room
}
