//go:build !purego

#include "textflag.h"

// func apartAVX2(a, b *int32, count int) uint32
TEXT ·apartAVX2(SB), NOSPLIT, $0-28
	MOVQ  a+0(FP), SI
	MOVQ  b+8(FP), DI
	MOVQ  count+16(FP), CX
	VPXOR Y0, Y0, Y0

eight:
	VMOVDQU -32(SI)(CX*4), Y1
	VPSUBD  -32(DI)(CX*4), Y1, Y1
	VPABSD  Y1, Y1
	VPADDD  Y1, Y0, Y0
	SUBQ    $8, CX
	JGT     eight

	VEXTRACTI128 $1, Y0, X1
	VPADDD       X1, X0, X0
	VPSHUFD      $0x4e, X0, X1
	VPADDD       X1, X0, X0
	VPSHUFD      $0xb1, X0, X1
	VPADDD       X1, X0, X0
	VMOVD        X0, AX
	MOVL         AX, ret+24(FP)
	VZEROUPPER
	RET
