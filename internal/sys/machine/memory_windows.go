package machine

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

func allowedMemory() int64 {
	// MEMORYSTATUSEX
	var status struct {
		length, load uint32
		totalPhys    uint64
		_            [6]uint64
	}
	status.length = uint32(unsafe.Sizeof(status))
	query := windows.NewLazySystemDLL("kernel32.dll").NewProc("GlobalMemoryStatusEx")
	query.Call(uintptr(unsafe.Pointer(&status))) // totalPhys stays 0 on failure
	return int64(status.totalPhys)
}
