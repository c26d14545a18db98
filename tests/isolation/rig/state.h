/* SPDX-License-Identifier: Apache-2.0 */
/* The core's whole state, as the tests load and dump it. For C and assembly, in both worlds. */
#ifndef ISOLATION_STATE_H
#define ISOLATION_STATE_H

#include "core.h"

/* What the monitor promises the guest about a register. */
#define ABSENT   0  /* nothing: this core has no such register */
#define KEPT     1  /* its own value */
#define OPTIONAL 2  /* the same, though secure code that declares it uses it too */
#define SCRUBBED 4  /* zero, or a value that came from the guest */
#define DISARMED 8  /* its own value or zero */
#define FIXED    16 /* S-World's value, which it cannot change */
#define LIVE     32 /* nothing: the core itself changes it */

#define USER_REGISTER 256 /* added to the number of one */

/* ROW(name, number, the bits that a test may fill with junk, promise) */
/* clang-format off */
#define REGISTER_TABLE(ROW)                                                 \
    ROW(LBEG,         0,   0xffffffff, OPTIONAL * XCHAL_HAVE_LOOPS)         \
    ROW(LEND,         1,   0xffffffff, OPTIONAL * XCHAL_HAVE_LOOPS)         \
    ROW(LCOUNT,       2,   0xffffffff, OPTIONAL * XCHAL_HAVE_LOOPS)         \
    ROW(SAR,          3,   0x1f,       KEPT)                                \
    ROW(BR,           4,   0xffff,     OPTIONAL * XCHAL_HAVE_BOOLEANS)      \
    ROW(SCOMPARE1,    12,  0xffffffff, OPTIONAL)                            \
    ROW(ACCLO,        16,  0xffffffff, OPTIONAL * XCHAL_HAVE_MAC16)         \
    ROW(ACCHI,        17,  0x7f,       OPTIONAL * XCHAL_HAVE_MAC16)         \
    ROW(M0,           32,  0xffffffff, OPTIONAL * XCHAL_HAVE_MAC16)         \
    ROW(M1,           33,  0xffffffff, OPTIONAL * XCHAL_HAVE_MAC16)         \
    ROW(M2,           34,  0xffffffff, OPTIONAL * XCHAL_HAVE_MAC16)         \
    ROW(M3,           35,  0xffffffff, OPTIONAL * XCHAL_HAVE_MAC16)         \
    ROW(WINDOWSTART,  73,  ALL_FRAMES, KEPT)                                \
    ROW(MPUENB,       90,  0,          FIXED)                               \
    ROW(MPUCFG,       92,  0,          FIXED)                               \
    ROW(ERACCESS,     95,  0xffff,     KEPT)                                \
    ROW(MEMCTL,       97,  0,          KEPT)                                \
    ROW(ATOMCTL,      99,  0x3f,       OPTIONAL)                            \
    ROW(DDR,          104, 0xffffffff, KEPT * XCHAL_HAVE_OCD)               \
    ROW(IBREAKA0,     128, 0xffffffff, KEPT)                                \
    ROW(IBREAKA1,     129, 0xffffffff, KEPT)                                \
    ROW(IBREAKENABLE, 96,  0,          DISARMED)                            \
    ROW(DBREAKA0,     144, 0xffffffff, KEPT)                                \
    ROW(DBREAKA1,     145, 0xffffffff, KEPT)                                \
    ROW(DBREAKC0,     160, 0,          DISARMED)                            \
    ROW(DBREAKC1,     161, 0,          DISARMED)                            \
    ROW(EPC1,         177, 0,          KEPT)                                \
    ROW(EPC2,         178, 0xffffffff, SCRUBBED)                            \
    ROW(EPC3,         179, 0xffffffff, SCRUBBED)                            \
    ROW(EPC4,         180, 0xffffffff, SCRUBBED)                            \
    ROW(EPC5,         181, 0xffffffff, SCRUBBED)                            \
    ROW(EPC6,         182, 0xffffffff, SCRUBBED * HAS_LEVEL(6))             \
    ROW(EPC7,         183, 0xffffffff, SCRUBBED * HAS_LEVEL(7))             \
    ROW(DEPC,         192, 0xffffffff, KEPT)                                \
    ROW(EPS2,         194, 0xffffffff, SCRUBBED)                            \
    ROW(EPS3,         195, 0xffffffff, SCRUBBED)                            \
    ROW(EPS4,         196, 0xffffffff, SCRUBBED)                            \
    ROW(EPS5,         197, 0xffffffff, SCRUBBED)                            \
    ROW(EPS6,         198, 0xffffffff, SCRUBBED * HAS_LEVEL(6))             \
    ROW(EPS7,         199, 0xffffffff, SCRUBBED * HAS_LEVEL(7))             \
    ROW(EXCSAVE1,     209, 0xffffffff, KEPT)                                \
    ROW(EXCSAVE2,     210, 0xffffffff, SCRUBBED)                            \
    ROW(EXCSAVE3,     211, 0xffffffff, SCRUBBED)                            \
    ROW(EXCSAVE4,     212, 0xffffffff, SCRUBBED)                            \
    ROW(EXCSAVE5,     213, 0xffffffff, SCRUBBED)                            \
    ROW(EXCSAVE6,     214, 0xffffffff, SCRUBBED * HAS_LEVEL(6))             \
    ROW(EXCSAVE7,     215, 0xffffffff, SCRUBBED * HAS_LEVEL(7))             \
    ROW(INTENABLE,    228, 0,          LIVE)                                \
    ROW(VECBASE,      231, 0,          FIXED * XCHAL_HAVE_VECBASE)          \
    ROW(EXCCAUSE,     232, 0x3f,       KEPT)                                \
    ROW(DEBUGCAUSE,   233, 0,          LIVE)                                \
    ROW(CCOUNT,       234, 0,          LIVE)                                \
    ROW(ICOUNT,       236, 0,          LIVE)                                \
    ROW(ICOUNTLEVEL,  237, 0,          DISARMED)                            \
    ROW(EXCVADDR,     238, 0xffffffff, KEPT)                                \
    ROW(CCOMPARE0,    240, 0,          KEPT)                                \
    ROW(CCOMPARE1,    241, 0,          KEPT)                                \
    ROW(CCOMPARE2,    242, 0,          KEPT * HAS_TIMER(2))                 \
    ROW(MISC0,        244, 0xffffffff, KEPT)                                \
    ROW(EXPSTATE,     486, 0xffffffff, KEPT)                                \
    ROW(THREADPTR,    487, 0xffffffff, OPTIONAL)                            \
    ROW(FCR,          488, 0x3,        OPTIONAL * XCHAL_HAVE_FP)            \
    ROW(FSR,          489, 0xf80,      OPTIONAL * XCHAL_HAVE_FP)

