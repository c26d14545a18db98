/* SPDX-License-Identifier: Apache-2.0 */
/* QEMU's sim machine with the dsp3400 core. Single-OS only. */
#ifndef DUET_BOARD_DESCRIPTION_H
#define DUET_BOARD_DESCRIPTION_H

/* The core starts in its instruction RAM. */
#define DUET_MEMORY_MAP(REGION)                   \
    REGION(ROM, 0x5ffe0000, 0x20000, SECURE_CODE) \
    REGION(RAM, 0x60000000, 0x100000, SECURE_DATA)

#define DUET_CACHED_REGIONS(CACHED) CACHED(RAM, WRITE_BACK)

#define DUET_TIME_HZ 40000000

/* On levels 2, 3 and 4. */
#define DUET_IRQ_TICK        XCHAL_TIMER1_INTERRUPT
#define DUET_IRQ_SOFTWARE    10
#define DUET_IRQ_SPARE_TIMER XCHAL_TIMER0_INTERRUPT

#endif
