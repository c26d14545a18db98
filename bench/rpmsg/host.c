/* SPDX-License-Identifier: Apache-2.0 */
/* S-World for guest.c: the board's link as it comes. */
#include <duet_links.h>

#include "bench.h"
#include "lender.h"
#include "services.h"

static volatile int32_t received;

DUET_SERVICE(secure_entry_mark)
{
    return (int32_t)bench_marks[BENCH_ENTRY];
}

DUET_SERVICE(secure_received)
{
    return received;
}

static void count(void)
{
    received = received + 1;
}

int main(void)
{
    static duet_rpmsg_endpoint_t sink;
    duet_rpmsg_link_t *link;

    bench_entry_target = count;
    osKernelInitialize();
    BENCH_REQUIRE(duet_link_open_worlds(&link) == DUET_RPMSG_OK);
    BENCH_REQUIRE(duet_rpmsg_open(&sink, link, NULL, SINK_ADDRESS,
                                  (duet_rpmsg_receive_fn *)bench_entry, NULL) == DUET_RPMSG_OK);
    bench_lend();
    return osKernelStart();
}
