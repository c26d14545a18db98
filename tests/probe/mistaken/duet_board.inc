/* SPDX-License-Identifier: Apache-2.0 */
/* The guard's timer is not the one that is wired to the NMI. */
#include "devices.h"

.macro board_guard_start counts, scratch
    movi    \scratch, SPARE_CHANNEL
    s32i    \counts, \scratch, CHANNEL_DELAY
.endm

.macro board_guard_stop scratch
    movi    \scratch, SPARE_CHANNEL
    s32i    \scratch, \scratch, CHANNEL_STOP
.endm
