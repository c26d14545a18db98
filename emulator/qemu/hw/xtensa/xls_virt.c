/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The xls-virt board, and xls-dsp and xls-lean, which have other cores. The core, not the board,
 * keeps N-World out of secure memory.
 */
#include "qemu/osdep.h"

#include "cpu.h"
#include "elf.h"
#include "exec/address-spaces.h"
#include "hw/boards.h"
#include "hw/char/serial.h"
#include "hw/loader.h"
#include "qapi/error.h"
#include "qemu/units.h"
#include "sysemu/hostmem.h"
#include "sysemu/reset.h"
#include "sysemu/sysemu.h"
#include "xls_devices.h"

enum {
    SECURE_ROM = 0x40000000,
    SECURE_RAM = 0x40100000,
    SECURE_WINDOW = 0x41000000,
    SECURE_CONSOLE = 0x42000000,
    TIMER = 0x42001000,
    LATCH = 0x42002000,
    XS_DOORBELL_RECEIVER = 0x42003000,
    AS_DOORBELL = 0x42004000,
    RANDOM = 0x42005000,
    POWER = 0x42006000,
    FLASH_CONTROLLER = 0x42007000,
    FUSES = 0x42008000,
    FLASH = 0x43000000,
    GUEST_STORE = 0x50000000,
    SECOND_SECURE_RAM = 0x58000000,
    NORMAL_RAM = 0x60000000,
    LOCAL_RAM = 0x61000000,
    NORMAL_WINDOW = 0x62000000,
    NORMAL_CONSOLE = 0x63000000,
    XS_DOORBELL_SENDER = 0x63001000,
    AN_DOORBELL = 0x63002000,
};

#define ROM_SIZE        (1 * MiB)
#define RAM_SIZE        (512 * KiB)
#define LOCAL_RAM_SIZE  (64 * KiB)
#define SECOND_RAM_SIZE (64 * KiB)
#define WINDOW_SIZE     (1 * MiB)

/* Offsets in the memory backend of a loadable board. */
#define LOADABLE_CONTROL 0xf000
#define LOADABLE_ROM     (2 * MiB)
#define LOADABLE_RAM     (3 * MiB)
#define LOADABLE_SIZE    (4 * MiB)

enum {
    LINE_AN_DOORBELL = 0,
    LINE_NMI = 14,
    LINE_XS_DOORBELL = 25,
    LINE_AS_DOORBELL = 26
};

#define TYPE_XLS_VIRT MACHINE_TYPE_NAME("xls-virt")
OBJECT_DECLARE_SIMPLE_TYPE(XlsVirt, XLS_VIRT)

struct XlsVirt {
    MachineState parent;
    char *guest;
    char *shared;
    char *flash;
    char *fuses;
    bool secure_window;
    bool loadable;
};

#define fail(...) error_setg(&error_fatal, __VA_ARGS__)

static MemoryRegion *add_memory(const char *name, hwaddr base, uint64_t size, bool writable)
{
    MemoryRegion *memory = g_new(MemoryRegion, 1);

    memory_region_init_ram(memory, NULL, name, size, &error_fatal);
    memory_region_set_readonly(memory, !writable);
    memory_region_add_subregion(get_system_memory(), base, memory);
    return memory;
}

static void add_guest_store(const char *path)
{
    uint8_t *store =
        memory_region_get_ram_ptr(add_memory("xls.guest", GUEST_STORE, ROM_SIZE, false));
    FILE *image;

    memset(store, 0xff, ROM_SIZE);
    if (!path) {
        return;
    }
    image = fopen(path, "rb");
    if (image && fread(store, 1, ROM_SIZE, image) == ROM_SIZE && fgetc(image) != EOF) {
        fail("guest image '%s' is larger than the 1 MiB store", path);
    }
    if (!image || ferror(image)) {
        fail("cannot read guest image '%s': %s", path, strerror(errno));
    }
    fclose(image);
}

static MemoryRegion *shared_backing(XlsVirt *board)
{
    uint64_t windows = board->secure_window ? 2 * WINDOW_SIZE : WINDOW_SIZE;
    uint64_t needed = board->loadable ? LOADABLE_SIZE : windows;
    Object *backend;
    MemoryRegion *memory;

    if (board->loadable && (!board->shared || board->secure_window)) {
        fail("loadable=on needs shared=, and excludes secure-window=on");
    }
    if (!board->shared) {
        memory = g_new(MemoryRegion, 1);
        memory_region_init_ram(memory, NULL, "xls.shared", needed, &error_fatal);
        return memory;
    }
    backend = object_resolve_path_component(object_get_objects_root(), board->shared);
    if (!object_dynamic_cast(backend, TYPE_MEMORY_BACKEND)) {
        fail("shared=%s names no memory backend", board->shared);
    }
    memory = machine_consume_memdev(MACHINE(board), MEMORY_BACKEND(backend));
    if (memory_region_size(memory) < needed) {
        fail("memory backend '%s' is smaller than %u MiB", board->shared, (unsigned)(needed / MiB));
    }
    return memory;
}

