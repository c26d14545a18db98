/* SPDX-License-Identifier: Apache-2.0 */
/*
 * How the policies are built. They use only Duet's public headers.
 *
 *   alarm -> controller ---asks---> policy: whose turn is it, and until when?
 *              |     ^
 *   priority,  v     | yields
 *   recall     lender ---duet_call_ns()---> guest
 *
 * Invariant: the lender is above osPriorityIdle only while it is the guest's turn and the guest has
 * work. The controller always outranks it, so the lender never sees a decision half made.
 */
#ifndef DUET_SCHEDULE_POLICY_H
#define DUET_SCHEDULE_POLICY_H

#include <duet/schedule.h>
#include <duet/time.h>

/* Times are in counts. */
struct duet_turn {
    bool entitled;  /* N-World may run at the policy's priority */
    bool barred;    /* it may not even use idle time */
    uint32_t lasts; /* from now, whatever the guest does */
    uint32_t limit; /* if not 0: ask again after the guest could have run for this long */
};

/* What the controller tells a policy at each visit. */
struct duet_visit {
    uint64_t elapsed; /* since the first */
    /* Since the last: */
    bool raised;  /* the guest took its turn */
    bool yielded; /* it gave the turn up, which is the reason for this visit */
    bool ended;   /* the lender has been in `on_end`, which duet_ns_time() leaves out */
};

typedef struct duet_turn (*duet_policy_t)(const struct duet_visit *visit);

static inline bool is_duration(uint32_t us)
{
    return us >= DUET_SCHEDULE_SHORTEST_US && DUET_TIME_FROM_US(us) <= 1U << 30;
}

static inline uint32_t counts(uint32_t us)
{
    return (uint32_t)DUET_TIME_FROM_US(us);
}

/* Whether `result`, of duet_call_ns(), is the end of a run. */
static inline bool is_end(int result)
{
    return result == DUET_NS_EXITED || result == DUET_NS_CRASHED || result == DUET_NS_VIOLATED ||
           result == DUET_NS_REFUSED;
}

static inline void report_end(duet_guest_end_t on_end)
{
    duet_guest_info_t guest;

    duet_guest_inspect(&guest);
    on_end(&guest);
}

/* ---- lending.c ---- */

/* What the lender asks of a controller. */
struct duet_controller {
    void (*yield)(void); /* the guest has nothing to do; returns with the lender at rest */
    void (*stop)(void);
};

/*
 * Creates the lender, barred if there is a controller. After DUET_OK, duet_lending_begin() is due.
 */
int duet_lending_create(const duet_lender_t *settings, const struct duet_controller *controller);
void duet_lending_begin(void);

/* For the controller. */
bool duet_lending_has_work(void);
bool duet_lending_take_ended(void);
void duet_lending_set(osPriority_t priority, bool barred);

/* ---- controller.c ---- */

/*
 * Checks the common settings and creates the lender. After DUET_OK, duet_controller_begin() is due.
 */
int duet_controller_create(osPriority_t wanted, uint32_t poll_us, const duet_lender_t *lender);
void duet_controller_begin(duet_policy_t chosen);

#endif
