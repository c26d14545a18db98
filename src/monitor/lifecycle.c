/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Starting and ending the guest. Anyone may ask; only the lending thread acts, with interrupts on,
 * so a restart is preempted like the guest itself and is paid for from the guest's time.
 */
#include <string.h>

#include "internal.h"

extern const duet_guest_hook_t duet_guest_hooks[], duet_guest_hooks_end[];

void duet_guest_start(void)
{
    monitor->wishes.start = START_NOW;
    monitor_trip();
}

void duet_guest_stop(void)
{
    monitor->wishes.any = WISHES(.stop = true);
    monitor_trip();
}

void duet_guest_restart(void)
{
    monitor->wishes.any = WISHES(.stop = true, .start = START_NOW);
    monitor_trip();
}

void duet_guest_inspect(duet_guest_info_t *info)
{
    uint32_t ps = duet_port_lock();

    monitor->info.pc = monitor->guest.pc;
    *info = monitor->info;
    duet_port_unlock(ps);
}

/* No lock: others read the countdown only while a later start is wished, and none is now. */
static __attribute__((noinline)) void count_down(uint32_t us)
{
    monitor->countdown = 0 - DUET_TIME_FROM_US(us);
    duet_stopwatch_press(&monitor->countdown);
}

int duet_lifecycle_is_counting_down(void)
{
    uint64_t reading = monitor->countdown;

    duet_stopwatch_press(&reading);
    return (int64_t)reading < 0;
}

/* No interrupt of the old run is left for the next, nor one from between the two. */
static void announce(duet_guest_event_t event)
{
    duet_port_lock();
    SR_WRITE(SR_INTENABLE, duet_cpu.enabled);
    duet_port_unlock_thread();
    duet_board_guest_reset();
    SR_WRITE(SR_INTCLEAR, UINT32_MAX); /* S-World's lines are level-triggered. */
    for (const duet_guest_hook_t *hook = duet_guest_hooks; hook < duet_guest_hooks_end; hook++) {
        (*hook)(event);
    }
}

static void plan_restart(void)
{
    uint32_t wait = duet_lifecycle_is_counting_down() ? monitor->backoff_us : 0;
    uint32_t limit = monitor->config.backoff_limit_us;

    monitor->backoff_us = !wait              ? monitor->config.backoff_first_us
                          : wait < limit / 2 ? 2 * wait
                                             : limit;
    count_down(wait);
    duet_port_lock();
    if (!monitor->wishes.any) {
        monitor->wishes.any = WISHES(.start = START_LATER);
    }
    duet_port_unlock_thread();
}

static void record_end(uint32_t cause, uint32_t address, int outcome, const char *reason)
{
    uint32_t pc = monitor->guest.pc;

    duet_port_lock();
    monitor->info.running = false;
    monitor->info.last_end.outcome = outcome;
    monitor->info.last_end.cause = cause;
    monitor->info.last_end.pc = pc;
    monitor->info.last_end.address = address;
    monitor->info.last_end.reason = reason;
    duet_port_unlock_thread();
    if (outcome != DUET_NS_STOPPED) {
        monitor_conclude(outcome);
    }
    if (outcome >= DUET_NS_CRASHED && !monitor->config.quiet) {
        duet_port_report(outcome == DUET_NS_REFUSED
                             ? "guest refused: %s"
                             : "guest stopped: %s, cause=%u pc=0x%x address=0x%x",
                         reason, cause, pc, address);
    }
}

void duet_lifecycle_end(uint32_t cause, uint32_t address, int outcome, const char *reason)
{
    duet_guest_action_t action = DUET_GUEST_STOP;

    if (outcome == DUET_NS_VIOLATED) {
        monitor->info.violations++;
        action = monitor->config.on_violation;
        if (action <= DUET_GUEST_CONTINUE) {
            return;
        }
    } else if (outcome == DUET_NS_CRASHED) {
        monitor->info.crashes++;
        action = monitor->config.on_crash;
    }

    bool ran = monitor->info.running;

    record_end(cause, address, outcome, reason);
    if (action == DUET_GUEST_RESTART) {
        plan_restart();
    }
    if (ran) {
        announce(DUET_GUEST_ENDED);
    }
}

static void reset_registers(uint32_t entry)
{
    duet_monitor_wipe();
    memset(&monitor->guest, 0, sizeof monitor->guest);
#ifdef DUET_USES_SCOMPARE1
    monitor->guest.optional.atomctl = ATOMCTL_DEFAULT;
#endif
    monitor->guest.pc = entry;
    monitor->guest.ps = 1; /* INTLEVEL */
    monitor->guest_lcount = 0;
    /* Until the guest registers its vectors, an interrupt faults and an exception is a crash. */
    monitor->interrupt_vector = DUET_SECURE_BASE;
    monitor->exception_vector = 0;
}

static void begin_run(void)
{
    uint32_t entry;
    const char *refusal = duet_image_load(&entry);

    if (refusal) {
        duet_lifecycle_end(0, 0, DUET_NS_REFUSED, refusal);
        return;
    }
    reset_registers(entry);
    announce(DUET_GUEST_STARTING);
    count_down(monitor->config.backoff_limit_us);
    monitor->info.starts++;
    monitor->info.running = true;
}

void duet_lifecycle_advance(void)
{
    if (monitor->wishes.stop) {
        monitor->wishes.stop = false;
        duet_port_unlock_thread();
        if (monitor->info.running) {
            duet_lifecycle_end(0, 0, DUET_NS_STOPPED, "S-World stopped it");
        }
    } else {
        monitor->wishes.any = 0;
        duet_port_unlock_thread();
        if (!monitor->info.running) {
            begin_run();
        }
    }
}
