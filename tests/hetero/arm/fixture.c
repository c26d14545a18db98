/* SPDX-License-Identifier: Apache-2.0 */
#include "fixture.h"

#include <duet/arm_link.h>

#include "vectors.h"

#define SOME_MESSAGES 100U

duet_rpmsg_link_t *link;
client_t dsp;
stream_t stream;

static client_t commands;
static bool failed;

bool expect(bool condition, const char *text, unsigned line)
{
    if (!condition) {
        duet_arm_print("FAILED on line %u: %s\n", line, text);
        failed = true;
    }
    return condition;
}

uint32_t query(uint32_t request)
{
    return duet_arm_call_secure(request, 0);
}

bool command(command_code_t code, uint32_t argument)
{
    command_t message = {code, argument};

    return client_call(&commands, &message, sizeof(message), &message, sizeof(message)) != 0;
}

void extend_stream(uint32_t count)
{
    const uint32_t state = duet_arm_lock();

    stream_extend(&stream, count);
    duet_arm_unlock(state);
}

void finish_stream(void)
{
    const uint32_t state = duet_arm_lock();

    while (stream.received < stream.wanted) {
        duet_arm_wait();
    }
    duet_arm_unlock(state);
    EXPECT(stream.wrong == 0);
}

bool both_links_work(void)
{
    const uint32_t received = query(QUERY_RECEIVED);
    const uint32_t jobs = query(QUERY_JOBS);
    tally_t tally = {0};

    extend_stream(SOME_MESSAGES);
    finish_stream();
    client_run_jobs(&dsp, 2 * VECTOR_COUNT, &tally, false);
    EXPECT(tally.right == 2 * VECTOR_COUNT);
    while (query(QUERY_RECEIVED) == received || query(QUERY_JOBS) == jobs) {
    }
    return !failed;
}

int main(void)
{
    const uint32_t state = duet_arm_lock();

    if (duet_arm_link_open(&link) != DUET_RPMSG_OK) {
        return 1;
    }
    client_open(&dsp, link, DSP_SERVICE);
    client_open(&commands, link, COMMAND_SERVICE);
    stream_open(&stream, link);
    duet_arm_unlock(state);

    run_test();
    duet_arm_print("%s\n", failed ? "failed" : "passed");
    return failed;
}
