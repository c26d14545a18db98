/* SPDX-License-Identifier: Apache-2.0 */
/* Access to special and user registers by number. Boards' assembler macros may use these. */
#ifndef DUET_XTENSA_OPCODES_H
#define DUET_XTENSA_OPCODES_H

#include "registers.h"

/* clang-format off */
.macro sr_read at, sr:vararg
    rsr     \at, \sr
.endm

.macro sr_write at, sr:vararg
    wsr     \at, \sr
.endm

.macro ur_read ar, ur
    rur     \ar, \ur
.endm

.macro ur_write at, ur
    wur     \at, \ur
.endm
/* clang-format on */

#endif
