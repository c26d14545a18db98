/* SPDX-License-Identifier: Apache-2.0 */
/* Special registers and the fields of PS, for C and assembly. */
#ifndef DUET_XTENSA_REGISTERS_H
#define DUET_XTENSA_REGISTERS_H

#define SR_LBEG         0
#define SR_LEND         1
#define SR_LCOUNT       2
#define SR_BR           4
#define SR_LITBASE      5
#define SR_SCOMPARE1    12
#define SR_ACCLO        16
#define SR_ACCHI        17
#define SR_M0           32
#define SR_WINDOWBASE   72
#define SR_WINDOWSTART  73
#define SR_MPUCFG       92
#define SR_IBREAKENABLE 96
#define SR_ATOMCTL      99
#define SR_DDR          104
#define SR_IBREAKA0     128
#define SR_DBREAKA0     144
#define SR_DBREAKC0     160
#define SR_EPC(level)   (176 + (level))
#define SR_DEPC         192
#define SR_EPS(level)   (192 + (level))
#define SR_EXCSAVE(n)   (208 + (n))
#define SR_CPENABLE     224
#define SR_INTERRUPT    226
#define SR_INTSET       226
#define SR_INTCLEAR     227
#define SR_INTENABLE    228
#define SR_PS           230
#define SR_VECBASE      231
#define SR_EXCCAUSE     232
#define SR_DEBUGCAUSE   233
#define SR_CCOUNT       234
#define SR_EXCVADDR     238
#define SR_CCOMPARE0    240
#define SR_MISC0        244

#define UR_THREADPTR 231
#define UR_FCR       232
#define UR_FSR       233

#define PS_INTLEVEL_MASK 0xf
#define PS_EXCM          0x10
#define PS_UM_BIT        5
#define PS_UM            (1 << PS_UM_BIT)
#define PS_RING_SHIFT    6
#define PS_RING_MASK     (3 << PS_RING_SHIFT)
#define PS_OWB_SHIFT     8
#define PS_WOE           0x40000
#define PS_NSM_BIT       12
#define PS_NSM           (1 << PS_NSM_BIT)
#define PS_PNSM_BIT      23
#define PS_PNSM          (1 << PS_PNSM_BIT)

/* What C code needs to be set in PS. */
#ifdef __XTENSA_WINDOWED_ABI__
#define PS_ABI PS_WOE
#else
#define PS_ABI 0
#endif

#define VECBASE_LOCK 1

#define CAUSE_SYSCALL          1
#define CAUSE_LEVEL1_INTERRUPT 4
#define CAUSE_ALLOCA           5
#define CAUSE_DEBUG            64 /* Duet's own: EXCCAUSE has six bits */

/* S32C1I goes to the bus for every kind of memory. */
#define ATOMCTL_DEFAULT 0x15

#ifndef __ASSEMBLER__

#include <stdint.h>

#define SR_READ(number)                                                 \
    __extension__({                                                     \
        uint32_t sr_value_;                                             \
        __asm__ volatile("rsr %0, %1" : "=r"(sr_value_) : "i"(number)); \
        sr_value_;                                                      \
    })

#define SR_WRITE(number, value) \
    __asm__ volatile("wsr %0, %1; rsync" : : "r"((uint32_t)(value)), "i"(number) : "memory")

#endif
#endif
