/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The NOR flash of xls-virt, and its controller. QEMU's CFI models cannot be cut off part-way
 * through an operation, which is what firmware has to survive.
 */
#include "qemu/osdep.h"

#include "exec/address-spaces.h"
#include "qapi/error.h"
#include "qemu/bswap.h"
#include "qemu/timer.h"
#include "qemu/units.h"
#include "sysemu/reset.h"
#include "xls_devices.h"

enum {
    ADDRESS = 0x0,
    DATA = 0x4,
    COMMAND = 0x8,
    STATUS = 0xc,

    COMMAND_PROGRAM = 1,
    COMMAND_ERASE = 2,
    STATUS_BUSY = 1,
    STATUS_REFUSED = 2,

    FLASH_SIZE = 2 * MiB,
    SECTOR = 4 * KiB,
    PAGE = 256,

    ERASE_NS = 20 * SCALE_MS,
    PROGRAM_NS_PER_BYTE = 1000,
};

typedef struct {
    MemoryRegion array;
    XlsRetained cells;
    QEMUTimer done;
    uint32_t address, status;
    uint8_t page[PAGE];
    uint32_t filled; /* beyond PAGE once too much has been written */
} Flash;

/* Moves a cell towards `target`. Each bit that differs gets there with the chance `percent`. */
static void drive(uint8_t *cell, uint8_t target, unsigned percent, GRand *chance)
{
    for (unsigned bit = 1; bit < 0x100; bit <<= 1) {
        if (((*cell ^ target) & bit) && g_rand_int_range(chance, 0, 100) < percent) {
            *cell ^= bit;
        }
    }
}

/* Programs `data`, which can only clear bits, or without it erases. */
static void operate(Flash *flash, const uint8_t *data, uint32_t size, int64_t duration)
{
    g_autoptr(GRand) chance = g_rand_new_with_seed(flash->address);
    uint8_t *cells = flash->cells.bytes + flash->address;
    unsigned percent;
    bool cut = xls_supply_fails(&percent);

    for (uint32_t i = 0; i < size; ++i) {
        drive(&cells[i], data ? cells[i] & data[i] : 0xff, percent, chance);
    }
    memory_region_flush_rom_device(&flash->array, flash->address, size);
    xls_retained_save(&flash->cells, flash->address, size);
    if (cut) {
        xls_supply_off();
    }
    flash->status = STATUS_BUSY;
    memory_region_rom_device_set_romd(&flash->array, false);
    timer_mod(&flash->done, qemu_clock_get_ns(QEMU_CLOCK_VIRTUAL) + duration);
}

static void finish(void *opaque)
{
    Flash *flash = opaque;

    flash->status &= ~STATUS_BUSY;
    memory_region_rom_device_set_romd(&flash->array, true);
}

static void start(Flash *flash, uint32_t command)
{
    uint32_t size = flash->filled;
    bool ready = !(flash->status & STATUS_BUSY) && flash->address < FLASH_SIZE;

    flash->filled = 0;
    if (ready && command == COMMAND_PROGRAM && size && flash->address % PAGE + size <= PAGE) {
        operate(flash, flash->page, size, size * PROGRAM_NS_PER_BYTE);
    } else if (ready && command == COMMAND_ERASE && flash->address % SECTOR == 0) {
        operate(flash, NULL, SECTOR, ERASE_NS);
    } else {
        flash->status |= STATUS_REFUSED;
    }
}

static uint64_t controller_read(void *opaque, hwaddr offset, unsigned size)
{
    const Flash *flash = opaque;

    return offset == STATUS ? flash->status : 0;
}

static void controller_write(void *opaque, hwaddr offset, uint64_t value, unsigned size)
{
    Flash *flash = opaque;

    if (offset == ADDRESS) {
        flash->address = value;
        flash->filled = 0;
    } else if (offset == DATA && flash->filled < PAGE) {
        stl_le_p(flash->page + flash->filled, value);
        flash->filled += 4;
    } else if (offset == DATA) {
        flash->filled = PAGE + 1;
    } else if (offset == COMMAND) {
        start(flash, value);
    }
}

static void flash_reset(void *opaque)
{
    Flash *flash = opaque;

    timer_del(&flash->done);
    finish(flash);
    flash->address = flash->status = flash->filled = 0;
}

void xls_flash_create(hwaddr controller, hwaddr array, const char *path)
{
    static const MemoryRegionOps controller_ops =
        XLS_REGISTER_OPS(controller_read, controller_write);
    /* Reads come here only while the flash is busy. */
    static const MemoryRegionOps array_ops = {
        .read = xls_read_zero, .write = xls_write_nothing, .endianness = DEVICE_LITTLE_ENDIAN};
    Flash *flash = g_new0(Flash, 1);

    memory_region_init_rom_device(&flash->array, NULL, &array_ops, flash, "xls.flash", FLASH_SIZE,
                                  &error_fatal);
    memory_region_add_subregion(get_system_memory(), array, &flash->array);
    flash->cells.bytes = memset(memory_region_get_ram_ptr(&flash->array), 0xff, FLASH_SIZE);
    flash->cells.size = FLASH_SIZE;
    xls_retained_open(&flash->cells, "flash", path);
    timer_init_ns(&flash->done, QEMU_CLOCK_VIRTUAL, finish, flash);
    xls_map_registers("xls.flash-controller", controller, &controller_ops, flash);
    qemu_register_reset(flash_reset, flash);
}
