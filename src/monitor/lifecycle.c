/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Starting and ending the guest. Anyone may ask; only the lending thread acts, with interrupts on,
 * so a restart is preempted like the guest itself and is paid for from the guest's time.
 */
#include <string.h>

#include "internal.h"

enum {
    DEFAULT_BOUND = 10000,
    SMALLEST_BOUND = 1000,
    LARGEST_BOUND = 1 << 30,
    /* Two samples, the way out of the guest and the way into the handler, with room to spare. */
    GUARD_OVERHEAD = 400,
};

extern const duet_guest_hook_t duet_guest_hooks[], duet_guest_hooks_end[];

duet_guest_info_t duet_guest;

static duet_guest_config_t config;
static bool start_wanted, stop_wanted;
static uint32_t backoff_us; /* before the next restart but one */
static uint64_t started_at, start_at;

int duet_guest_configure(const duet_guest_config_t *new_config)
{
    if (!new_config) {
        return DUET_ERROR_PARAMETER;
    }

    duet_guest_config_t next = *new_config;

    next.guard_bound = next.guard_bound ? next.guard_bound : DEFAULT_BOUND;
    next.backoff_first_us = next.backoff_first_us ? next.backoff_first_us : 1000;
    next.backoff_limit_us = next.backoff_limit_us ? next.backoff_limit_us : 1000000;
    if (next.on_crash > DUET_GUEST_STOP || next.on_crash == DUET_GUEST_COUNT ||
        next.on_violation > DUET_GUEST_STOP || next.guard_bound < SMALLEST_BOUND ||
        next.guard_bound > LARGEST_BOUND || next.backoff_first_us > next.backoff_limit_us) {
        return DUET_ERROR_PARAMETER;
    }

    uint32_t ps = duet_port_lock();

    config = next;
    duet_monitor.guard_grace = next.guard_bound / 8;
    duet_monitor.guard_period = next.guard_bound - duet_monitor.guard_grace - GUARD_OVERHEAD;
    monitor_trip();
    duet_port_unlock(ps);
    return DUET_OK;
}

static void request(bool stop, bool start)
{
    uint32_t ps = duet_port_lock();

    stop_wanted |= stop;
    start_wanted = start;
    start_at = 0;
    monitor_trip();
    duet_port_unlock(ps);
}

void duet_guest_start(void)
{
    request(false, true);
}

void duet_guest_stop(void)
{
    request(true, false);
}

void duet_guest_restart(void)
{
    request(true, true);
}

void duet_guest_inspect(duet_guest_info_t *info)
{
    uint32_t ps = duet_port_lock();

    *info = duet_guest;
    info->pc = duet_monitor.guest.pc;
    duet_port_unlock(ps);
}

bool duet_lifecycle_is_backing_off(void)
{
    return start_wanted;
}

bool duet_lifecycle_is_due(void)
{
    return stop_wanted || (start_wanted && duet_time_now() >= start_at);
}

static void call_hooks(duet_guest_event_t event)
{
    for (const duet_guest_hook_t *hook = duet_guest_hooks; hook < duet_guest_hooks_end; hook++) {
        (*hook)(event);
    }
}

static void silence_low_interrupts(void)
{
    uint32_t ps = duet_port_lock();

    SR_WRITE(SR_INTENABLE, duet_cpu.enabled);
    duet_port_unlock(ps);
    duet_board_guest_reset();
    SR_WRITE(SR_INTCLEAR, LOW_LINES);
}

/* Masked. */
static void plan_restart(uint64_t now)
{
    if (now - started_at >= DUET_TIME_FROM_US(config.backoff_limit_us)) {
        backoff_us = 0;
    }
    start_wanted = true;
    start_at = now + DUET_TIME_FROM_US(backoff_us);
    if (!backoff_us) {
        backoff_us = config.backoff_first_us;
    } else {
        backoff_us += backoff_us < config.backoff_limit_us / 2
                          ? backoff_us
                          : config.backoff_limit_us - backoff_us;
    }
}

