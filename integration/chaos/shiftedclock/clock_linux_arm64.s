#include "textflag.h"

TEXT ·shiftedClockGettime(SB), NOSPLIT, $0-8
	MOVD $shifted<>(SB), R0
	MOVD R0, ret+0(FP)
	RET

// R0 names the clock, 0 for the wall clock. R1 points to the answer, which begins with the seconds.
TEXT shifted<>(SB), NOSPLIT|NOFRAME, $0
	MOVD ·trueClockGettime(SB), R2
	CBZW R0, wall
	JMP  (R2)

wall:
	STP.W (R1, R30), -16(RSP)
	CALL  (R2)
	LDP.P 16(RSP), (R1, R30)
	MOVD  ·seconds(SB), R2
	MOVD  (R2), R2
	MOVD  (R1), R3
	ADD   R2, R3
	MOVD  R3, (R1)
	RET
