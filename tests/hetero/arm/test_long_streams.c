/* SPDX-License-Identifier: Apache-2.0 */
/* Enough messages each way on both links at once that the rings' 16-bit indices wrap. */
#include "fixture.h"

#define MESSAGES 100000U

void run_test(void)
{
    duet_arm_call_secure(QUERY_EXTEND_STREAM, MESSAGES);
    extend_stream(MESSAGES);
    finish_stream();

    /* A duplicate of the last message would arrive ahead of these. */
    both_links_work();
    const duet_rpmsg_counters_t *counters = &link->counters;
    EXPECT(counters->dropped + counters->malformed + counters->faults + counters->downs == 0);
    EXPECT(counters->full > 0);
    duet_arm_print("normal link: %u messages each way\n", (unsigned)stream.received);
}
