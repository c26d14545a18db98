/* SPDX-License-Identifier: Apache-2.0 */
/* The Cortex-M33 on QEMU's mps2-an505. Read by C and by the linker script. */
#ifndef MEMORY_MAP_H
#define MEMORY_MAP_H

#define SECURE_ROM       0x10000000
#define SECURE_ROM_SIZE  0x00100000
#define SECURE_GATE      0x10100000 /* The one secure gateway veneer. */
#define SECURE_GATE_SIZE 0x00000020
#define SECURE_RAM       0x38000000
#define SECURE_RAM_SIZE  0x00100000

/* Together these are the third SSRAM, which has a protection controller of its own. */
#define NORMAL_ROM      0x28200000
#define NORMAL_ROM_SIZE 0x00100000
#define NORMAL_RAM      0x28300000
#define NORMAL_RAM_SIZE 0x00100000

#define NORMAL_WINDOW 0x80000000
#define SECURE_WINDOW 0x80100000
#define WINDOW_SIZE   0x00100000

/* UART0 to UART4. */
#define SECURE_CONSOLE  0x50200000
#define SECURE_DOORBELL 0x50201000
#define NORMAL_DOORBELL 0x40202000
#define NORMAL_CONSOLE  0x40203000
#define SECURE_POWER    0x50204000
#define UART_SIZE       0x00001000

#define SECURE_DOORBELL_IRQ 34
#define NORMAL_DOORBELL_IRQ 36

#define CLOCK_HZ 20000000

#endif
