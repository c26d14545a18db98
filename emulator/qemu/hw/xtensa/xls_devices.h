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
uint64_t xls_read_zero(void *opaque, hwaddr offset, unsigned size);
void xls_write_nothing(void *opaque, hwaddr offset, uint64_t value, unsigned size);

void xls_timer_create(hwaddr base, unsigned khz, const qemu_irq lines[XLS_TIMER_CHANNELS]);
void xls_latch_create(hwaddr base, const qemu_irq lines[XLS_LATCH_BITS]);
void xls_random_create(hwaddr base);
void xls_power_create(hwaddr base);

/* In place of the power switch, on a board whose main processor loads the firmware. */
void xls_reset_controller_create(hwaddr control, hwaddr power, hwaddr doorbell);

/* A doorbell within the core: one page rings it and another answers it. */
void xls_local_doorbell_create(hwaddr sender, hwaddr receiver, qemu_irq line);

/* A doorbell to and from another processor. With no peer, ringing does nothing. */
void xls_remote_doorbell_create(hwaddr base, qemu_irq line, Chardev *peer);

/* Each keeps its contents in the file at `path`, or without one forgets them at the end. */
void xls_flash_create(hwaddr controller, hwaddr array, const char *path);
void xls_fuses_create(hwaddr base, const char *path);

typedef struct {
    uint8_t *bytes;
    size_t size;
    int file;
} XlsRetained;

/* Reads the bytes from the file. One that is missing or empty takes them as they are. */
void xls_retained_open(XlsRetained *retained, const char *what, const char *path);
void xls_retained_save(const XlsRetained *retained, size_t offset, size_t size);

/* Takes STEP[:PERCENT]. A step is one program, one erase or one rise of a counter. */
void xls_supply_plan_cut(const char *plan, Error **errp);

/* Counts a step and says how far it gets. If true, save that much and call xls_supply_off(). */
bool xls_supply_fails(unsigned *percent);
G_NORETURN void xls_supply_off(void);

#endif
