//go:build !purego

package frontier

var hasAVX2 = detectAVX2()

func detectAVX2() bool {
	const (
		osxsave, avx = 1 << 27, 1 << 28 // leaf 1, ECX
		avx2         = 1 << 5           // leaf 7, EBX
		savesYMM     = 0b110            // XCR0: the system keeps the registers across a switch
	)
	if leaves, _, _ := cpuid(0); leaves < 7 {
		return false
	}
	if _, _, c := cpuid(1); c&(osxsave|avx) != osxsave|avx || xcr0()&savesYMM != savesYMM {
		return false
	}
	_, b, _ := cpuid(7)
	return b&avx2 != 0
}

func (p *pass) apply(dst, src []uint64, edges []edge) {
	switch {
	case !hasAVX2:
		p.applyGo(dst, src, edges)
	case p.reverse:
		orReversedAVX2(p, &dst[p.dst], &src[p.src], edges)
	default:
		orShiftedAVX2(p, &dst[p.dst], &src[p.src], edges)
	}
}

func cpuid(leaf uint32) (a, b, c uint32)

func xcr0() uint32

//go:noescape
func orShiftedAVX2(p *pass, dst, src *uint64, edges []edge)

//go:noescape
func orReversedAVX2(p *pass, dst, src *uint64, edges []edge)
