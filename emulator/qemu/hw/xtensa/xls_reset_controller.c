/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * A board without a TEE, whose main processor loads the whole firmware: it reaches the ROM and the
 * RAM, and holds the core in reset. The two emulators share nothing but memory, so the reset
 * controller's registers lie there, laid out as duet_remoteproc_control_t.
 */
#include "qemu/osdep.h"

#include "cpu.h"
#include "exec/address-spaces.h"
#include "exec/exec-all.h"
#include "qemu/timer.h"
#include "qemu/units.h"
#include "sysemu/runstate.h"
#include "sysemu/sysemu.h"
#include "xls_devices.h"

enum {
    CONTROL_REQUEST = 0x00, /* counts up; odd asks the core to run from reset, even to halt */
    CONTROL_VERSION = 0x80,
    CONTROL_ANSWERED = 0x84,
    CONTROL_STATE = 0x88
};

enum {
    STATE_STOPPED,
    STATE_RUNNING,
    STATE_CRASHED,
    STATE_EXITED
};

#define POLL_MS 1

typedef struct {
    hwaddr control;
    hwaddr doorbell;
    uint32_t answered;
    QEMUTimer *poll;
} ResetController;

static void put(hwaddr address, uint32_t value)
{
    smp_mb();
    stl_le_phys(&address_space_memory, address, value);
}

static void serve_request(void *opaque)
{
    ResetController *reset = opaque;
    uint32_t request = ldl_le_phys(&address_space_memory, reset->control + CONTROL_REQUEST);

    if (request != reset->answered) {
        vm_stop(RUN_STATE_PAUSED);
        if (request & 1) {
            /* Another process has rewritten the code. */
            tb_flush(first_cpu);
            qemu_system_reset(SHUTDOWN_CAUSE_NONE);
            vm_start();
        }
        reset->answered = request;
        put(reset->control + CONTROL_STATE, request & 1 ? STATE_RUNNING : STATE_STOPPED);
        put(reset->control + CONTROL_ANSWERED, request);
    }
    put(reset->control + CONTROL_VERSION, 1);
    timer_mod(reset->poll, qemu_clock_get_ms(QEMU_CLOCK_REALTIME) + POLL_MS);
}

/* Switching off halts the core alone, and tells the main processor. */
static void power_write(void *opaque, hwaddr offset, uint64_t value, unsigned size)
{
    const ResetController *reset = opaque;

    if (offset == 0) {
        vm_stop(RUN_STATE_PAUSED);
        put(reset->control + CONTROL_STATE, value == 0 ? STATE_EXITED : STATE_CRASHED);
        put(reset->doorbell, 1);
    }
}

void xls_reset_controller_create(hwaddr control, hwaddr power, hwaddr doorbell)
{
    static const MemoryRegionOps ops = XLS_REGISTER_OPS(xls_read_zero, power_write);
    ResetController *reset = g_new0(ResetController, 1);

    reset->control = control;
    reset->doorbell = doorbell;
    reset->poll = timer_new_ms(QEMU_CLOCK_REALTIME, serve_request, reset);
    xls_map_registers("xls.power", power, &ops, reset);
    timer_mod(reset->poll, 0);
    autostart = false;
}