static MemoryRegion *add_window(const char *name, hwaddr base, uint64_t size, MemoryRegion *backing,
                                hwaddr offset)
{
    MemoryRegion *window = g_new(MemoryRegion, 1);

    memory_region_init_alias(window, NULL, name, backing, offset, size);
    memory_region_add_subregion(get_system_memory(), base, window);
    return window;
}

static void add_memories(XlsVirt *board)
{
    MemoryRegion *shared = shared_backing(board);

    if (board->loadable) {
        memory_region_set_readonly(
            add_window("xls.secure-rom", SECURE_ROM, ROM_SIZE, shared, LOADABLE_ROM), true);
        add_window("xls.secure-ram", SECURE_RAM, RAM_SIZE, shared, LOADABLE_RAM);
    } else {
        add_memory("xls.secure-rom", SECURE_ROM, ROM_SIZE, false);
        add_memory("xls.secure-ram", SECURE_RAM, RAM_SIZE, true);
    }
    add_memory("xls.normal-ram", NORMAL_RAM, RAM_SIZE, true);
    add_memory("xls.local-ram", LOCAL_RAM, LOCAL_RAM_SIZE, true);
    add_guest_store(board->guest);
    add_window("xls.normal-window", NORMAL_WINDOW, WINDOW_SIZE, shared, 0);
    if (board->secure_window) {
        add_window("xls.secure-window", SECURE_WINDOW, WINDOW_SIZE, shared, WINDOW_SIZE);
    }
}

static void add_console(hwaddr base, Chardev *output)
{
    serial_mm_init(get_system_memory(), base, 2, NULL, 115200, output, DEVICE_LITTLE_ENDIAN);
}

static void add_peripherals(const qemu_irq *line)
{
    /* The core latches each raise of the NMI line, so two channels can share it. */
    const qemu_irq timer_lines[XLS_TIMER_CHANNELS] = {
        line[8], line[22], line[23], line[9], line[30], line[LINE_NMI], line[LINE_NMI],
    };
    const qemu_irq latch_lines[XLS_LATCH_BITS] = {line[24], line[27]};

    add_console(SECURE_CONSOLE, serial_hd(0));
    add_console(NORMAL_CONSOLE, serial_hd(1));
    xls_timer_create(TIMER, XLS_CLOCK_KHZ, timer_lines);
    xls_latch_create(LATCH, latch_lines);
    xls_local_doorbell_create(XS_DOORBELL_SENDER, XS_DOORBELL_RECEIVER, line[LINE_XS_DOORBELL]);
    xls_remote_doorbell_create(AS_DOORBELL, line[LINE_AS_DOORBELL], serial_hd(2));
    xls_remote_doorbell_create(AN_DOORBELL, line[LINE_AN_DOORBELL], serial_hd(3));
    xls_random_create(RANDOM);
}

static void load_firmware(const char *path)
{
    if (!path) {
        fail("the board needs firmware: give an ELF file with -kernel");
    }
    if (access(path, R_OK) != 0) {
        fail("cannot read firmware '%s': %s", path, strerror(errno));
    }
    if (load_elf(path, NULL, NULL, NULL, NULL, NULL, NULL, NULL, false, EM_XTENSA, 0, 0) < 0) {
        fail("firmware '%s' is not a little-endian Xtensa ELF file", path);
    }
    if (!rom_ptr(XLS_RESET_VECTOR, 1)) {
        fail("firmware '%s' has nothing at the reset vector 0x%08x", path, XLS_RESET_VECTOR);
    }
}

static void reset_core(void *opaque)
{
    cpu_reset(opaque);
}

static void xls_virt_init(MachineState *machine)
{
    XlsVirt *board = XLS_VIRT(machine);
    XtensaCPU *cpu = XTENSA_CPU(cpu_create(machine->cpu_type));

    xls_model_check(xtensa_option_enabled(cpu->env.config, XTENSA_OPTION_RELOCATABLE_VECTOR),
                    &error_fatal);
    qemu_register_reset(reset_core, cpu);
    add_memories(board);
    add_peripherals(cpu->env.irq_inputs);
    if (board->loadable) {
        xls_reset_controller_create(NORMAL_WINDOW + LOADABLE_CONTROL, POWER, AN_DOORBELL);
    } else {
        xls_power_create(POWER);
        load_firmware(machine->kernel_filename);
    }
    xls_flash_create(FLASH_CONTROLLER, FLASH, board->flash);
    xls_fuses_create(FUSES, board->fuses);
}