static void record_end(int outcome, uint32_t cause, uint32_t address, const char *reason)
{
    uint32_t ps = duet_port_lock();

    duet_guest.running = false;
    duet_guest.last_end.outcome = outcome;
    duet_guest.last_end.cause = cause;
    duet_guest.last_end.pc = duet_monitor.guest.pc;
    duet_guest.last_end.address = address;
    duet_guest.last_end.reason = reason;
    duet_port_unlock(ps);
}

static void end_run(int outcome, uint32_t cause, uint32_t address, const char *reason)
{
    record_end(outcome, cause, address, reason);
    silence_low_interrupts();
    call_hooks(DUET_GUEST_ENDED);
}

static void fail(int outcome, uint32_t cause, uint32_t address, duet_guest_action_t action)
{
    const char *reason = cause == DUET_CAUSE_GUARD   ? "it held a mid interrupt back"
                         : cause == DUET_CAUSE_ABORT ? "it reported a crash"
                                                     : duet_port_cause_name(cause);
    uint32_t ps = duet_port_lock();

    if (action == DUET_GUEST_RESTART && !stop_wanted) {
        plan_restart(duet_time_now());
    }
    duet_port_unlock(ps);
    if (!config.quiet) {
        duet_port_report("guest stopped: %s, cause=%u pc=0x%x address=0x%x", reason, cause,
                         duet_monitor.guest.pc, address);
    }
    end_run(outcome, cause, address, reason);
    duet_monitor_conclude(outcome);
}

void duet_lifecycle_crash(uint32_t cause, uint32_t address)
{
    duet_guest.crashes++;
    fail(DUET_NS_CRASHED, cause, address, config.on_crash);
}

void duet_lifecycle_violation(void)
{
    duet_guest.violations++;
    if (config.on_violation > DUET_GUEST_COUNT) {
        fail(DUET_NS_VIOLATED, DUET_CAUSE_GUARD, 0, config.on_violation);
    }
}

void duet_lifecycle_exit(int32_t code)
{
    duet_guest.last_end.exit_code = code;
    end_run(DUET_NS_EXITED, 0, 0, "it exited");
    duet_monitor_conclude(DUET_NS_EXITED);
}

static void reset_registers(uint32_t entry)
{
    uint32_t ps = duet_port_lock();

    duet_monitor_wipe_windows();
    duet_port_unlock(ps);
    duet_monitor_wipe_special();
    memset(&duet_monitor.guest, 0, sizeof duet_monitor.guest);
#ifdef DUET_USES_SCOMPARE1
    duet_monitor.guest.optional.atomctl = ATOMCTL_DEFAULT;
#endif
    duet_monitor.guest.pc = entry;
    duet_monitor.guest.ps = 1; /* INTLEVEL */
    duet_monitor.guest_lcount = 0;
    /* Until the guest registers its vectors, an interrupt faults and an exception is a crash. */
    duet_monitor.interrupt_vector = DUET_SECURE_BASE;
    duet_exception_vector = 0;
}

static void begin_run(void)
{
    duet_guest_image_t image;
    uint32_t entry;
    const char *refusal = duet_image_load(&image, &entry);

    if (!refusal && config.verify) {
        refusal = config.verify(&image);
    }
    if (refusal) {
        if (!config.quiet) {
            duet_port_report("guest refused: %s", refusal);
        }
        record_end(DUET_NS_REFUSED, 0, 0, refusal);
        duet_monitor_conclude(DUET_NS_REFUSED);
        return;
    }
    reset_registers(entry);
    silence_low_interrupts();
    call_hooks(DUET_GUEST_STARTING);
    started_at = duet_time_now();
    duet_guest.starts++;
    duet_guest.running = true;
}

void duet_lifecycle_advance(void)
{
    uint32_t ps = duet_port_lock();
    bool stop = stop_wanted;
    bool start = !stop && start_wanted;

    stop_wanted = false;
    start_wanted &= stop;
    duet_port_unlock(ps);

    if (stop && duet_guest.running) {
        end_run(DUET_NS_STOPPED, 0, 0, "S-World stopped it");
    } else if (start && !duet_guest.running) {
        begin_run();
    }
}
