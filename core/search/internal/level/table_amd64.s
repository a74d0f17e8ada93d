//go:build !purego

// These are table.choose and table.shiftUses, eight periods at a time.

#include "textflag.h"
#include "go_asm.h"

// The numbers 0 to 7; then the number of lanes, the bits that carry a place, the lane of a sum and the largest float.
DATA numbers<>+0(SB)/8, $0x0000000100000000
DATA numbers<>+8(SB)/8, $0x0000000300000002
DATA numbers<>+16(SB)/8, $0x0000000500000004
DATA numbers<>+24(SB)/8, $0x0000000700000006
DATA numbers<>+32(SB)/4, $const_lanes
DATA numbers<>+36(SB)/4, $(const_widest-1)
DATA numbers<>+40(SB)/4, $(const_lanes-1)
DATA numbers<>+44(SB)/4, $0x7f7fffff
GLOBL numbers<>(SB), RODATA|NOPTR, $48

#define LANES numbers<>+32(SB)
#define PLACE_BITS numbers<>+36(SB)
#define LAST_LANE numbers<>+40(SB)
#define LARGEST numbers<>+44(SB)

// TERM points to at the term whose index is in the given field of the item in R8. DI is the table.
#define TERM(field, to) \
	MOVL field(R8), to; \
	IMUL3Q $term__size, to, to; \
	ADDQ table_terms(DI), to

#define CREST(cell) \
	VSUBPS Y2, cell, cell; \
	VMAXPS Y14, cell, cell; \
	VMINPS Y3, cell, Y7; \
	VADDPS cell, cell, cell; \
	VSUBPS Y7, cell, cell; \
	VMULPS Y7, cell, cell

// DIFFERENCE sets Y1 to table.difference of the term in BX, Y1 and Y0. Y14 holds zeros.
#define DIFFERENCE \
	VBROADCASTSS term_low(BX), Y2; \
	VBROADCASTSS term_high(BX), Y3; \
	CMPB table_crests(DI), $0; \
	JEQ clamp; \
	CREST(Y0); \
	CREST(Y1); \
	JMP weigh; \
clamp: \
	VMAXPS Y2, Y0, Y0; \
	VMAXPS Y2, Y1, Y1; \
	VMINPS Y3, Y0, Y0; \
	VMINPS Y3, Y1, Y1; \
weigh: \
	VSUBPS Y0, Y1, Y1; \
	VBROADCASTSS term_weight(BX), Y2; \
	VMULPS Y2, Y1, Y1

// Registers:
//   SI the choice    R9, R10, R11 the first term of use, the first of steps and their end
//   R12, R13 where row 0 has the first start of this round, and its finish    DX the noise    CX starts left, less one
//   Y4 the costs     Y8 the least prices    Y9 the carry    Y10 the starts' places    Y11 their distances from the task's start
//   Y12 the duration    Y13 its negative    Y14 zeros
//
// func chooseAVX2(t *table, c *choice) int32
TEXT ·chooseAVX2(SB), NOSPLIT, $0-20
	MOVQ         t+0(FP), DI
	MOVQ         c+8(FP), SI
	MOVL         choice_task(SI), R8
	IMUL3Q       $item__size, R8, R8
	ADDQ         table_items(DI), R8
	TERM(item_uses, R9)
	TERM(item_steps, R10)
	TERM(item_end, R11)
	MOVL         choice_first(SI), AX
	MOVL         choice_last(SI), CX
	SUBL         AX, CX
	MOVQ         table_cells(DI), R12
	LEAQ         (R12)(AX*4), R12
	MOVL         item_duration(R8), R13
	LEAQ         (R12)(R13*4), R13
	MOVQ         choice_noise(SI), DX
	VBROADCASTSS LARGEST, Y8
	VPXOR        Y9, Y9, Y9
	VPXOR        Y14, Y14, Y14
	VMOVDQU      numbers<>(SB), Y10
	VPBROADCASTD choice_first(SI), Y11
	VPBROADCASTD choice_start(SI), Y0
	VPSUBD       Y0, Y11, Y11
	VPADDD       Y10, Y11, Y11
	VPBROADCASTD item_duration(R8), Y12
	VPSUBD       Y12, Y14, Y13

round:
	// Y5 marks the lost periods that hold the task itself, and Y6 the gained ones.
	VPCMPGTD Y14, Y11, Y0
	VPCMPGTD Y12, Y11, Y5
	VPXOR    Y0, Y5, Y5
	VPCMPGTD Y13, Y11, Y6
	VPXOR    Y0, Y6, Y6
	VPXOR    Y4, Y4, Y4
	MOVQ     R9, BX
	CMPQ     BX, R10
	JEQ      sum

use:
	MOVL         term_row(BX), AX
	VBROADCASTSS term_amount(BX), Y3
	VMOVUPS      -4(R12)(AX*4), Y0
	VMOVUPS      -4(R13)(AX*4), Y1
	VANDPS       Y5, Y3, Y2
	VANDPS       Y6, Y3, Y3
	VSUBPS       Y2, Y0, Y0
	VSUBPS       Y3, Y1, Y1
	DIFFERENCE
	VADDPS       Y1, Y4, Y4
	ADDQ         $term__size, BX
	CMPQ         BX, R10
	JB           use

