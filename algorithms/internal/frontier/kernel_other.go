//go:build !amd64 || purego

package frontier

func (p *pass) apply(dst, src []uint64, edges []edge) { p.applyGo(dst, src, edges) }
