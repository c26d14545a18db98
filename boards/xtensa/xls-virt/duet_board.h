/* SPDX-License-Identifier: Apache-2.0 */
/* The emulator's xls-virt board. Read by C, by assembly and by the linker scripts. */
#ifndef DUET_BOARD_DESCRIPTION_H
#define DUET_BOARD_DESCRIPTION_H

#define DUET_MEMORY_MAP(REGION)                                \
    REGION(ROM, 0x40000000, 0x100000, SECURE_CODE)             \
    REGION(RAM, 0x40100000, 0x80000, SECURE_DATA)              \
    REGION(SECURE_WINDOW, 0x41000000, 0x100000, SECURE_DATA)   \
    REGION(SECURE_DEVICES, 0x42000000, 0x9000, SECURE_DEVICE)  \
    REGION(FLASH, 0x43000000, 0x200000, SECURE_DEVICE)         \
    REGION(GUEST_STORE, 0x50000000, 0x100000, NORMAL_CONSTANT) \
    REGION(GUEST_RAM, 0x60000000, 0x80000, NORMAL_CODE)        \
    REGION(LOCAL_RAM, 0x61000000, 0x10000, NORMAL_DATA)        \
    REGION(NORMAL_WINDOW, 0x62000000, 0x100000, NORMAL_DATA)   \
    REGION(NORMAL_DEVICES, 0x63000000, 0x3000, NORMAL_DEVICE)

/* The addresses that the hardware configuration makes secure. */
#define DUET_SECURE_BASE 0x40000000
#define DUET_SECURE_SIZE 0x10000000

/* Where the hardware expects the register-window vectors, which are the guest's. */
#define DUET_WINDOW_VECTORS 0x60000400

/* Where the main processor finds the resource table of the guest, or of a single OS. */
#define DUET_RESOURCE_TABLE 0x62000000

#define DUET_TIME_HZ      125000000
#define DUET_TIME_COUNTER 0x42001000

#ifdef DUET_WORLD_NORMAL
#define DUET_IRQ_TICK     XCHAL_TIMER0_INTERRUPT
#define DUET_IRQ_SOFTWARE 7
#else
#define DUET_IRQ_TICK          8
#define DUET_IRQ_ALARM         22
#define DUET_IRQ_SPARE_TIMER   9
#define DUET_IRQ_SOFTWARE      24
#define DUET_IRQ_SOFTWARE_HIGH 27
#define DUET_LATCHED_LINES     ((1 << DUET_IRQ_SOFTWARE) | (1 << DUET_IRQ_SOFTWARE_HIGH))
#endif

#endif
