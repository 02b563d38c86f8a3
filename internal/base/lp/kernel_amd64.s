//go:build !purego

#include "textflag.h"

// func dotAVX2(x, y []float64) float64
TEXT ·dotAVX2(SB), NOSPLIT, $0-56
	MOVQ   x_base+0(FP), SI
	MOVQ   x_len+8(FP), CX
	MOVQ   y_base+24(FP), DI
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3

sixteen:
	CMPQ        CX, $16
	JLT         four
	VMOVUPD     (SI), Y4
	VMOVUPD     32(SI), Y5
	VMOVUPD     64(SI), Y6
	VMOVUPD     96(SI), Y7
	VFMADD231PD (DI), Y4, Y0
	VFMADD231PD 32(DI), Y5, Y1
	VFMADD231PD 64(DI), Y6, Y2
	VFMADD231PD 96(DI), Y7, Y3
	ADDQ        $128, SI
	ADDQ        $128, DI
	SUBQ        $16, CX
	JMP         sixteen

four:
	CMPQ        CX, $4
	JLT         fold
	VMOVUPD     (SI), Y4
	VFMADD231PD (DI), Y4, Y0
	ADDQ        $32, SI
	ADDQ        $32, DI
	SUBQ        $4, CX
	JMP         four

fold:
	VADDPD       Y1, Y0, Y0
	VADDPD       Y3, Y2, Y2
	VADDPD       Y2, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPD       X1, X0, X0
	VHADDPD      X0, X0, X0

one:
	TESTQ       CX, CX
	JEQ         done
	VMOVSD      (SI), X4
	VFMADD231SD (DI), X4, X0
	ADDQ        $8, SI
	ADDQ        $8, DI
	DECQ        CX
	JMP         one

done:
	VMOVSD X0, ret+48(FP)
	VZEROUPPER
	RET

// func addScaledAVX2(y []float64, a float64, x []float64)
TEXT ·addScaledAVX2(SB), NOSPLIT, $0-56
	MOVQ         y_base+0(FP), DI
	MOVQ         y_len+8(FP), CX
	VBROADCASTSD a+24(FP), Y0
	MOVQ         x_base+32(FP), SI

eight:
	CMPQ        CX, $8
	JLT         one
	VMOVUPD     (DI), Y1
	VMOVUPD     32(DI), Y2
	VFMADD231PD (SI), Y0, Y1
	VFMADD231PD 32(SI), Y0, Y2
	VMOVUPD     Y1, (DI)
	VMOVUPD     Y2, 32(DI)
	ADDQ        $64, SI
	ADDQ        $64, DI
	SUBQ        $8, CX
	JMP         eight

one:
	TESTQ       CX, CX
	JEQ         done
	VMOVSD      (DI), X1
	VFMADD231SD (SI), X0, X1
	VMOVSD      X1, (DI)
	ADDQ        $8, SI
	ADDQ        $8, DI
	DECQ        CX
	JMP         one

done:
	VZEROUPPER
	RET

// ACCUMULATE adds the twelve rows in Y12 to Y14, times one of the top four, to a column of the tile.
#define ACCUMULATE(offset, s0, s1, s2) \
	VBROADCASTSD offset(BX), Y15; \
	VFMADD231PD  Y12, Y15, s0;    \
	VFMADD231PD  Y13, Y15, s1;    \
	VFMADD231PD  Y14, Y15, s2

// ADJACENT subtracts four sums from a column, at AX and the three rows after it.
#define ADJACENT(column, sums) \
	VMOVUPD (column)(AX*8), Y12; \
	VSUBPD  sums, Y12, Y12;      \
	VMOVUPD Y12, (column)(AX*8)

// SCATTERED subtracts four sums from a column, at rows AX, BX, CX and DX.
#define SCATTERED(column, sums) \
	VMOVSD       (column)(AX*8), X12;      \
	VMOVHPD      (column)(BX*8), X12, X12; \
	VMOVSD       (column)(CX*8), X13;      \
	VMOVHPD      (column)(DX*8), X13, X13; \
	VINSERTF128  $1, X13, Y12, Y12;        \
	VSUBPD       sums, Y12, Y12;           \
	VEXTRACTF128 $1, Y12, X13;             \
	VMOVLPD      X12, (column)(AX*8);      \
	VMOVHPD      X12, (column)(BX*8);      \
	VMOVLPD      X13, (column)(CX*8);      \
	VMOVHPD      X13, (column)(DX*8)

// STORE subtracts four rows of the tile. Places rise, except that the last may
// be repeated, so the rows are adjacent if the last two differ and it is 3 beyond the first.
#define STORE(s0, s1, s2, s3, apart, stored) \
	MOVL (DI), AX;      \
	MOVL 8(DI), CX;     \
	MOVL 12(DI), DX;    \
	LEAQ 3(AX), BX;     \
	CMPQ BX, DX;        \
	JNE  apart;         \
	CMPQ CX, DX;        \
	JEQ  apart;         \
	ADJACENT(R8, s0);   \
	ADJACENT(R9, s1);   \
	ADJACENT(R10, s2);  \
	ADJACENT(R11, s3);  \
	JMP  stored;        \
apart:                  \
	MOVL 4(DI), BX;     \
	SCATTERED(R8, s0);  \
	SCATTERED(R9, s1);  \
	SCATTERED(R10, s2); \
	SCATTERED(R11, s3); \
stored:                 \
	ADDQ $16, DI;       \
	SUBQ $4, R13;       \
	JLE  done

// func subtractProductAVX2(columns *[4][]float64, places *int32, a *float64, stride, height, depth int)
TEXT ·subtractProductAVX2(SB), NOSPLIT, $0-48
	MOVQ columns+0(FP), AX
	MOVQ (AX), R8
	MOVQ 24(AX), R9
	MOVQ 48(AX), R10
	MOVQ 72(AX), R11
	MOVQ places+8(FP), DI
	MOVQ a+16(FP), SI
	MOVQ stride+24(FP), R12
	SHLQ $3, R12
	MOVQ height+32(FP), R13

tile:
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	VXORPD Y4, Y4, Y4
	VXORPD Y5, Y5, Y5
	VXORPD Y6, Y6, Y6
	VXORPD Y7, Y7, Y7
	VXORPD Y8, Y8, Y8
	VXORPD Y9, Y9, Y9
	VXORPD Y10, Y10, Y10
	VXORPD Y11, Y11, Y11
	MOVQ   SI, AX
	MOVQ   a+16(FP), BX
	MOVQ   depth+40(FP), CX

column:
	VMOVUPD (AX), Y12
	VMOVUPD 32(AX), Y13
	VMOVUPD 64(AX), Y14
	ACCUMULATE(0, Y0, Y4, Y8)
	ACCUMULATE(8, Y1, Y5, Y9)
	ACCUMULATE(16, Y2, Y6, Y10)
	ACCUMULATE(24, Y3, Y7, Y11)
	ADDQ    R12, AX
	ADDQ    R12, BX
	DECQ    CX
	JNE     column

	STORE(Y0, Y1, Y2, Y3, apart0, stored0)
	STORE(Y4, Y5, Y6, Y7, apart1, stored1)
	STORE(Y8, Y9, Y10, Y11, apart2, stored2)
	ADDQ $96, SI
	JMP  tile

done:
	VZEROUPPER
	RET
