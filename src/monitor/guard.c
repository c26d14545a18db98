/* SPDX-License-Identifier: Apache-2.0 */
#include "guard.h"

#include <duet/guard.h>

#include "entry/entry.h"
#include "lender.h"

enum {
    /*
     * What the bound sets aside for the monitor: the way into the guest, and the longest way out
     * and into the handler, with all optional registers and every stray that the guest can add.
     */
    OVERHEAD = 1000,
    /* The end of a resumption runs on the guard's timer, but is not the guest's time. */
    RESUME_TAIL = 16,
    /*
     * How long after a deadline the guard fires. By then the handler has begun, unless the guest is
     * holding it back.
     */
    DEADLINE_MARGIN = 44,
    /* Stands for no deadline, and is still far from wrapping when it has passed. */
    FAR_AHEAD = 1 << 30,
    /* The lowest level that holds a mid interrupt back. */
    MASKING_LEVEL = 2,
    MOST_LINES = 32,
};

static uint32_t grace;
static uint32_t masked_for; /* of the present probation */

/*
 * The moment at which the guard fires for each line. One that has passed looks far ahead, and after
 * 2^32 counts costs the guest a world switch. A line joins the circle with its first announcement.
 */
struct deadline {
    uint32_t moment;
    struct deadline *next; /* NULL outside the circle */
};

static struct deadline *circle;

/* On a board that does not name its counter no deadline is announced, and time may stand still. */
static uint32_t guard_clock(void)
{
#ifdef DUET_TIME_COUNTER
    return *(const volatile uint32_t *)DUET_TIME_COUNTER;
#else
    return 0;
#endif
}

/* Masked. The counts until the nearest moment in the circle, of which `start` is any member. */
static inline uint32_t time_to_nearest(const struct deadline *start, uint32_t now)
{
    uint32_t nearest = start->moment - now;

    for (const struct deadline *each = start->next; each != start; each = each->next) {
        nearest = each->moment - now < nearest ? each->moment - now : nearest;
    }
    return nearest;
}

#ifdef DUET_TIME_COUNTER
static struct deadline deadlines[MOST_LINES];

/*
 * The next three are called masked, and end the lock that `ps` is from. The two that are rare stay
 * out of line, which spares duet_guard_expect() a stack frame.
 */

/* A service returns to the guest without a resumption, which would start the guard anew. */
__attribute__((noinline)) static int finish_in_thread(uint32_t span, uint32_t ps)
{
    if (duet_cpu.current == duet_lender && span < duet_monitor.guard.period) {
        duet_guard_start(span);
    }
    duet_port_unlock(ps);
    return DUET_OK;
}

static inline int announce(struct deadline *deadline, uint32_t count, uint32_t ps)
{
    deadline->moment = count + DEADLINE_MARGIN;

    uint32_t now = guard_clock();
    uint32_t span = time_to_nearest(deadline, now);

    /* If every moment has passed then so has this, and the lender will review it. */
    duet_monitor.guard.fire_by = now + span;
    if (ps & PS_UM) {
        return finish_in_thread(span, ps);
    }
    duet_port_unlock(ps);
    return DUET_OK;
}

__attribute__((noinline)) static int announce_first(uint32_t line, uint32_t count, uint32_t ps)
{
    if (line >= XCHAL_NUM_INTERRUPTS || !((OWN_LINES >> line) & 1)) {
        duet_port_unlock(ps);
        return line >= XCHAL_NUM_INTERRUPTS ? DUET_ERROR_PARAMETER : DUET_ERROR_DENIED;
    }

    struct deadline *added = &deadlines[line];

    circle = circle ? circle : added;
    added->next = circle->next;
    circle->next = added;
    return announce(added, count, ps);
}

int duet_guard_expect(uint32_t line, uint32_t count)
{
    uint32_t ps = duet_port_lock();

    if (line >= MOST_LINES || !deadlines[line].next) {
        return announce_first(line, count, ps);
    }
    return announce(&deadlines[line], count, ps);
}
#endif

/* Any context. */
static void set_probation(uint32_t span)
{
    uint32_t ps = duet_port_lock();

    duet_monitor.guard.probation = span;
    duet_monitor.guard.routine = span ? INT32_MAX : duet_monitor.guard.period;
    duet_port_unlock(ps);
}

void duet_guard_set_bound(uint32_t bound)
{
    grace = bound / 8;
    duet_monitor.guard.period = bound - OVERHEAD;
    set_probation(0);
    duet_lender_summon();
}

void duet_guard_review(void)
{
    if ((int32_t)(duet_monitor.guard.fire_by - guard_clock()) <= 0) {
        uint32_t ps = duet_port_lock();
        uint32_t now = guard_clock();
        uint32_t span = circle ? time_to_nearest(circle, now) : FAR_AHEAD;

        duet_monitor.guard.fire_by = now + (span < FAR_AHEAD ? span : FAR_AHEAD);
        duet_port_unlock(ps);
    }
}

void duet_guard_acquit(void)
{
    set_probation(0);
}

static bool guest_is_masked(void)
{
    uint32_t ps = duet_monitor.guest.ps;

    return (ps & PS_EXCM) || (ps & PS_INTLEVEL_MASK) >= MASKING_LEVEL;
}

/* A low interrupt can come before ICOUNT has counted. Forwarding leaves its vector in an EPC. */
static bool guest_has_unmasked(void)
{
    uint32_t instructions;
    uint32_t last_return = SR_READ(SR_EPC(TOP_LEVEL));

    __asm__ volatile("rsr.icount %0" : "=r"(instructions));
    return instructions || last_return == duet_monitor.user_interrupt_vector ||
           last_return == duet_monitor.kernel_interrupt_vector;
}

bool duet_guard_judge(bool held_back)
{
    bool on_probation = duet_monitor.guard.probation;

    if (on_probation && !guest_has_unmasked()) {
        uint32_t span = duet_monitor.guard.started_for;

        masked_for += span > RESUME_TAIL ? span - RESUME_TAIL : 0;
        if (masked_for < grace) {
            return false;
        }
        duet_guard_acquit();
        return true;
    }
    if (held_back && guest_is_masked()) {
        masked_for = 0;
        __asm__ volatile("wsr.icount %0; isync" : : "r"(0));
        set_probation(grace + RESUME_TAIL);
    } else if (on_probation) {
        duet_guard_acquit();
    }
    return false;
}
