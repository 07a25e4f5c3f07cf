package machine

import "golang.org/x/sys/unix"

func allowedMemory() int64 {
	bytes, _ := unix.SysctlUint64("hw.memsize") // 0 on failure
	return int64(bytes)
}
