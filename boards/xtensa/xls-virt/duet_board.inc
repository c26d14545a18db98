/* SPDX-License-Identifier: Apache-2.0 */
/* What the monitor's assembly needs from the board. */
#include "devices.h"

/* Makes the NMI fire once, `counts` from now. Changes only `scratch`. */
.macro board_guard_start counts, scratch
    movi    \scratch, GUARD_CHANNEL
    s32i    \counts, \scratch, CHANNEL_DELAY
.endm

.macro board_guard_stop scratch
    movi    \scratch, GUARD_CHANNEL
    s32i    \scratch, \scratch, CHANNEL_STOP
.endm

/* Wipes the core's custom state, which S-World never uses. `zero` holds 0. */
.macro board_wipe_custom_state zero
    wur.expstate \zero
    wsr.eraccess \zero
.endm
