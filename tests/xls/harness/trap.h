/* SPDX-License-Identifier: Apache-2.0 */
/* What start.S and C share. harness.c asserts the offsets. */
#ifndef XLS_TRAP_H
#define XLS_TRAP_H

#include <core-isa.h>

#define PS_INTLEVEL 0xf
#define PS_EXCM     0x10
#define PS_UM       0x20
#define PS_RING1    0x40
#define PS_NSM_BIT  12
#define PS_NSM      0x1000
#define PS_WOE      0x40000
#define PS_PNSM     0x800000

/* Vectors 2 to 7 are those of the interrupt levels. */
#define VECTOR_DEBUG  XCHAL_DEBUGLEVEL
#define VECTOR_NMI    XCHAL_NMILEVEL
#define VECTOR_KERNEL 8
#define VECTOR_USER   9
#define VECTOR_DOUBLE 10
#define VECTOR_MOVED  16 /* added by the second table, at SECOND_VECBASE */

#define TRAP_VECTOR  0
#define TRAP_PS      4
#define TRAP_EPS     8
#define TRAP_PC      12
#define TRAP_CCOUNT  16
#define TRAP_A2      20
#define TRAP_A3      24
#define TRAP_CAUSE   28
#define TRAP_ADDRESS 32

#endif
