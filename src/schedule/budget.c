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
#include "policy.h"

/*
 * About what one visit of the controller costs. A turn is charged no less, or a guest could keep
 * the controller busy for nothing by waiting in a service with a sliver of budget. A turn also runs
 * over by this much, so that the switch to the lender does not leave such a sliver.
 */
#define VISIT ((uint32_t)DUET_TIME_FROM_US(4))

static uint32_t period, budget;
static uint64_t period_end;
static int64_t balance;
static uint64_t seen; /* duet_ns_time() at the last visit */

static struct duet_turn next_turn(uint64_t elapsed, bool raised)
{
    uint64_t time = duet_ns_time();

    if (raised) {
        balance -= (int64_t)(time - seen > VISIT ? time - seen : VISIT);
    }
    seen = time;
    while (elapsed >= period_end) {
        period_end += period;
        balance = (balance < 0 ? balance : 0) + budget;
    }
    return (struct duet_turn){
        .entitled = balance > 0,
        .lasts = (uint32_t)(period_end - elapsed),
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
    duet_controller_begin(next_turn);
    return DUET_OK;
}
