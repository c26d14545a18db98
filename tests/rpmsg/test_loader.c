/* SPDX-License-Identifier: Apache-2.0 */
/* A secure thread plays Linux. The signed guest is in the store, from where it must not start. */
#include <string.h>

#include <duet/remoteproc.h>
#include <duet/schedule.h>
#include <duet/system.h>
#include <duet_links.h>

#include "check.h"
#include "loaded_guest.h"

#define CONTROL ((volatile duet_remoteproc_control_t *)DUET_LINK_ARM_CONTROL)
#define STAGING ((uint8_t *)DUET_LINK_ARM_STAGING)
#define LOG     ((char *)DUET_LINK_ARM_LOG)
#define SETTLE  (3 * DUET_REMOTEPROC_PERIOD_MS)

static duet_guest_info_t guest(void)
{
    duet_guest_info_t info;

    duet_guest_inspect(&info);
    return info;
}

static void request(bool run)
{
    CONTROL->request = ((CONTROL->request | 1) + 1) | run;
}

static uint32_t ask(bool run)
{
    request(run);
    while (CONTROL->answered != CONTROL->request) {
        osDelay(1);
    }
    osDelay(SETTLE);
    return CONTROL->state;
}

static void nothing_starts_unasked(void)
{
    osDelay(10 * SETTLE);
    CHECK_EQ(CONTROL->version, DUET_REMOTEPROC_VERSION);
    CHECK_EQ(CONTROL->state, DUET_REMOTEPROC_STOPPED);
    CHECK_EQ(guest().starts + guest().refusals, 0);
}

static void only_the_staged_image_runs_and_only_unaltered(void)
{
    CHECK_EQ(ask(true), DUET_REMOTEPROC_REFUSED);
    memcpy(STAGING, (const void *)DUET_GUEST_STORE_BASE, DUET_LINK_ARM_STAGING_SIZE);
    STAGING[100] ^= 1;
    CHECK_EQ(ask(true), DUET_REMOTEPROC_REFUSED);
    CHECK(strcmp((const char *)CONTROL->reason, guest().last_end.reason) == 0);
    STAGING[100] ^= 1;
    CHECK_EQ(ask(true), DUET_REMOTEPROC_RUNNING);
    CHECK_EQ(ask(false), DUET_REMOTEPROC_STOPPED);
    CHECK(!guest().running);
}

static void every_end_but_a_clean_exit_is_a_crash(void)
{
    *PLAN = (plan_t){.exits = true};
    CHECK_EQ(ask(true), DUET_REMOTEPROC_EXITED);
    PLAN->exit_code = 3;
    CHECK_EQ(ask(true), DUET_REMOTEPROC_CRASHED);
    PLAN->exits = false;
    CHECK_EQ(ask(true), DUET_REMOTEPROC_RUNNING);

    uint32_t starts = guest().starts;
    duet_guest_restart();
    while (guest().starts == starts) {
        osDelay(1);
    }
    osDelay(SETTLE);
    CHECK_EQ(CONTROL->state, DUET_REMOTEPROC_CRASHED);
}

static void log_goes_on_after_a_restart_and_wraps(void)
{
    memset(LOG, 0, DUET_LINK_ARM_LOG_SIZE);
    PLAN->lines = 1;
    (void)ask(true);
    (void)ask(true);
    CHECK(strcmp(LOG, "0000000\n0000000\n") == 0);

    memset(LOG, 0, DUET_LINK_ARM_LOG_SIZE);
    PLAN->lines = DUET_LINK_ARM_LOG_SIZE / LINE_SIZE + 1;
    (void)ask(true);
    CHECK_EQ(strlen(LOG), DUET_LINK_ARM_LOG_SIZE - 1);
    CHECK(memcmp(LOG, "\n0000512\n\f00001\n", 2 * LINE_SIZE) == 0);
}

/* An image that is refused at once makes the quickest round. */
static void storm_of_requests_is_heard_once_a_period(void)
{
    const uint32_t periods = 20;
    const uint32_t before = guest().refusals;

    STAGING[0] = 0;
    for (uint32_t ms = 0; ms < periods * DUET_REMOTEPROC_PERIOD_MS; ms++) {
        request(true);
        osDelay(1);
    }
    uint32_t heard = guest().refusals - before;
    CHECK(heard >= periods / 2 && heard <= periods);
}

static void run_tests(void *argument)
{
    (void)argument;
    RUN(nothing_starts_unasked);
    RUN(only_the_staged_image_runs_and_only_unaltered);
    RUN(every_end_but_a_clean_exit_is_a_crash);
    RUN(log_goes_on_after_a_restart_and_wraps);
    RUN(storm_of_requests_is_heard_once_a_period);
    duet_exit(check_finish());
}

int main(void)
{
    /* Left by a Linux that had a guest running before S-World was reset. */
    CONTROL->request = 7;
    duet_guest_configure(&(duet_guest_config_t){.quiet = true});
    osKernelInitialize();
    CHECK_EQ(duet_remoteproc_start(), DUET_OK);
    CHECK_EQ(duet_remoteproc_start(), DUET_ERROR_BUSY);
    CHECK_EQ(duet_schedule_idle(NULL), DUET_OK);
    osThreadNew(run_tests, NULL, &(osThreadAttr_t){.stack_size = 4096});
    return osKernelStart();
}
