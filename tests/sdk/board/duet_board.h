/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A board of an application's own. It runs on the same emulator as xls-virt, but divides its memory
 * differently and takes its interrupts from other timer channels.
 */
#ifndef OWN_BOARD_H
#define OWN_BOARD_H

#define DUET_MEMORY_MAP(REGION)                               \
    REGION(ROM, 0x40000000, 0x20000, SECURE_CODE)             \
    REGION(RAM, 0x40160000, 0x20000, SECURE_DATA)             \
    REGION(PERIPHERALS, 0x42000000, 0x7000, SECURE_DEVICE)    \
    REGION(GUEST_STORE, 0x50000000, 0x10000, NORMAL_CONSTANT) \
    REGION(GUEST_RAM, 0x60040000, 0x20000, NORMAL_CODE)       \
    REGION(GUEST_PERIPHERALS, 0x63000000, 0x2000, NORMAL_DEVICE)

#define DUET_SECURE_BASE 0x40000000
#define DUET_SECURE_SIZE 0x10000000
#define DUET_TIME_HZ     125000000

#ifdef DUET_WORLD_NORMAL
#define DUET_IRQ_TICK XCHAL_TIMER0_INTERRUPT
#else
#define DUET_IRQ_TICK  30
#define DUET_IRQ_ALARM 23
#endif

#endif
