/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Starting and ending the guest. Anyone may ask; only the lending thread acts, with interrupts on,
 * so a restart is preempted like the guest itself and is paid for from the guest's time.
 */
#include <string.h>

#include "internal.h"

enum {
    DEFAULT_BOUND = 10000,
    SMALLEST_BOUND = 2000,
    LARGEST_BOUND = 1 << 30,
    /* The end of the first sample is part of the grace period, but not of the guest's time. */
    GRACE_MARGIN = 16,
    /*
     * The way into the guest, two samples, the longest way out with every stray that the guest can
     * land on it, and the way into the handler. With all optional registers that is about 700.
     */
    GUARD_OVERHEAD = 900,
};

extern const duet_guest_hook_t duet_guest_hooks[], duet_guest_hooks_end[];

struct duet_lifecycle duet_lifecycle;

static struct duet_lifecycle *const life = &duet_lifecycle;

int duet_guest_configure(const duet_guest_config_t *config)
{
    if (!config) {
        return DUET_ERROR_PARAMETER;
    }

    uint32_t bound = config->guard_bound ? config->guard_bound : DEFAULT_BOUND;
    uint32_t first = config->backoff_first_us ? config->backoff_first_us : 1000;
    uint32_t limit = config->backoff_limit_us ? config->backoff_limit_us : 1000000;

    if (config->on_crash > DUET_GUEST_STOP || config->on_crash == DUET_GUEST_CONTINUE ||
        config->on_violation > DUET_GUEST_STOP || bound < SMALLEST_BOUND || bound > LARGEST_BOUND ||
        first > limit) {
        return DUET_ERROR_PARAMETER;
    }

    uint32_t ps = duet_port_lock();

    duet_monitor.guard_grace = bound / 8 + GRACE_MARGIN;
    duet_monitor.guard_period = bound - duet_monitor.guard_grace - GUARD_OVERHEAD;
    monitor_trip();
    life->config = *config;
    life->config.backoff_first_us = first;
    life->config.backoff_limit_us = limit;
    duet_port_unlock(ps);
    return DUET_OK;
}

static void request(uint32_t wishes)
{
    uint32_t ps = duet_port_lock();

    life->wishes = (life->wishes & WISH_STOP) | wishes;
    monitor_trip();
    duet_port_unlock(ps);
}

void duet_guest_start(void)
{
    request(WISH_START);
}

void duet_guest_stop(void)
{
    request(WISH_STOP);
}

void duet_guest_restart(void)
{
    request(WISH_STOP | WISH_START);
}

void duet_guest_inspect(duet_guest_info_t *info)
{
    uint32_t ps = duet_port_lock();

    life->guest.pc = duet_monitor.guest.pc;
    *info = life->guest;
    duet_port_unlock(ps);
}

/* The conversion is a long division, so interrupts must be on. */
static void set_deadline(uint32_t us)
{
    uint64_t deadline = duet_time_now() + DUET_TIME_FROM_US(us);
    uint32_t ps = duet_port_lock();

    life->deadline = deadline;
    duet_port_unlock(ps);
}

static bool deadline_has_passed(void)
{
    return duet_time_now() >= life->deadline;
}

bool duet_lifecycle_is_due(void)
{
    return life->wishes == WISH_START_LATER ? deadline_has_passed() : life->wishes;
}

/* No interrupt of the old run is left for the next, nor one from between the two. */
static void announce(duet_guest_event_t event)
{
    uint32_t ps = duet_port_lock();

    SR_WRITE(SR_INTENABLE, duet_cpu.enabled);
    duet_port_unlock(ps);
    duet_board_guest_reset();
    SR_WRITE(SR_INTCLEAR, UINT32_MAX); /* S-World's lines are level-triggered. */
    for (const duet_guest_hook_t *hook = duet_guest_hooks; hook < duet_guest_hooks_end; hook++) {
        (*hook)(event);
    }
}

static void plan_restart(void)
{
    uint32_t wait = deadline_has_passed() ? 0 : life->backoff_us;
    uint32_t limit = life->config.backoff_limit_us;

    life->backoff_us = !wait ? life->config.backoff_first_us : wait < limit / 2 ? 2 * wait : limit;
    set_deadline(wait);

    uint32_t ps = duet_port_lock();

    if (!life->wishes) {
        life->wishes = WISH_START_LATER;
    }
    duet_port_unlock(ps);
}

void duet_lifecycle_end(int outcome, const char *reason, uint32_t cause, uint32_t address)
{
    uint32_t ps = duet_port_lock();
    bool ran = life->guest.running;

    life->guest.running = false;
    life->guest.last_end.outcome = outcome;
    life->guest.last_end.cause = cause;
    life->guest.last_end.pc = duet_monitor.guest.pc;
    life->guest.last_end.address = address;
    life->guest.last_end.reason = reason;
    duet_port_unlock(ps);
    if (outcome != DUET_NS_STOPPED) {
        duet_monitor_conclude(outcome);
    }
    if (ran) {
        announce(DUET_GUEST_ENDED);
    }
}

void duet_lifecycle_fail(uint32_t cause, uint32_t address)
{
    int outcome = DUET_NS_CRASHED;
    duet_guest_action_t action = life->config.on_crash;
    const char *reason = "it reported a crash";

    if (cause == DUET_CAUSE_GUARD) {
        outcome = DUET_NS_VIOLATED;
        action = life->config.on_violation;
        reason = "it held a mid interrupt back";
        life->guest.violations++;
        if (action <= DUET_GUEST_CONTINUE) {
            return;
        }
    } else {
        life->guest.crashes++;
        if (cause != DUET_CAUSE_ABORT) {
            reason = duet_port_cause_name(cause);
        }
    }
    if (!life->config.quiet) {
        duet_port_report("guest stopped: %s, cause=%u pc=0x%x address=0x%x", reason, cause,
                         duet_monitor.guest.pc, address);
    }
    if (action == DUET_GUEST_RESTART) {
        plan_restart();
    }
    duet_lifecycle_end(outcome, reason, cause, address);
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
    duet_monitor.exception_vector = 0;
}

static void begin_run(void)
{
    duet_guest_image_t image;
    uint32_t entry;
    const char *refusal = duet_image_load(&image, &entry);
    /* Read once, since a handler may replace the settings. */
    const char *(*verify)(const duet_guest_image_t *) =
        __atomic_load_n(&life->config.verify, __ATOMIC_RELAXED);

    if (!refusal && verify) {
        refusal = verify(&image);
    }
    if (refusal) {
        if (!life->config.quiet) {
            duet_port_report("guest refused: %s", refusal);
        }
        duet_lifecycle_end(DUET_NS_REFUSED, refusal, 0, 0);
        return;
    }
    reset_registers(entry);
    announce(DUET_GUEST_STARTING);
    set_deadline(life->config.backoff_limit_us);
    life->guest.starts++;
    life->guest.running = true;
}

void duet_lifecycle_advance(uint32_t ps)
{
    bool stop = life->wishes & WISH_STOP;

    life->wishes &= stop ? WISH_START : 0;
    duet_port_unlock(ps);
    if (stop && life->guest.running) {
        duet_lifecycle_end(DUET_NS_STOPPED, "S-World stopped it", 0, 0);
    } else if (!stop && !life->guest.running) {
        begin_run();
    }
}
