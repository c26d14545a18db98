/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The peripherals of xls-virt. Each takes one page and only 32-bit accesses. */
#ifndef HW_XTENSA_XLS_DEVICES_H
#define HW_XTENSA_XLS_DEVICES_H

#include "chardev/char.h"
#include "exec/memory.h"
#include "hw/irq.h"

#define XLS_TIMER_CHANNELS 7
#define XLS_LATCH_BITS     2

#define XLS_REGISTER_OPS(reader, writer)                                         \
    {                                                                            \
        .read = (reader), .write = (writer), .endianness = DEVICE_LITTLE_ENDIAN, \
        .valid = {.min_access_size = 4, .max_access_size = 4},                   \
    }

void xls_map_registers(const char *name, hwaddr base, const MemoryRegionOps *ops, void *state);

void xls_timer_create(hwaddr base, unsigned khz, const qemu_irq lines[XLS_TIMER_CHANNELS]);
void xls_latch_create(hwaddr base, const qemu_irq lines[XLS_LATCH_BITS]);
void xls_random_create(hwaddr base);
void xls_power_create(hwaddr base);

/* A doorbell within the core: one page rings it and another answers it. */
void xls_local_doorbell_create(hwaddr sender, hwaddr receiver, qemu_irq line);

/* A doorbell to and from another processor. With no peer, ringing does nothing. */
void xls_remote_doorbell_create(hwaddr base, qemu_irq line, Chardev *peer);

#endif
