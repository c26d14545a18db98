/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The small peripherals of xls-virt: latch, doorbells, random source and power switch. */
#include "qemu/osdep.h"

#include "chardev/char-fe.h"
#include "exec/address-spaces.h"
#include "qapi/error.h"
#include "qemu/guest-random.h"
#include "qemu/units.h"
#include "sysemu/reset.h"
#include "xls_devices.h"

void xls_map_registers(const char *name, hwaddr base, const MemoryRegionOps *ops, void *state)
{
    MemoryRegion *page = g_new(MemoryRegion, 1);

    memory_region_init_io(page, NULL, ops, state, name, 4 * KiB);
    memory_region_add_subregion(get_system_memory(), base, page);
}

uint64_t xls_read_zero(void *opaque, hwaddr offset, unsigned size)
{
    return 0;
}

void xls_write_nothing(void *opaque, hwaddr offset, uint64_t value, unsigned size)
{
}

enum {
    LATCH_SET = 0x0,
    LATCH_CLEAR = 0x4
};

typedef struct {
    qemu_irq line[XLS_LATCH_BITS];
    uint32_t state;
} Latch;

static void latch_update(Latch *latch, uint32_t state)
{
    latch->state = extract32(state, 0, XLS_LATCH_BITS);
    for (unsigned i = 0; i < XLS_LATCH_BITS; ++i) {
        qemu_set_irq(latch->line[i], extract32(state, i, 1));
    }
}

static uint64_t latch_read(void *opaque, hwaddr offset, unsigned size)
{
    const Latch *latch = opaque;

    return offset == LATCH_SET ? latch->state : 0;
}

static void latch_write(void *opaque, hwaddr offset, uint64_t value, unsigned size)
{
    Latch *latch = opaque;

    if (offset == LATCH_SET) {
        latch_update(latch, latch->state | value);
    } else if (offset == LATCH_CLEAR) {
        latch_update(latch, latch->state & ~value);
    }
}

static void latch_reset(void *opaque)
{
    latch_update(opaque, 0);
}

void xls_latch_create(hwaddr base, const qemu_irq lines[XLS_LATCH_BITS])
{
    static const MemoryRegionOps ops = XLS_REGISTER_OPS(latch_read, latch_write);
    Latch *latch = g_new0(Latch, 1);

    memcpy(latch->line, lines, sizeof(latch->line));
    xls_map_registers("xls.latch", base, &ops, latch);
    qemu_register_reset(latch_reset, latch);
}

enum {
    DOORBELL_RING = 0x0,
    DOORBELL_PENDING = 0x4
};

typedef struct {
    CharBackend peer;
    qemu_irq line;
    bool pending;
} Doorbell;

static void doorbell_update(Doorbell *bell, bool pending)
{
    bell->pending = pending;
    qemu_set_irq(bell->line, pending);
}

static void doorbell_reset(void *opaque)
{
    doorbell_update(opaque, false);
}

static Doorbell *doorbell_new(qemu_irq line)
{
    Doorbell *bell = g_new0(Doorbell, 1);

    bell->line = line;
    qemu_register_reset(doorbell_reset, bell);
    return bell;
}

static uint64_t receiver_read(void *opaque, hwaddr offset, unsigned size)
{
    const Doorbell *bell = opaque;

    return offset == DOORBELL_PENDING && bell->pending;
}

static void receiver_write(void *opaque, hwaddr offset, uint64_t value, unsigned size)
{
    if (offset == DOORBELL_PENDING && (value & 1)) {
        doorbell_update(opaque, false);
    }
}

static void sender_write(void *opaque, hwaddr offset, uint64_t value, unsigned size)
{
    if (offset == DOORBELL_RING) {
        doorbell_update(opaque, true);
    }
}

void xls_local_doorbell_create(hwaddr sender, hwaddr receiver, qemu_irq line)
{
    static const MemoryRegionOps sender_ops = XLS_REGISTER_OPS(xls_read_zero, sender_write);
    static const MemoryRegionOps receiver_ops = XLS_REGISTER_OPS(receiver_read, receiver_write);
    Doorbell *bell = doorbell_new(line);

    xls_map_registers("xls.doorbell-sender", sender, &sender_ops, bell);
    xls_map_registers("xls.doorbell-receiver", receiver, &receiver_ops, bell);
}

static void remote_write(void *opaque, hwaddr offset, uint64_t value, unsigned size)
{
    static const uint8_t ring = 1;
    Doorbell *bell = opaque;

    if (offset == DOORBELL_RING) {
        /* Never blocks. If the byte does not fit, the peer has unread rings and loses nothing. */
        qemu_chr_fe_write(&bell->peer, &ring, 1);
    } else {
        receiver_write(bell, offset, value, size);
    }
}

/* Always ready, because unread bytes would stall the peer. */
static int remote_can_receive(void *opaque)
{
    return 4 * KiB;
}

static void remote_receive(void *opaque, const uint8_t *bytes, int count)
{
    doorbell_update(opaque, true);
}

void xls_remote_doorbell_create(hwaddr base, qemu_irq line, Chardev *peer)
{
    static const MemoryRegionOps ops = XLS_REGISTER_OPS(receiver_read, remote_write);
    Doorbell *bell = doorbell_new(line);

    qemu_chr_fe_init(&bell->peer, peer, &error_fatal);
    qemu_chr_fe_set_handlers(&bell->peer, remote_can_receive, remote_receive, NULL, NULL, bell,
                             NULL, true);
    xls_map_registers("xls.doorbell", base, &ops, bell);
}

static uint64_t random_read(void *opaque, hwaddr offset, unsigned size)
{
    uint32_t value = 0;

    if (offset == 0) {
        qemu_guest_getrandom_nofail(&value, sizeof(value));
    }
    return value;
}

void xls_random_create(hwaddr base)
{
    static const MemoryRegionOps ops = XLS_REGISTER_OPS(random_read, xls_write_nothing);

    xls_map_registers("xls.random", base, &ops, NULL);
}

/* The consoles write synchronously, so nothing is left to flush. */
static void power_write(void *opaque, hwaddr offset, uint64_t value, unsigned size)
{
    if (offset == 0) {
        exit(value & 0xff);
    }
}

void xls_power_create(hwaddr base)
{
    static const MemoryRegionOps ops = XLS_REGISTER_OPS(xls_read_zero, power_write);

    xls_map_registers("xls.power", base, &ops, NULL);
}
