/* SPDX-License-Identifier: Apache-2.0 */
/* Access to registers that C cannot name: the general ones, and those that the build declares. */
#include <core-isa.h>

#include "registers.h"

.macro each_register special, user, floating
#ifdef DUET_USES_LOOPS
    \special SR_LBEG
    \special SR_LEND
    \special SR_LCOUNT
#endif
#ifdef DUET_USES_MAC16
    .irp sr, SR_ACCLO, SR_ACCHI, SR_M0, SR_M0+1, SR_M0+2, SR_M0+3
    \special \sr
    .endr
#endif
#ifdef DUET_USES_BOOLEANS
    \special SR_BR
#endif
#ifdef DUET_USES_SCOMPARE1
    \special SR_SCOMPARE1
#endif
#ifdef DUET_USES_THREADPTR
    \user UR_THREADPTR
#endif
#ifdef DUET_USES_FPU
    \user UR_FCR
    \user UR_FSR
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    \floating \n
    .endr
#endif
.endm

/* Every register has eight bytes at a2, which moves on. */
.macro load_special sr
    l32i    a3, a2, 0
    wsr     a3, \sr
    addi    a2, a2, 8
.endm

.macro load_user ur
    l32i    a3, a2, 0
    wur     a3, \ur
    addi    a2, a2, 8
.endm

.macro load_floating n
#if XCHAL_HAVE_DFP
    ldi     f\n, a2, 0
#else
    lsi     f\n, a2, 0
#endif
    addi    a2, a2, 8
.endm

.macro store_special sr
    rsr     a3, \sr
    s32i    a3, a2, 0
    addi    a2, a2, 8
.endm

.macro store_user ur
    rur     a3, \ur
    s32i    a3, a2, 0
    addi    a2, a2, 8
.endm

.macro store_floating n
#if XCHAL_HAVE_DFP
    sdi     f\n, a2, 0
#else
    ssi     f\n, a2, 0
#endif
    addi    a2, a2, 8
.endm

/* Both give the function 32 bytes at a1, in either ABI. */
.macro enter
#ifdef __XTENSA_WINDOWED_ABI__
    entry   a1, 64
#else
    addi    a1, a1, -32
#endif
.endm

.macro leave
#ifdef __XTENSA_WINDOWED_ABI__
    retw
#else
    addi    a1, a1, 32
    ret
#endif
.endm

    .text
    .global load_optional_registers, store_optional_registers, hold_general_registers

/* void load_optional_registers(const uint64_t *values); */
    .balign 4
load_optional_registers:
    enter
    each_register load_special, load_user, load_floating
    isync
    leave

/* uint64_t *store_optional_registers(uint64_t *values); returns the end. */
    .balign 4
store_optional_registers:
    enter
    each_register store_special, store_user, store_floating
    leave

/*
 * uint32_t hold_general_registers(uint32_t seed, uint32_t rounds);
 * Derives a0, a4-a15 and SAR from the seed, spins, and returns 0 if they are unchanged.
 */
    .balign 4
hold_general_registers:
    enter
    .irp n, 12, 13, 14, 15
    s32i    a\n, a1, 4 * (\n - 11)
    .endr
    s32i    a0, a1, 0
    ssr     a2
    .irp n, 0, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    addi    a\n, a2, \n + 1
    .endr
1:  addi    a3, a3, -1
    bnez    a3, 1b
    .irp n, 0, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
    addi    a\n, a\n, -(\n + 1)
    xor     a\n, a\n, a2
    or      a3, a3, a\n
    .endr
    rsr.sar a4
    extui   a2, a2, 0, 5
    xor     a2, a2, a4
    or      a2, a2, a3
    .irp n, 12, 13, 14, 15
    l32i    a\n, a1, 4 * (\n - 11)
    .endr
    l32i    a0, a1, 0
    leave
