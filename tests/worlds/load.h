/* SPDX-License-Identifier: Apache-2.0 */
/* Secure work to compete with the guest, and a meter for who got what. */
#ifndef TESTS_WORLDS_LOAD_H
#define TESTS_WORLDS_LOAD_H

#include <duet/schedule.h>

#include "director.h"

/* The hog is below the policy; the periodic thread, and above that the tests, are above it. */
#define HOG_PRIORITY      osPriorityLow
#define POLICY_PRIORITY   osPriorityNormal
#define PERIODIC_PRIORITY osPriorityHigh
#define TEST_PRIORITY     osPriorityRealtime

/* Shares of the core are in hundredths of a per cent. */
#define PERCENT 100U

struct shares {
    uint32_t lent;   /* by duet_ns_time() */
    uint32_t spun;   /* by the progress of a guest that spins */
    uint32_t hog;    /* by the hog's progress */
    uint32_t asleep; /* by duet_cpu_time() */
    uint32_t secure; /* likewise */
};

struct deadlines {
    uint32_t met, missed, worst_latency;
};

/* Once, first: finds how fast the guest and the hog go with the core to themselves. */
void load_calibrate(void);

/* Ends the policy and all load, and gives a fresh guest an order. It ends just after a tick. */
void load_reset(enum order order, uint32_t argument);

/* A thread that takes all that it can get. */
void start_hog(void);

/* A thread that computes for `percent` of a period, which is no multiple of any other. */
void start_periodic(uint32_t percent);
struct deadlines periodic_record(void);

/* Sleeps for that many ticks, and prints the shares if `name` is not NULL. */
struct shares measure(const char *name, uint32_t ticks);

int start_budget(uint32_t budget_us, uint32_t period_us);

/* Whether `actual` is within 1 % of `expected` itself. */
bool is_close(uint32_t actual, uint32_t expected);

/* Whether it is within 1 % of the core. */
bool is_near(uint32_t actual, uint32_t expected);

#endif
