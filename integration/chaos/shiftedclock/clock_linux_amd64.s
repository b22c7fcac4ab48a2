#include "textflag.h"

TEXT ·shiftedClockGettime(SB), NOSPLIT, $0-8
	LEAQ shifted<>(SB), AX
	MOVQ AX, ret+0(FP)
	RET

// DI names the clock, 0 for the wall clock. SI points to the answer, which begins with the seconds.
TEXT shifted<>(SB), NOSPLIT|NOFRAME, $0
	MOVQ  ·trueClockGettime(SB), AX
	TESTL DI, DI
	JEQ   wall
	JMP   AX

wall:
	PUSHQ SI
	CALL  AX
	POPQ  SI
	MOVQ  ·seconds(SB), CX
	MOVQ  (CX), CX
	ADDQ  CX, (SI)
	RET
