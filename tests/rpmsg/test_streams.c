/* SPDX-License-Identifier: Apache-2.0 */
#include "fixture.h"

/* Enough for every ring index to wrap. */
#define MESSAGES 100000U

static void long_streams_lose_nothing_either_way(void)
{
    CHECK_OK(duet_rpmsg_driver_limit(link, 100));
    order(ORDER_EXCHANGE, MESSAGES);
    CHECK_EQ(stream_exchange(&data, MESSAGES), MESSAGES);
    CHECK_EQ(answer(), MESSAGES);

    duet_rpmsg_buffer_t extra;
    CHECK_STATUS(duet_rpmsg_socket_hold(&data, &extra, 2), ERROR_TIMEOUT);
    CHECK_EQ(link->counters.dropped + link->counters.malformed, 0);
    CHECK_EQ(link->counters.faults + link->counters.downs, 0);
    CHECK(link->counters.full > 0);
}

void run_tests(void)
{
    RUN(long_streams_lose_nothing_either_way);
}
