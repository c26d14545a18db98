/* SPDX-License-Identifier: Apache-2.0 */
/*
 * The Cortex-A53 on QEMU's virt machine. Read by C, the linker script, Linux's device tree and the
 * runner, so every value is a plain number.
 */
#ifndef MEMORY_MAP_H
#define MEMORY_MAP_H

#define SECURE_ROM      0x00000000
#define SECURE_ROM_SIZE 0x00100000
#define SECURE_RAM      0x0e000000
#define SECURE_RAM_SIZE 0x00100000

/* All of N-World's RAM, and the places in it of a bare-metal image or of Linux. */
#define NORMAL_MEMORY      0x40000000
#define NORMAL_MEMORY_SIZE 0x08000000
#define NORMAL_ROM         0x40200000
#define NORMAL_ROM_SIZE    0x00100000
#define NORMAL_RAM         0x40300000
#define NORMAL_RAM_SIZE    0x00100000
#define LINUX_KERNEL       0x40200000
#define LINUX_INITRD       0x44000000
#define LINUX_INITRD_SIZE  0x00800000
#define LINUX_DEVICE_TREE  0x44800000

/* EL2 is non-secure, so its vectors and tables lie in RAM that stage 2 does not map. */
#define FILTER_MEMORY      0x48000000
#define FILTER_MEMORY_SIZE 0x00010000

#define NORMAL_WINDOW 0x80000000
#define SECURE_WINDOW 0x80100000
#define WINDOW_SIZE   0x00100000

/* The memories of an Xtensa that has no TEE and is loaded whole. Otherwise nothing uses them. */
#define XTENSA_ROM      0x80200000
#define XTENSA_ROM_SIZE 0x00100000
#define XTENSA_RAM      0x80300000
#define XTENSA_RAM_SIZE 0x00080000

#define GIC_DISTRIBUTOR 0x08000000
#define GIC_CPU         0x08010000
#define GIC_CPU_SIZE    0x00002000
#define PAGE_SIZE       0x00001000

/* The machine's two PL011s. */
#define NORMAL_DOORBELL 0x09000000
#define SECURE_DOORBELL 0x09040000

/* 16550s in PCI slots 1 to 3. Each is given the page of I/O space that has its slot's number. */
#define PCI_CONFIGURATION 0x3f000000
#define PCI_IO            0x3eff0000
#define NORMAL_CONSOLE    0x3eff1000
#define SECURE_CONSOLE    0x3eff2000
#define SECURE_POWER      0x3eff3000

#define SECURE_TIMER_IRQ    29
#define NORMAL_DOORBELL_IRQ 33
#define NORMAL_CONSOLE_IRQ  36
#define SECURE_DOORBELL_IRQ 40

#endif