sum:
	VPSLLDQ      $4, Y4, Y0
	VADDPS       Y0, Y4, Y4
	VPSLLDQ      $8, Y4, Y0
	VADDPS       Y0, Y4, Y4
	VPSHUFD      $0xff, Y4, Y0
	VPERM2F128   $0x08, Y0, Y0, Y0
	VADDPS       Y0, Y4, Y4
	VADDPS       Y9, Y4, Y4
	VPBROADCASTD LAST_LANE, Y0
	VPERMPS      Y4, Y0, Y9
	CMPQ         BX, R11
	JEQ          price

	// Y5 and Y6 say how many times the cell of each start, and of each finish, lacks the task's own amount.
	VPCMPEQD  Y14, Y11, Y0
	VPCMPEQD  Y12, Y11, Y5
	VPCMPEQD  Y13, Y11, Y6
	VPSUBD    Y5, Y0, Y5
	VPSUBD    Y0, Y6, Y6
	VCVTDQ2PS Y5, Y5
	VCVTDQ2PS Y6, Y6

step:
	MOVL         term_row(BX), AX
	VBROADCASTSS term_amount(BX), Y3
	VMULPS       Y5, Y3, Y0
	VMULPS       Y6, Y3, Y1
	VADDPS       (R12)(AX*4), Y0, Y0
	VADDPS       (R13)(AX*4), Y1, Y1
	VSUBPS       Y3, Y14, Y2
	VMAXPS       Y2, Y0, Y0
	VMINPS       Y14, Y0, Y0
	VMAXPS       Y14, Y1, Y1
	VMINPS       Y3, Y1, Y1
	VSUBPS       Y1, Y0, Y0
	VBROADCASTSS term_weight(BX), Y2
	VMULPS       Y2, Y0, Y0
	VADDPS       Y0, Y4, Y4
	ADDQ         $term__size, BX
	CMPQ         BX, R11
	JB           step

price:
	VBROADCASTSS choice_temperature(SI), Y0
	VMULPS       (DX), Y0, Y0
	VSUBPS       Y0, Y4, Y4
	VPBROADCASTD PLACE_BITS, Y0
	VPANDN       Y4, Y0, Y4
	VPOR         Y10, Y4, Y4
	VMOVD        CX, X0
	VPBROADCASTD X0, Y0
	VMOVDQU      numbers<>(SB), Y1
	VPCMPGTD     Y0, Y1, Y0        // the lanes past the last start
	VBLENDVPS    Y0, Y8, Y4, Y4
	VMINPS       Y4, Y8, Y8
	VPBROADCASTD LANES, Y0
	VPADDD       Y0, Y10, Y10
	VPADDD       Y0, Y11, Y11
	ADDQ         $(4*const_lanes), R12
	ADDQ         $(4*const_lanes), R13
	ADDQ         $(4*const_lanes), DX
	SUBL         $const_lanes, CX
	JGE          round

	VEXTRACTF128 $1, Y8, X0
	VMINPS       X0, X8, X8
	VPSHUFD      $0x4e, X8, X0
	VMINPS       X0, X8, X8
	VPSHUFD      $0xb1, X8, X0
	VMINPS       X0, X8, X8
	VMOVD        X8, AX
	ANDL         $(const_widest-1), AX
	ADDL         choice_first(SI), AX
	MOVL         AX, ret+16(FP)
	VZEROUPPER
	RET

// Registers:
//   R9, R10 the first term of use and their end    R12, R13 where row 0 has this round's periods that are left and entered
//   CX periods still to do    Y4 the sums    Y5 the lanes that count
//
// func shiftAVX2(t *table, it *item, left, entered, count int32) float32
TEXT ·shiftAVX2(SB), NOSPLIT, $0-36
	MOVQ  t+0(FP), DI
	MOVQ  it+8(FP), R8
	TERM(item_uses, R9)
	TERM(item_steps, R10)
	MOVQ  table_cells(DI), AX
	MOVL  left+16(FP), R12
	MOVL  entered+20(FP), R13
	LEAQ  (AX)(R12*4), R12
	LEAQ  (AX)(R13*4), R13
	MOVL  count+24(FP), CX
	VPXOR Y4, Y4, Y4
	VPXOR Y14, Y14, Y14
	CMPQ  R9, R10
	JEQ   done

round:
	VMOVD        CX, X5
	VPBROADCASTD X5, Y5
	VPCMPGTD     numbers<>(SB), Y5, Y5
	MOVQ         R9, BX

use:
	// The two windows may overlap in lanes that do not count, so the first is stored before the second is loaded.
	MOVL         term_row(BX), AX
	VBROADCASTSS term_amount(BX), Y3
	VANDPS       Y5, Y3, Y3
	VMOVUPS      (R12)(AX*4), Y0
	VSUBPS       Y3, Y0, Y0
	VMOVUPS      Y0, (R12)(AX*4)
	VMOVUPS      (R13)(AX*4), Y1
	VADDPS       Y3, Y1, Y3
	VMOVUPS      Y3, (R13)(AX*4)
	DIFFERENCE
	VANDPS       Y5, Y1, Y1
	VADDPS       Y1, Y4, Y4
	ADDQ         $term__size, BX
	CMPQ         BX, R10
	JB           use
	ADDQ         $(4*const_lanes), R12
	ADDQ         $(4*const_lanes), R13
	SUBL         $const_lanes, CX
	JGT          round

done:
	VEXTRACTF128 $1, Y4, X0
	VADDPS       X0, X4, X4
	VPSHUFD      $0x4e, X4, X0
	VADDPS       X0, X4, X4
	VPSHUFD      $0xb1, X4, X0
	VADDPS       X0, X4, X4
	VMOVSS       X4, ret+32(FP)
	VZEROUPPER
	RET
