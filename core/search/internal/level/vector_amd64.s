//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// The numbers 0 to 15, in 16 bits each.
DATA periods<>+0(SB)/8, $0x0003000200010000
DATA periods<>+8(SB)/8, $0x0007000600050004
DATA periods<>+16(SB)/8, $0x000b000a00090008
DATA periods<>+24(SB)/8, $0x000f000e000d000c
GLOBL periods<>(SB), RODATA|NOPTR, $32

// Registers of the try functions:
//   DI the table      R8, R9 the first move and the end of the moves    R10 the blocks still to do
//   BX the block's offset    Y0-Y3 its four rows    Y4 its periods      Y8-Y11 the rows' changes in cost
//   Y12 ones          Y13 the length                Y15 zeros

#define BEGIN \
	MOVQ vector_moves(DI), R8; \
	SHLQ $5, R9; \
	ADDQ R8, R9; \
	MOVQ vector_touched(DI), R10; \
	VPXOR Y8, Y8, Y8; \
	VPXOR Y9, Y9, Y9; \
	VPXOR Y10, Y10, Y10; \
	VPXOR Y11, Y11, Y11; \
	VPCMPEQW Y12, Y12, Y12; \
	VPSRLW $15, Y12, Y12

#define NEXT_BLOCK \
	TZCNTQ R10, BX; \
	SHLQ $4, BX; \
	VMOVD BX, X4; \
	VPBROADCASTW X4, Y4; \
	VPADDW periods<>(SB), Y4, Y4; \
	SHLQ $3, BX; \
	VMOVDQU (vector_blocks+0)(DI)(BX*1), Y0; \
	VMOVDQU (vector_blocks+32)(DI)(BX*1), Y1; \
	VMOVDQU (vector_blocks+64)(DI)(BX*1), Y2; \
	VMOVDQU (vector_blocks+96)(DI)(BX*1), Y3; \
	MOVQ R8, SI

// SIGNS sets Y5 to how many times the move in SI adds its amounts to each cell.
// With VPCMPGTW the cells are use; with VPCMPEQW they are steps, and Y5 is negated.
#define SIGNS(compare) \
	VPBROADCASTD vectorMove_to(SI), Y5; \
	VPBROADCASTD vectorMove_toEnd(SI), Y6; \
	VPBROADCASTD vectorMove_from(SI), Y7; \
	VPBROADCASTD vectorMove_fromEnd(SI), Y14; \
	compare Y4, Y5, Y5; \
	compare Y4, Y6, Y6; \
	compare Y4, Y7, Y7; \
	compare Y4, Y14, Y14; \
	VPSUBW Y6, Y5, Y5; \
	VPSUBW Y7, Y14, Y14; \
	VPADDW Y14, Y5, Y5

#define ROW(apply, k, row) \
	VPBROADCASTD (vectorMove_amounts+4*k)(SI), Y6; \
	VPMULLW Y5, Y6, Y6; \
	apply Y6, row, row

#define ROWS(apply) \
	ROW(apply, 0, Y0); \
	ROW(apply, 1, Y1); \
	ROW(apply, 2, Y2); \
	ROW(apply, 3, Y3); \
	ADDQ $32, SI; \
	CMPQ SI, R9

// SQUARE stores a row and adds new² - old², as (new - old)(new + old), to its sum.
#define SQUARE(k, row, sum) \
	VMOVDQU row, (vector_trial+32*k)(DI)(BX*1); \
	VPSUBW (vector_blocks+32*k)(DI)(BX*1), row, Y5; \
	VPADDW (vector_blocks+32*k)(DI)(BX*1), row, Y6; \
	VPMADDWD Y5, Y6, Y5; \
	VPADDD Y5, sum, sum

