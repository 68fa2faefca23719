//go:build !purego

#include "textflag.h"

// ADD3 adds the bits b and c to sum. The carry replaces b, and is the majority of
// the three, which their sum and two of them determine.
#define ADD3(sum, b, c) \
	VPTERNLOGQ $0x96, c, b, sum \
	VPTERNLOGQ $0xb2, c, sum, b

// ADD2 adds the bits in Z16 to a plane, and leaves the carry there.
#define ADD2(plane) \
	VPXORQ  Z16, plane, plane \
	VPANDNQ Z16, plane, Z16

// ROW loads this strip of the row whose number is at an offset in the list.
#define ROW(offset, to) \
	MOVL      offset(R10), AX \
	IMULQ     BX, AX          \
	VMOVDQU64 (DX)(AX*1), to

// FOUR adds four rows to planes 0 and 1, and leaves the fours in carry.
#define FOUR(offset, carry) \
	ROW(offset, carry)   \
	ROW(offset+4, Z20)   \
	ADD3(Z0, carry, Z20) \
	ROW(offset+8, Z21)   \
	ROW(offset+12, Z22)  \
	ADD3(Z0, Z21, Z22)   \
	ADD3(Z1, carry, Z21)

#define LOAD(plane) \
	VMOVDQU64 (AX), plane \
	ADDQ      BX, AX

#define STORE(plane) \
	VMOVDQU64 plane, (AX) \
	ADDQ      BX, AX

#define UPPER(do) do(Z4); do(Z5); do(Z6); do(Z7); do(Z8); do(Z9); do(Z10); do(Z11); do(Z12); do(Z13); do(Z14); do(Z15)

// func addRowsAVX512(to, from, matrix []uint64, rows []int32, width int)
//
// For each strip of 512 columns, the 16 planes stay in Z0 to Z15.
TEXT ·addRowsAVX512(SB), NOSPLIT, $0-104
	MOVQ to_base+0(FP), DI
	MOVQ from_base+24(FP), SI
	MOVQ matrix_base+48(FP), DX
	MOVQ rows_base+72(FP), R8
	MOVQ rows_len+80(FP), R9
	LEAQ (R8)(R9*4), R9
	MOVQ width+96(FP), BX
	SHLQ $3, BX
	MOVQ BX, CX

strip:
	MOVQ SI, AX
	LOAD(Z0); LOAD(Z1); LOAD(Z2); LOAD(Z3)
	UPPER(LOAD)
	MOVQ R8, R10

sixteen:
	CMPQ R10, R9
	JAE  store
	FOUR(0, Z16)
	FOUR(16, Z17)
	ADD3(Z2, Z16, Z17)
	FOUR(32, Z18)
	FOUR(48, Z19)
	ADD3(Z2, Z18, Z19)
	ADD3(Z3, Z16, Z18)
	UPPER(ADD2)
	ADDQ $64, R10
	JMP  sixteen

store:
	MOVQ DI, AX
	STORE(Z0); STORE(Z1); STORE(Z2); STORE(Z3)
	UPPER(STORE)
	ADDQ $64, DI
	ADDQ $64, SI
	ADDQ $64, DX
	SUBQ $64, CX
	JNZ  strip
	VZEROUPPER
	RET
