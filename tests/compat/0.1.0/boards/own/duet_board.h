/* SPDX-License-Identifier: Apache-2.0 */
/* It runs on xls-virt's emulator, with another map and other timer channels. */
#ifndef PRODUCT_BOARD_H
#define PRODUCT_BOARD_H

#define DUET_MEMORY_MAP(REGION)                               \
    REGION(ROM, 0x40000000, 0x40000, SECURE_CODE)             \
    REGION(RAM, 0x40140000, 0x20000, SECURE_DATA)             \
    REGION(TRUSTED_IO, 0x42000000, 0x7000, SECURE_DEVICE)     \
    REGION(GUEST_STORE, 0x50000000, 0x20000, NORMAL_CONSTANT) \
    REGION(GUEST_RAM, 0x60020000, 0x20000, NORMAL_CODE)       \
    REGION(MAILBOX, 0x61008000, 0x8000, NORMAL_DATA)          \
    REGION(OPEN_IO, 0x63000000, 0x2000, NORMAL_DEVICE)

#define DUET_SECURE_BASE 0x40000000
#define DUET_SECURE_SIZE 0x10000000
#define DUET_TIME_HZ     125000000

#define COUNTER    (DUET_TRUSTED_IO_BASE + 0x1000)
#define CHANNEL(n) (COUNTER + 0x20 + 0x10 * (n))

#ifdef DUET_WORLD_NORMAL
#define CONSOLE           DUET_OPEN_IO_BASE
#define DUET_IRQ_TICK     XCHAL_TIMER0_INTERRUPT
#define DUET_IRQ_SOFTWARE 29
#else
#define CONSOLE        DUET_TRUSTED_IO_BASE
#define DUET_IRQ_TICK  23 /* channel 2 */
#define DUET_IRQ_ALARM 30 /* channel 4 */
#endif

#endif
