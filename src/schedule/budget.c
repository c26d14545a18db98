/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A deferrable server: Q in every P.
 *
 *   balance  Q |--.      ,--.__       ,-
 *              |   \     |     \      |     It falls while the guest runs raised, and holds while
 *            0 +----\----+------\-----+--   the guest sleeps or is preempted.
 *              |     `---'       `----'     Below 0 is an overrun, which the next period repays.
 *              0         P            2P
 *
 * Invariant: balance <= Q. So over any n periods the guest runs raised for at most n * Q and one
 * overrun, whatever it does.
 */
#include <duet/ns_work.h>

#include "policy.h"

/*
 * About what one visit of the controller costs. A turn is charged no less, or a guest could keep
 * the controller busy for nothing by waiting in a service with a sliver of budget. A turn also runs
 * over by this much, so that the switch to the lender does not leave such a sliver.
 */
#define VISIT ((uint32_t)DUET_TIME_FROM_US(4))

/* A yield costs this visit and the one that wakes the guest again, each with its two switches. */
#define YIELD (4 * VISIT)

static uint32_t period, budget;
static uint64_t period_end;
static int64_t balance;

/* The clocks at the last visit. */
static struct clocks {
    uint64_t elapsed, lent, charged;
} seen;

/* What the guest owes for the time since then. */
static uint64_t cost(const struct duet_visit *visit, const struct clocks *now)
{
    uint64_t lent = now->lent - seen.lent;
    uint64_t charged = now->charged - seen.charged;

    if (!visit->raised) {
        /* If it has had idle time, no thread was left wanting. */
        return lent ? 0 : charged;
    }
    if (visit->ended) {
        return now->elapsed - seen.elapsed;
    }
    return (lent > VISIT ? lent : VISIT) + charged + (visit->yielded ? YIELD : 0);
}

static struct duet_turn next_turn(const struct duet_visit *visit)
{
    const struct clocks now = {visit->elapsed, duet_ns_time(), duet_ns_charges()};

    balance -= (int64_t)cost(visit, &now);
    seen = now;
    while (now.elapsed >= period_end) {
        period_end += period;
        balance = (balance < 0 ? balance : 0) + budget;
    }
    return (struct duet_turn){
        .entitled = balance > 0,
        .lasts = (uint32_t)(period_end - now.elapsed),
        .limit = balance > 0 ? (uint32_t)balance + VISIT : 0,
    };
}

int duet_schedule_budget(const duet_budget_t *settings, const duet_lender_t *lender)
{
    if (!settings || !is_duration(settings->period_us) || !is_duration(settings->budget_us) ||
        settings->budget_us > settings->period_us) {
        return DUET_ERROR_PARAMETER;
    }

    int status = duet_controller_create(settings->priority, settings->poll_us, lender);

    if (status != DUET_OK) {
        return status;
    }
    period = counts(settings->period_us);
    budget = counts(settings->budget_us);
    period_end = 0;
    balance = 0;
    seen = (struct clocks){0, duet_ns_time(), duet_ns_charges()};
    duet_controller_begin(next_turn);
    return DUET_OK;
}
