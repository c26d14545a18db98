/* SPDX-License-Identifier: Apache-2.0 */
/* The options of QEMU's de212 core that Duet reads, under Cadence's names. */
#ifndef XTENSA_CORE_CONFIGURATION_H
#define XTENSA_CORE_CONFIGURATION_H

#define XCHAL_HAVE_BE           0
#define XCHAL_HAVE_XEA2         1
#define XCHAL_HAVE_VECBASE      1
#define XCHAL_HAVE_WINDOWED     1
#define XCHAL_NUM_AREGS         32
#define XCHAL_HAVE_NSA          1
#define XCHAL_HAVE_DENSITY      1
#define XCHAL_HAVE_L32R         1
#define XCHAL_HAVE_ABS          1
#define XCHAL_HAVE_ADDX         1
#define XCHAL_HAVE_MINMAX       1
#define XCHAL_HAVE_SEXT         1
#define XCHAL_HAVE_CLAMPS       1
#define XCHAL_HAVE_MUL16        1
#define XCHAL_HAVE_MUL32_HIGH   0
#define XCHAL_HAVE_RELEASE_SYNC 1
#define XCHAL_HAVE_MUL32        1
#define XCHAL_HAVE_DIV32        1
#define XCHAL_HAVE_S32C1I       1
#define XCHAL_HAVE_LOOPS        1
#define XCHAL_HAVE_MAC16        1
#define XCHAL_HAVE_BOOLEANS     0
#define XCHAL_HAVE_THREADPTR    0
#define XCHAL_HAVE_CP           0
#define XCHAL_HAVE_FP           0
#define XCHAL_HAVE_DFP          0
#define XCHAL_NUM_MISC_REGS     2

#define XCHAL_HAVE_DEBUG 1
#define XCHAL_DEBUGLEVEL 6
#define XCHAL_NUM_IBREAK 2
#define XCHAL_NUM_DBREAK 2

#define XCHAL_NUM_INTERRUPTS   22
#define XCHAL_NUM_INTLEVELS    6
#define XCHAL_EXCM_LEVEL       3
#define XCHAL_HAVE_NMI         1
#define XCHAL_NMILEVEL         7
#define XCHAL_NUM_TIMERS       3
#define XCHAL_TIMER0_INTERRUPT 6
#define XCHAL_TIMER1_INTERRUPT 10

#define XCHAL_INTLEVEL1_MASK            0x001f80ff
#define XCHAL_INTLEVEL2_MASK            0x00000100
#define XCHAL_INTLEVEL3_MASK            0x00200e00
#define XCHAL_INTTYPE_MASK_SOFTWARE     0x00000880
#define XCHAL_INTTYPE_MASK_EXTERN_EDGE  0x003f8000
#define XCHAL_INTTYPE_MASK_EXTERN_LEVEL 0x0000133f

#define XCHAL_INTLEVEL2_VECOFS 0x180
#define XCHAL_INTLEVEL3_VECOFS 0x1c0
#define XCHAL_INTLEVEL4_VECOFS 0x200
#define XCHAL_INTLEVEL5_VECOFS 0x240
#define XCHAL_INTLEVEL6_VECOFS 0x280
#define XCHAL_INTLEVEL7_VECOFS 0x2c0
#define XCHAL_KERNEL_VECOFS    0x300
#define XCHAL_USER_VECOFS      0x340
#define XCHAL_DOUBLEEXC_VECOFS 0x3c0

#endif
