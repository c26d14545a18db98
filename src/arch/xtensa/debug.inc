/* SPDX-License-Identifier: Apache-2.0 */
/* The debug option's breakpoints. */
#include <core-isa.h>

/* `zero` holds 0. An isync must follow. */
.macro disarm_breakpoints zero
    .if XCHAL_NUM_IBREAK
    wsr.ibreakenable \zero
    .endif
    .irp n, 0, 1
    .if \n < XCHAL_NUM_DBREAK
    wsr.dbreakc\n \zero
    .endif
    .endr
.endm
