//go:build !purego

#include "textflag.h"
#include "go_asm.h"

// 32 set bytes, then 32 clear ones: a load at 32-d gives a mask of d periods.
DATA ramp<>+0(SB)/8, $-1
DATA ramp<>+8(SB)/8, $-1
DATA ramp<>+16(SB)/8, $-1
DATA ramp<>+24(SB)/8, $-1
GLOBL ramp<>(SB), RODATA|NOPTR, $64

// Registers of both functions:
//   SI next place in the list    DI starts        R8 use
//   R9 the task's record         R10 its first demand, R11 the end of its demands
//   R12 its duration             AX its start     R13 its index

// TASK loads the next task of the list from the call in DX.
#define TASK(end) \
	MOVL (SI), R13; \
	MOVQ R13, R9; \
	SHLQ $5, R9; \
	ADDQ vectorCall_tasks(DX), R9; \
	MOVL vectorTask_duration(R9), R12; \
	MOVL vectorTask_firstDemand(R9), R10; \
	MOVL end(R9), R11; \
	SHLQ $4, R10; \
	SHLQ $4, R11; \
	ADDQ vectorCall_demands(DX), R10; \
	ADDQ vectorCall_demands(DX), R11

// BOOK adds the task's demands, of which it has at least one, from period AX on.
#define BOOK(loop) \
	LEAQ ramp<>+32(SB), BX; \
	SUBQ R12, BX; \
	VMOVDQU (BX), Y0; \
loop: \
	MOVL vectorDemand_row(R10), BX; \
	ADDQ R8, BX; \
	VPBROADCASTD vectorDemand_amount(R10), Y1; \
	VPAND Y0, Y1, Y1; \
	VPADDB (BX)(AX*1), Y1, Y1; \
	VMOVDQU Y1, (BX)(AX*1); \
	ADDQ $16, R10; \
	CMPQ R10, R11; \
	JB loop

// LINK raises AX to what the link at offset(BX) requires.
#define LINK(offset) \
	MOVL offset(BX), R14; \
	MOVL (DI)(R14*4), R14; \
	ADDL (offset+4)(BX), R14; \
	CMPL R14, AX; \
	CMOVLGT R14, AX

// SHORTEN shortens every run of set bits in BX by the task's i-th shift.
#define SHORTEN(i) \
	MOVBLZX (vectorTask_shifts+i)(R9), CX; \
	SHRXQ CX, BX, CX; \
	ANDQ CX, BX

// func placeAVX2(call *vectorCall) int32
TEXT ·placeAVX2(SB), NOSPLIT, $8-12
	MOVQ call+0(FP), DX
	MOVQ vectorCall_list(DX), SI
	MOVQ vectorCall_count(DX), AX
	LEAQ (SI)(AX*4), AX
	MOVQ AX, end-8(SP)
	MOVQ vectorCall_starts(DX), DI
	MOVQ vectorCall_use(DX), R8
	XORL R15, R15 // the last finish
	VPXOR Y7, Y7, Y7

task:
	TASK(vectorTask_searchEnd)
	MOVQ vectorCall_release(DX), AX
	MOVL (AX)(R13*4), AX
	MOVQ vectorCall_links(DX), R14
	MOVL vectorTask_firstLink(R9), BX
	MOVL vectorTask_endLink(R9), CX
	LEAQ (R14)(BX*8), BX
	LEAQ (R14)(CX*8), CX

links:
	LINK(0)
	LINK(8)
	LINK(16)
	ADDQ $24, BX
	CMPQ BX, CX
	JB   links
	CMPQ R10, R11
	JEQ  placed

scan:
	// Y0 and Y1 become nonzero in each of the 64 periods from AX on in which some resource lacks room.
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1
	MOVQ  R10, CX

compare:
	MOVL         vectorDemand_row(CX), BX
	ADDQ         R8, BX
	VPBROADCASTD vectorDemand_room(CX), Y2
	VMOVDQU      (BX)(AX*1), Y3
	VMOVDQU      32(BX)(AX*1), Y4
	VPSUBUSB     Y2, Y3, Y3
	VPSUBUSB     Y2, Y4, Y4
	VPOR         Y3, Y0, Y0
	VPOR         Y4, Y1, Y1
	ADDQ         $16, CX
	CMPQ         CX, R11
	JB           compare

	VPCMPEQB  Y7, Y0, Y0
	VPCMPEQB  Y7, Y1, Y1
	VPMOVMSKB Y0, BX
	VPMOVMSKB Y1, CX
	SHLQ      $32, CX
	ORQ       CX, BX
	SHORTEN(0)
	SHORTEN(1)
	SHORTEN(2)
	SHORTEN(3)
	SHORTEN(4)
	JNE       found
	ADDQ      $65, AX // go on from the first start that this window could not judge
	SUBQ      R12, AX
	JMP       scan

found:
	TZCNTQ BX, BX
	ADDQ   BX, AX
	BOOK(add)

placed:
	MOVL    AX, (DI)(R13*4)
	ADDL    R12, AX
	CMPL    AX, R15
	CMOVLGT AX, R15
	ADDQ    $4, SI
	CMPQ    SI, end-8(SP)
	JB      task
	VZEROUPPER
	MOVL    R15, ret+8(FP)
	RET

// func bookAVX2(call *vectorCall)
TEXT ·bookAVX2(SB), NOSPLIT, $0-8
	MOVQ call+0(FP), DX
	MOVQ vectorCall_list(DX), SI
	MOVQ vectorCall_count(DX), AX
	LEAQ (SI)(AX*4), R15
	MOVQ vectorCall_starts(DX), DI
	MOVQ vectorCall_use(DX), R8

task:
	TASK(vectorTask_endDemand)
	CMPQ R10, R11
	JEQ  next
	MOVL (DI)(R13*4), AX
	BOOK(add)

next:
	ADDQ $4, SI
	CMPQ SI, R15
	JB   task
	VZEROUPPER
	RET
