/* SPDX-License-Identifier: Apache-2.0 */
#include "lifecycle.h"

#include <string.h>

#include "arch/xtensa/cache.h"
#include "backoff.h"
#include "entry/entry.h"
#include "guard.h"
#include "image.h"
#include "lender.h"
#include "postmortem.h"
#include "settings.h"
#include "vectors.h"

/* The guest starts with its own interrupts masked. */
#define ENTRY_PS 1

extern const duet_guest_hook_t duet_guest_hooks[], duet_guest_hooks_end[];

struct duet_lifecycle duet_lifecycle;

static duet_guest_info_t *const record = &duet_lifecycle.info;

/* ---- Requests ---- */

static void request(bool stop, bool start)
{
    uint32_t ps = duet_port_lock();

    duet_lifecycle.stop_wanted |= stop;
    duet_lifecycle.start = start ? START_NOW : START_NOT_WANTED;
    duet_lender_summon();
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

    *info = *record;
    info->pc = duet_monitor.guest.pc;
    duet_port_unlock(ps);
}

/* ---- The end of a run ---- */

/* No interrupt of the old run is left for the next, nor one from between the two. */
static void announce(duet_guest_event_t event)
{
    duet_port_lock();
    SR_WRITE(SR_INTENABLE, duet_cpu.enabled);
    duet_port_unlock_thread();
    duet_board_guest_reset();
    SR_WRITE(SR_INTCLEAR, UINT32_MAX); /* S-World's lines are level-triggered. */
    duet_port_cache_reclaim();         /* No line of the old run lands on what a hook writes, */
    for (const duet_guest_hook_t *hook = duet_guest_hooks; hook < duet_guest_hooks_end; hook++) {
        (*hook)(event);
    }
    duet_port_cache_reclaim(); /* and the next run cannot undo that by dropping a line. */
}

static void record_end(int outcome, uint32_t cause, uint32_t address, const char *reason)
{
    uint32_t pc = duet_monitor.guest.pc;

    duet_port_lock();
    record->running = false;
    record->crashes += outcome == DUET_NS_CRASHED;
    record->refusals += outcome == DUET_NS_REFUSED;
    record->last_end.outcome = outcome;
    record->last_end.cause = cause;
    record->last_end.pc = pc;
    record->last_end.address = address;
    record->last_end.reason = reason;
    duet_port_unlock_thread();

    if (outcome != DUET_NS_STOPPED) {
        duet_lender_conclude(outcome);
    }
    if (duet_settings.quiet) {
        return;
    }
    if (outcome == DUET_NS_REFUSED) {
        duet_port_report("guest refused: %s", reason);
    } else if (outcome == DUET_NS_CRASHED || outcome == DUET_NS_VIOLATED) {
        duet_port_report("guest stopped: %s, cause=%u pc=0x%x address=0x%x", reason, cause, pc,
                         address);
        /* A guest that aborts has made its own report. */
        if (cause != DUET_CAUSE_ABORT) {
            duet_postmortem_print();
        }
    }
}

/* Any request of the application's goes first. */
static void plan_restart(void)
{
    duet_backoff_begin();
    duet_port_lock();
    if (!duet_lifecycle.stop_wanted && duet_lifecycle.start == START_NOT_WANTED) {
        duet_lifecycle.start = START_AFTER_BACKOFF;
    }
    duet_port_unlock_thread();
}

void duet_lifecycle_end(int outcome, uint32_t cause, uint32_t address, const char *reason)
{
    record_end(outcome, cause, address, reason);
    if ((outcome == DUET_NS_CRASHED && duet_settings.on_crash == DUET_GUEST_RESTART) ||
        (outcome == DUET_NS_VIOLATED && duet_settings.on_violation == DUET_GUEST_RESTART)) {
        plan_restart();
    }
    if (duet_long_services_finish) {
        duet_long_services_finish();
    }
    announce(DUET_GUEST_ENDED);
}

void duet_lifecycle_exit(int32_t code)
{
    record->last_end.exit_code = code;
    duet_lifecycle_end(DUET_NS_EXITED, 0, 0, "it exited");
}

void duet_lifecycle_violation(void)
{
    record->violations++;
    if (duet_settings.on_violation != DUET_GUEST_CONTINUE) {
        duet_lifecycle_end(DUET_NS_VIOLATED, DUET_CAUSE_GUARD, 0, "it held a mid interrupt back");
    }
}

/* ---- The start of a run ---- */

static void reset_registers(uint32_t entry)
{
    duet_monitor_wipe();
    memset(&duet_monitor.guest, 0, sizeof duet_monitor.guest);
#ifdef DUET_KEEPS_ATOMCTL
    duet_monitor.guest.optional.atomctl = ATOMCTL_DEFAULT;
#endif
    duet_monitor.guest.pc = entry;
    duet_monitor.guest.ps = ENTRY_PS;
    duet_monitor.guest_lcount = 0;
}

static void begin_run(void)
{
    duet_guest_image_t image;
    const char *refusal = duet_image_load(&image);

    if (!refusal) {
        refusal = duet_postmortem_prepare(duet_image_entry(&image));
    }
    if (refusal) {
        record_end(DUET_NS_REFUSED, 0, 0, refusal);
        return;
    }
    reset_registers(duet_image_entry(&image));
    duet_vectors_reset();
    duet_guard_acquit();
    announce(DUET_GUEST_STARTING);
    duet_backoff_note_start();
    record->starts++;
    record->running = true;
}

bool duet_lifecycle_step_is_due(void)
{
    return duet_lifecycle.stop_wanted || duet_lifecycle.start == START_NOW ||
           (duet_lifecycle.start == START_AFTER_BACKOFF && duet_backoff_is_over());
}

void duet_lifecycle_step(void)
{
    if (duet_lifecycle.stop_wanted) {
        duet_lifecycle.stop_wanted = false;
        duet_port_unlock_thread();
        if (record->running) {
            duet_lifecycle_end(DUET_NS_STOPPED, 0, 0, "S-World stopped it");
        }
    } else {
        duet_lifecycle.start = START_NOT_WANTED;
        duet_port_unlock_thread();
        if (!record->running) {
            begin_run();
        }
    }
}