// SIZE stores a row and adds |new| - |old|, times the cells' counts, to its sum.
#define SIZE(k, row, sum, counts) \
	VMOVDQU row, (vector_trial+32*k)(DI)(BX*1); \
	VPABSW row, Y5; \
	VPABSW (vector_blocks+32*k)(DI)(BX*1), Y6; \
	VPSUBW Y6, Y5, Y5; \
	VPMADDWD counts, Y5, Y5; \
	VPADDD Y5, sum, sum

#define END \
	VPHADDD Y9, Y8, Y8; \
	VPHADDD Y11, Y10, Y10; \
	VPHADDD Y10, Y8, Y8; \
	VEXTRACTI128 $1, Y8, X9; \
	VPADDD X9, X8, X8; \
	VMOVDQU X8, vector_changes(DI); \
	VZEROUPPER

// func trySquares(v *vector, moves int)
TEXT ·trySquares(SB), NOSPLIT, $0-16
	MOVQ v+0(FP), DI
	MOVQ moves+8(FP), R9
	BEGIN

block:
	NEXT_BLOCK

move:
	SIGNS(VPCMPGTW)
	ROWS(VPADDW)
	JB    move
	SQUARE(0, Y0, Y8)
	SQUARE(1, Y1, Y9)
	SQUARE(2, Y2, Y10)
	SQUARE(3, Y3, Y11)
	BLSRQ R10, R10
	JNE   block
	END
	RET

// func tryDistance(v *vector, moves int)
TEXT ·tryDistance(SB), NOSPLIT, $0-16
	MOVQ v+0(FP), DI
	MOVQ moves+8(FP), R9
	BEGIN

block:
	NEXT_BLOCK

move:
	SIGNS(VPCMPGTW)
	ROWS(VPADDW)
	JB    move
	SIZE(0, Y0, Y8, Y12)
	SIZE(1, Y1, Y9, Y12)
	SIZE(2, Y2, Y10, Y12)
	SIZE(3, Y3, Y11, Y12)
	BLSRQ R10, R10
	JNE   block
	END
	RET

// func trySteps(v *vector, moves int)
TEXT ·trySteps(SB), NOSPLIT, $0-16
	MOVQ         v+0(FP), DI
	MOVQ         moves+8(FP), R9
	BEGIN
	VPBROADCASTW vector_length(DI), Y13
	VPXOR        Y15, Y15, Y15

block:
	NEXT_BLOCK

move:
	SIGNS(VPCMPEQW)
	ROWS(VPSUBW)
	JB       move
	VPCMPGTW Y15, Y4, Y7  // only the steps after period 0 and before the length count
	VPCMPGTW Y4, Y13, Y14
	VPAND    Y14, Y7, Y7
	VPAND    Y12, Y7, Y7
	SIZE(0, Y0, Y8, Y7)
	SIZE(1, Y1, Y9, Y7)
	SIZE(2, Y2, Y10, Y7)
	SIZE(3, Y3, Y11, Y7)
	BLSRQ    R10, R10
	JNE      block
	END
	RET

// func keepTrial(v *vector)
TEXT ·keepTrial(SB), NOSPLIT, $0-8
	MOVQ  v+0(FP), DI
	MOVQ  vector_touched(DI), R10
	TESTQ R10, R10
	JEQ   done

block:
	TZCNTQ  R10, BX
	SHLQ    $7, BX
	VMOVDQU (vector_trial+0)(DI)(BX*1), Y0
	VMOVDQU (vector_trial+32)(DI)(BX*1), Y1
	VMOVDQU (vector_trial+64)(DI)(BX*1), Y2
	VMOVDQU (vector_trial+96)(DI)(BX*1), Y3
	VMOVDQU Y0, (vector_blocks+0)(DI)(BX*1)
	VMOVDQU Y1, (vector_blocks+32)(DI)(BX*1)
	VMOVDQU Y2, (vector_blocks+64)(DI)(BX*1)
	VMOVDQU Y3, (vector_blocks+96)(DI)(BX*1)
	BLSRQ   R10, R10
	JNE     block
	VZEROUPPER

done:
	RET
