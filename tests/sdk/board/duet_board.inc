/* SPDX-License-Identifier: Apache-2.0 */
#include "peripherals.h"

.macro board_guard_start counts, scratch
    movi    \scratch, GUARD_DELAY
    s32i    \counts, \scratch, 0
.endm

.macro board_guard_stop scratch
    movi    \scratch, GUARD_STOP
    s32i    \scratch, \scratch, 0
.endm

.macro board_wipe_custom_state zero
    ur_write \zero, 230
.endm
