/* SPDX-License-Identifier: Apache-2.0 */
/* Loading and dumping a struct state. It shares no sequence with the monitor that it checks. */
#include "registers.h"
#include "state.h"

/* AT_<name> is the offset of each special register. */
    .set    STATE_ENDING, STATE_SPECIAL
#define PLACE(name, number, junk, promise) \
    .set AT_##name, STATE_ENDING; .set STATE_ENDING, STATE_ENDING + 4;
    REGISTER_TABLE(PLACE)
    SPECIAL_TABLE(PLACE)
    .set    STATE_SIZE, (STATE_ENDING + 4 + 7) / 8 * 8

.macro routine name
    .global \name
\name:
.endm

.macro load_row at, number, wanted, base, scratch
    .if \wanted
    l32i    \scratch, \base, \at
    .if \number < USER_REGISTER
    wsr     \scratch, \number
    .else
    wur     \scratch, \number-USER_REGISTER
    .endif
    .endif
.endm

.macro dump_row at, number, wanted, base, scratch
    .if \wanted
    .if \number < USER_REGISTER
    rsr     \scratch, \number
    .else
    rur     \scratch, \number-USER_REGISTER
    .endif
    s32i    \scratch, \base, \at
    .endif
.endm

/* Applies load_row or dump_row to the registers with one of the promises. CPENABLE must be set. */
#define VISIT(name, number, junk, promise) \
    .set .Lwanted, (promise) & (\promises); \row AT_##name, number, .Lwanted, \base, \scratch;
.macro each_register row, promises, base, scratch
    REGISTER_TABLE(VISIT)
.endm

.macro each_float instruction, base
#if XCHAL_HAVE_FP
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    \instruction f\n, \base, STATE_F + 8 * \n
    .endr
#endif
.endm

.macro each_address instruction, base, first, numbers:vararg
    .irp n, \numbers
    \instruction a\n, \base, STATE_A + 4 * (\first + \n)
    .endr
.endm
