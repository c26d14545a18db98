/* SPDX-License-Identifier: Apache-2.0 */
/* The numbers in docs/xls.md, written out again so that the tests share nothing with Duet. */
#ifndef XLS_MACHINE_H
#define XLS_MACHINE_H

#include <stdint.h>

#define WORD(address) (*(volatile uint32_t *)(address))
#define BIT(n)        (1u << (n))

#define SECURE_BASE    0x40000000u
#define SECURE_END     0x50000000u
#define SECURE_ROM     0x40000000u
#define RESET_VECBASE  0x40000400u
#define SECOND_VECBASE 0x40000800u
#define SECURE_RAM     0x40100000u
#define SECURE_WINDOW  0x41000000u
#define SECURE_CONSOLE 0x42000000u
#define TIMER          0x42001000u
#define LATCH          0x42002000u
#define XS_RECEIVER    0x42003000u
#define AS_DOORBELL    0x42004000u
#define RANDOM         0x42005000u
#define POWER          0x42006000u
#define GUEST_STORE    0x50000000u
#define NORMAL_RAM     0x60000000u
#define WINDOW_VECBASE 0x60000400u
#define LOCAL_RAM      0x61000000u
#define NORMAL_WINDOW  0x62000000u
#define NORMAL_CONSOLE 0x63000000u
#define XS_SENDER      0x63001000u
#define AN_DOORBELL    0x63002000u

#define TIMER_COUNT_LO   (TIMER + 0)
#define TIMER_COUNT_HI   (TIMER + 4)
#define TIMER_COMPARE(n) (TIMER + 0x20 + 0x10 * (n))
#define TIMER_DELAY(n)   (TIMER_COMPARE(n) + 4)
#define TIMER_STOP(n)    (TIMER_COMPARE(n) + 8)
#define LATCH_SET        (LATCH + 0)
#define LATCH_CLEAR      (LATCH + 4)
#define DOORBELL_RING    0
#define DOORBELL_PENDING 4

#define CHANNEL_GUARD 5
#define NSWRDIS       BIT(30)

enum cause {
    CAUSE_ILLEGAL = 0,
    CAUSE_SYSCALL = 1,
    CAUSE_LOAD_STORE = 3,
    CAUSE_LEVEL1 = 4,
    CAUSE_DIVIDE = 6,
    CAUSE_PRIVILEGED = 8,
    CAUSE_UNALIGNED = 9,
    CAUSE_FETCH_BUS = 14,
    CAUSE_DATA_BUS = 15,
    CAUSE_FETCH_PROHIBITED = 20,
    CAUSE_LOAD_PROHIBITED = 28,
    CAUSE_STORE_PROHIBITED = 29,
};

enum special_register {
    SR_LBEG = 0,
    SR_LEND = 1,
    SR_LCOUNT = 2,
    SR_SAR = 3,
    SR_BR = 4,
    SR_SCOMPARE1 = 12,
    SR_ACCLO = 16,
    SR_M0 = 32,
    SR_WINDOWBASE = 72,
    SR_WINDOWSTART = 73,
    SR_PTEVADDR = 83,
    SR_MPUENB = 90,
    SR_MPUCFG = 92,
    SR_IBREAKENABLE = 96,
    SR_ATOMCTL = 99,
    SR_DDR = 104,
    SR_IBREAKA0 = 128,
    SR_DBREAKA0 = 144,
    SR_DBREAKC0 = 160,
    SR_EPC1 = 177,
    SR_DEPC = 192,
    SR_EPS2 = 194,
    SR_EXCSAVE1 = 209,
    SR_CPENABLE = 224,
    SR_INTSET = 226,
    SR_INTCLEAR = 227,
    SR_INTENABLE = 228,
    SR_PS = 230,
    SR_VECBASE = 231,
    SR_EXCCAUSE = 232,
    SR_DEBUGCAUSE = 233,
    SR_CCOUNT = 234,
    SR_ICOUNT = 236,
    SR_ICOUNTLEVEL = 237,
    SR_EXCVADDR = 238,
    SR_CCOMPARE0 = 240,
    SR_MISC0 = 244,
};

#endif
