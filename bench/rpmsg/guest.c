/* SPDX-License-Identifier: Apache-2.0 */
/* From N-World's send call to S-World's callback. The worlds share CCOUNT. */
#include <duet_links.h>

#include "bench.h"
#include "services.h"

/* Counts between messages, which keep the link within its share. */
#define PAUSE 4000U

static duet_rpmsg_endpoint_t source;

static void ignore(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    (void)endpoint;
    (void)message;
}

static void time_messages(const char *row, size_t length)
{
    static uint32_t payload[8];

    for (uint32_t run = bench_runs(BENCH_RUNS); run != 0; run--) {
        int32_t received = secure_received();
        uint32_t start = duet_time_count();

        while (duet_time_count() - start < PAUSE) {
        }
        BENCH_REQUIRE(BENCH_TIME(duet_rpmsg_send_to, &source, SINK_ADDRESS, payload, length) ==
                      DUET_RPMSG_OK);
        BENCH_REQUIRE(secure_received() == received + 1);
        bench_marks[BENCH_ENTRY] = (uint32_t)secure_entry_mark();
        bench_add(bench_between(BENCH_CALL, BENCH_ENTRY));
    }
    bench_report(row, BENCH_CALL, BENCH_ENTRY);
}

static void measure(void)
{
    duet_rpmsg_link_t *link;

    BENCH_REQUIRE(duet_link_open_worlds(&link) == DUET_RPMSG_OK);
    BENCH_REQUIRE(duet_rpmsg_open(&source, link, NULL, DUET_RPMSG_ANY, ignore, NULL) ==
                  DUET_RPMSG_OK);
    while (!duet_rpmsg_is_up(link)) {
        osDelay(1);
    }
    time_messages("rpmsg.XN-XS.16", 16);
    time_messages("rpmsg.XN-XS.32", 32);
}

int main(void)
{
    return bench_main(measure);
}
