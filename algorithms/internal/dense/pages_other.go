//go:build !linux

package dense

func faultInHuge([]byte) {}
