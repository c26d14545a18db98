/* SPDX-License-Identifier: Apache-2.0 */
/*
 * AS in every test. It keeps messages and signal-processing jobs going on the secure link for as
 * long as N-World runs, and passes only if that link never failed or lost anything.
 */
#include <duet/arm.h>
#include <duet/arm_link.h>
#include <duet/arm_secure.h>

#include "periodic.h"
#include "queries.h"
#include "stream.h"

#define MESSAGES_PER_TICK 4U

static duet_rpmsg_link_t *link;
static stream_t stream;
static duet_arm_fault_t last_fault;
static uint32_t faults;
static uint32_t normal_status;
static bool normal_has_ended;

static _Noreturn void finish(void)
{
    const duet_rpmsg_counters_t *counters = &link->counters;
    const unsigned wrong = stream.wrong + periodic_tally.wrong;
    const unsigned mishaps =
        counters->dropped + counters->malformed + counters->faults + counters->downs;

    duet_arm_print("secure link: %u messages each way, %u jobs, %u wrong, %u mishaps\n",
                   (unsigned)stream.received, (unsigned)periodic_tally.right, wrong, mishaps);
    duet_arm_power_off(wrong != 0 || mishaps != 0 ? 1 : normal_status);
}

/* A lost message leaves the stream unfinished, and the run then meets its time limit. */
static void on_tick(void)
{
    const bool drained = stream.received == stream.wanted;

    if (!normal_has_ended) {
        stream_extend(&stream, drained ? MESSAGES_PER_TICK : 0);
        periodic_tick();
    } else if (normal_status != 0 || (drained && periodic_is_idle())) {
        finish();
    }
}

static void on_fault(const duet_arm_fault_t *fault)
{
    last_fault = *fault;
    ++faults;
    duet_arm_print("AN %s: address 0x%08x, at 0x%08x\n", fault->denied ? "denied" : "crashed",
                   (unsigned)fault->address, (unsigned)fault->pc);
}

static uint32_t on_call(uint32_t request, uint32_t argument)
{
    switch (request) {
    case QUERY_EXTEND_STREAM:
        stream_extend(&stream, argument);
        return 0;
    case QUERY_RECEIVED:
        return stream.received;
    case QUERY_JOBS:
        return periodic_tally.right;
    case QUERY_FAULTS:
        return faults;
    case QUERY_LAST_DENIED:
        return last_fault.denied;
    default:
        return last_fault.address;
    }
}

static void on_exit(uint32_t status)
{
    normal_status = status;
    normal_has_ended = true;
}

int main(void)
{
    static const duet_arm_hooks_t hooks = {
        .tick = on_tick,
        .fault = on_fault,
        .call = on_call,
        .exit = on_exit,
    };

    if (duet_arm_link_open(&link) != DUET_RPMSG_OK) {
        return 1;
    }
    stream_open(&stream, link);
    periodic_open(link, false);
    duet_arm_print("started\n");
    duet_arm_run_normal(&hooks);
}
