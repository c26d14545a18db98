/* SPDX-License-Identifier: Apache-2.0 */
/* The TEE configuration: services and no secure kernel. */
#include <duet/schedule.h>

#include "check.h"
#include "stage.h"

#pragma weak osKernelInitialize

static uint32_t ends;

DUET_SERVICE(work, uint32_t argument)
{
    stage.argument = argument + 1;
    stage.order = EXIT;
    return DUET_OK;
}

static void the_image_holds_no_kernel(void)
{
    CHECK(!osKernelInitialize);
}

static void the_guest_sleeps_wakes_calls_a_service_and_exits(void)
{
    const uint32_t nap = (uint32_t)DUET_TIME_FROM_US(20000);
    duet_guest_info_t guest;

    stage.order = SET_TIMER;
    stage.argument = nap;
    stage.after_timer = KEEP_CALLING_WORK;
    CHECK_EQ(duet_schedule_tee(NULL), DUET_NS_EXITED);
    duet_guest_inspect(&guest);
    CHECK_EQ(guest.last_end.exit_code, nap + 1);
    CHECK(stage.timer_lateness < 1000);
    CHECK(duet_time_now() > nap);
    CHECK(duet_ns_time() < nap / 5);
}

static void crash_twice_more(const duet_guest_info_t *guest)
{
    CHECK_EQ(guest->last_end.outcome, ends < 3 ? DUET_NS_CRASHED : DUET_NS_EXITED);
    stage.order = ++ends < 3 ? READ : EXIT;
}

static void it_restarts_a_guest_that_crashes(void)
{
    duet_guest_configure(&(duet_guest_config_t){.on_crash = DUET_GUEST_RESTART, .quiet = true});
    stage.order = READ;
    stage.argument = DUET_RAM_BASE;
    duet_guest_start();
    CHECK_EQ(duet_schedule_tee(crash_twice_more), DUET_NS_EXITED);
    CHECK_EQ(ends, 4);
}

static const char *refuse(const duet_guest_image_t *image)
{
    (void)image;
    return "the test says so";
}

static void it_returns_if_the_image_is_refused(void)
{
    duet_guest_configure(&(duet_guest_config_t){.verify = refuse});
    duet_guest_start();
    CHECK_EQ(duet_schedule_tee(NULL), DUET_NS_REFUSED);
}

int main(void)
{
    RUN(the_image_holds_no_kernel);
    RUN(the_guest_sleeps_wakes_calls_a_service_and_exits);
    RUN(it_restarts_a_guest_that_crashes);
    RUN(it_returns_if_the_image_is_refused);
    return check_finish();
}
