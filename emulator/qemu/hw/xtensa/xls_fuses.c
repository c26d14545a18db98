/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The fuses of xls-virt: a key that is the device's own, and counters that only go up. */
#include "qemu/osdep.h"

#include "qemu/bswap.h"
#include "qemu/guest-random.h"
#include "xls_devices.h"

enum {
    KEY_SIZE = 32,
    COUNTERS = 8,
    FUSES_SIZE = KEY_SIZE + 4 * COUNTERS
};

static uint64_t fuses_read(void *opaque, hwaddr offset, unsigned size)
{
    const XlsRetained *fuses = opaque;

    return offset < FUSES_SIZE ? (uint32_t)ldl_le_p(fuses->bytes + offset) : 0;
}

/* A counter that loses its power holds the old value or the new. */
static void fuses_write(void *opaque, hwaddr offset, uint64_t value, unsigned size)
{
    const XlsRetained *fuses = opaque;
    unsigned percent;
    bool cut;

    if (offset < KEY_SIZE || offset >= FUSES_SIZE || value <= fuses_read(opaque, offset, size)) {
        return;
    }
    cut = xls_supply_fails(&percent);
    if (percent >= 50) {
        stl_le_p(fuses->bytes + offset, value);
        xls_retained_save(fuses, offset, size);
    }
    if (cut) {
        xls_supply_off();
    }
}

void xls_fuses_create(hwaddr base, const char *path)
{
    static const MemoryRegionOps ops = XLS_REGISTER_OPS(fuses_read, fuses_write);
    XlsRetained *fuses = g_new(XlsRetained, 1);

    fuses->bytes = g_malloc0(FUSES_SIZE);
    fuses->size = FUSES_SIZE;
    qemu_guest_getrandom_nofail(fuses->bytes, KEY_SIZE);
    xls_retained_open(fuses, "fuses", path);
    xls_map_registers("xls.fuses", base, &ops, fuses);
}
