/* SPDX-License-Identifier: Apache-2.0 */

.macro board_guard_start counts, scratch
    movi    \scratch, CHANNEL(5)
    s32i    \counts, \scratch, 4
.endm

.macro board_guard_stop scratch
    movi    \scratch, CHANNEL(5)
    s32i    \scratch, \scratch, 8
.endm

/* With the two macros that Duet's own boards use for registers that the assembler lacks. */
.macro board_wipe_custom_state zero
    ur_write \zero, 230
    sr_write \zero, 95
.endm