/* These need an order or an instruction of their own. MISC1 is the dump's scratch register. */
#define SPECIAL_TABLE(ROW)                                                  \
    ROW(WINDOWBASE,   72,  FRAMES - 1, KEPT)                                \
    ROW(CPENABLE,     224, 0xff,       KEPT * XCHAL_HAVE_CP)                \
    ROW(INTERRUPT,    226, 0,          LIVE)                                \
    ROW(PS,           230, 0,          KEPT)                                \
    ROW(MISC1,        245, 0,          LIVE)
/* clang-format on */

#define STATE_F       0
#define STATE_A       128
#define STATE_SPECIAL (STATE_A + 4 * XCHAL_NUM_AREGS)

/* How a routine of the guest's came to dump its state. */
#define ENDED_PLAINLY      1
#define ENDED_IN_INTERRUPT 2
#define ENDED_IN_EXCEPTION 3

#ifndef __ASSEMBLER__

#include <stdint.h>

#define SLOT_NAME(name, number, junk, promise) name,
enum {
    REGISTER_TABLE(SLOT_NAME) SPECIAL_TABLE(SLOT_NAME) SLOTS
};

struct state {
    uint32_t f[32];              /* the halves of the 16 FPU registers */
    uint32_t a[XCHAL_NUM_AREGS]; /* from a0 of the present register window on */
    uint32_t special[SLOTS];
    uint32_t ending;
} __attribute__((aligned(8)));

#endif
#endif
