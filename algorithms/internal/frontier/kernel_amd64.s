//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// func cpuid(leaf uint32) (a, b, c uint32)
TEXT ·cpuid(SB), NOSPLIT, $0-20
	MOVL leaf+0(FP), AX
	XORL CX, CX
	CPUID
	MOVL AX, a+8(FP)
	MOVL BX, b+12(FP)
	MOVL CX, c+16(FP)
	RET

// func xcr0() uint32
TEXT ·xcr0(SB), NOSPLIT, $0-4
	XORL CX, CX
	XGETBV
	MOVL AX, ret+0(FP)
	RET

// FUNNEL loads into Y0 the 256 bits that begin so many bytes after SI, plus the shift.
#define FUNNEL(bytes) \
	VMOVDQU (bytes)(SI), Y0   \
	VMOVDQU (bytes+8)(SI), Y1 \
	VPSRLVQ Y12, Y0, Y0       \
	VPSLLVQ Y13, Y1, Y1       \
	VPOR    Y1, Y0, Y0

#define NEXT_SHIFTED \
	FUNNEL(0)    \
	ADDQ $32, SI

// NEXT_REVERSED reverses the bits of each byte by looking up its halves, then
// the bytes of each lane, and then the lanes.
#define NEXT_REVERSED \
	FUNNEL(-24)           \
	SUBQ    $32, SI       \
	VPSRLW  $4, Y0, Y1    \
	VPAND   Y8, Y0, Y0    \
	VPAND   Y8, Y1, Y1    \
	VPSHUFB Y0, Y10, Y0   \
	VPSHUFB Y1, Y9, Y1    \
	VPOR    Y1, Y0, Y0    \
	VPSHUFB Y11, Y0, Y0   \
	VPERMQ  $0x4e, Y0, Y0

// LOOK_AHEAD sets R13 to the words from source SI to that of the sixth edge on,
// or of the last. Rows are too short and scattered for the processor to foresee.
#define LOOK_AHEAD \
	MOVQ    $6, R13                   \
	CMPQ    DX, R13                   \
	CMOVQLT DX, R13                   \
	MOVL    edge_from(BX)(R13*8), R13 \
	SUBQ    SI, R13                   \
	IMULQ   R11, R13

#define STORE \
	PREFETCHT0 (SI)(R13*8)  \
	VPOR       (DI), Y0, Y0 \
	VMOVDQU    Y0, (DI)     \
	ADDQ       $32, DI

// PASS applies the pass at AX, from R9 to R8, to the DX edges at BX.
#define PASS(NEXT) \
	MOVQ         pass_dstStride(AX), R10 \
	MOVQ         pass_srcStride(AX), R11 \
	MOVQ         pass_vectors(AX), R12   \
	VPBROADCASTQ pass_shift(AX), Y12     \
	MOVQ         $64, CX                 \
	VMOVQ        CX, X13                 \
	VPBROADCASTQ X13, Y13                \
	VPSUBQ       Y12, Y13, Y13           \
	VMOVDQU      pass_head(AX), Y14      \
	VMOVDQU      pass_tail(AX), Y7       \
	JMP          more                    \
edge:                                        \
	MOVL         edge_to(BX), DI         \
	MOVL         edge_from(BX), SI       \
	LOOK_AHEAD                           \
	ADDQ         $edge__size, BX         \
	IMULQ        R10, DI                 \
	IMULQ        R11, SI                 \
	LEAQ         (R8)(DI*8), DI          \
	LEAQ         (R9)(SI*8), SI          \
	NEXT                                 \
	VPAND        Y14, Y0, Y0             \
	STORE                                \
	MOVQ         R12, CX                 \
	SUBQ         $2, CX                  \
	JLT          more                    \
	JEQ          tail                    \
	PCALIGN      $32                     \
middle:                                      \
	NEXT                                 \
	STORE                                \
	DECQ         CX                      \
	JNE          middle                  \
tail:                                        \
	NEXT                                 \
	VPAND        Y7, Y0, Y0              \
	STORE                                \
more:                                        \
	DECQ         DX                      \
	JGE          edge                    \
	VZEROUPPER

// func orShiftedAVX2(p *pass, dst, src *uint64, edges []edge)
TEXT ·orShiftedAVX2(SB), NOSPLIT, $0-48
	MOVQ p+0(FP), AX
	MOVQ dst+8(FP), R8
	MOVQ src+16(FP), R9
	MOVQ edges_base+24(FP), BX
	MOVQ edges_len+32(FP), DX
	PASS(NEXT_SHIFTED)
	RET

DATA reversal<>+0(SB)/8, $0x0f0f0f0f0f0f0f0f
DATA reversal<>+8(SB)/8, $0x0e060a020c040800  // each half byte, reversed
DATA reversal<>+16(SB)/8, $0x0f070b030d050901
DATA reversal<>+24(SB)/8, $0x08090a0b0c0d0e0f // the bytes of a lane, last first
DATA reversal<>+32(SB)/8, $0x0001020304050607
GLOBL reversal<>(SB), RODATA|NOPTR, $40

// func orReversedAVX2(p *pass, dst, src *uint64, edges []edge)
TEXT ·orReversedAVX2(SB), NOSPLIT, $0-48
	MOVQ           p+0(FP), AX
	MOVQ           dst+8(FP), R8
	MOVQ           src+16(FP), R9
	MOVQ           edges_base+24(FP), BX
	MOVQ           edges_len+32(FP), DX
	VPBROADCASTQ   reversal<>+0(SB), Y8
	VBROADCASTI128 reversal<>+8(SB), Y9
	VPSLLW         $4, Y9, Y10
	VBROADCASTI128 reversal<>+24(SB), Y11
	PASS(NEXT_REVERSED)
	RET