static void xls_lean_init(MachineState *machine)
{
    xls_virt_init(machine);
    add_memory("xls.second-secure-ram", SECOND_SECURE_RAM, SECOND_RAM_SIZE, true);
}

static void set_model(Object *object, const char *value, Error **errp)
{
    xls_model_set(value, errp);
}

static void set_guest(Object *object, const char *value, Error **errp)
{
    g_free(XLS_VIRT(object)->guest);
    XLS_VIRT(object)->guest = g_strdup(value);
}

static void set_shared(Object *object, const char *value, Error **errp)
{
    g_free(XLS_VIRT(object)->shared);
    XLS_VIRT(object)->shared = g_strdup(value);
}

static void set_flash(Object *object, const char *value, Error **errp)
{
    g_free(XLS_VIRT(object)->flash);
    XLS_VIRT(object)->flash = g_strdup(value);
}

static void set_fuses(Object *object, const char *value, Error **errp)
{
    g_free(XLS_VIRT(object)->fuses);
    XLS_VIRT(object)->fuses = g_strdup(value);
}

static void set_power_cut(Object *object, const char *value, Error **errp)
{
    xls_supply_plan_cut(value, errp);
}

static void set_secure_window(Object *object, bool value, Error **errp)
{
    XLS_VIRT(object)->secure_window = value;
}

static void set_loadable(Object *object, bool value, Error **errp)
{
    XLS_VIRT(object)->loadable = value;
}

static void xls_virt_class_init(ObjectClass *class, void *data)
{
    MachineClass *machine = MACHINE_CLASS(class);

    machine->desc = "Xtensa core with LX Secure Mode";
    machine->init = xls_virt_init;
    machine->default_cpu_type = XTENSA_CPU_TYPE_NAME("xls");
    machine->no_parallel = true;
    machine->no_floppy = true;
    machine->no_cdrom = true;
    machine->no_sdcard = true;

    object_class_property_add_str(class, "model", NULL, set_model);
    object_class_property_set_description(class, "model", "Switches of the model: NAME=VALUE,,...");
    object_class_property_add_str(class, "guest", NULL, set_guest);
    object_class_property_set_description(class, "guest", "File to put in the guest image store");
    object_class_property_add_str(class, "shared", NULL, set_shared);
    object_class_property_set_description(class, "shared", "Memory backend of the shared windows");
    object_class_property_add_bool(class, "secure-window", NULL, set_secure_window);
    object_class_property_set_description(class, "secure-window", "Add the secure shared window");
    object_class_property_add_bool(class, "loadable", NULL, set_loadable);
    object_class_property_set_description(class, "loadable",
                                          "The main processor loads the firmware");
    object_class_property_add_str(class, "flash", NULL, set_flash);
    object_class_property_set_description(class, "flash", "File that keeps the flash");
    object_class_property_add_str(class, "fuses", NULL, set_fuses);
    object_class_property_set_description(class, "fuses", "File that keeps the key and counters");
    object_class_property_add_str(class, "power-cut", NULL, set_power_cut);
    object_class_property_set_description(class, "power-cut", "Lose power at STEP[:PERCENT]");
}

static void xls_dsp_class_init(ObjectClass *class, void *data)
{
    MachineClass *machine = MACHINE_CLASS(class);

    machine->desc = "xls-virt with a DSP core";
    machine->default_cpu_type = XTENSA_CPU_TYPE_NAME("xls-dsp");
}

static void xls_lean_class_init(ObjectClass *class, void *data)
{
    MachineClass *machine = MACHINE_CLASS(class);

    machine->desc = "xls-virt with a small controller core";
    machine->init = xls_lean_init;
    machine->default_cpu_type = XTENSA_CPU_TYPE_NAME("xls-lean");
}

static const TypeInfo xls_virt_types[] = {
    {
        .name = TYPE_XLS_VIRT,
        .parent = TYPE_MACHINE,
        .instance_size = sizeof(XlsVirt),
        .class_init = xls_virt_class_init,
    },
    {
        .name = MACHINE_TYPE_NAME("xls-dsp"),
        .parent = TYPE_XLS_VIRT,
        .class_init = xls_dsp_class_init,
    },
    {
        .name = MACHINE_TYPE_NAME("xls-lean"),
        .parent = TYPE_XLS_VIRT,
        .class_init = xls_lean_class_init,
    },
};

DEFINE_TYPES(xls_virt_types)
