/* SPDX-License-Identifier: Apache-2.0 */
/* What QEMU's sim machine offers with any core: memory, the core's own timers and simcall. */
#ifndef DUET_SIM_BOARD_H
#define DUET_SIM_BOARD_H

#define DUET_MEMORY_MAP(REGION)                    \
    REGION(ROM, 0x50000000, 0x100000, SECURE_CODE) \
    REGION(RAM, 0x60000000, 0x100000, SECURE_DATA)

#define DUET_CACHED_REGIONS(CACHED) CACHED(ROM, WRITE_BACK) CACHED(RAM, WRITE_BACK)

#define DUET_IRQ_TICK          XCHAL_TIMER0_INTERRUPT
#define DUET_IRQ_SOFTWARE      7
#define DUET_IRQ_SOFTWARE_HIGH 11
#define DUET_IRQ_SPARE_TIMER   XCHAL_TIMER1_INTERRUPT

#endif
