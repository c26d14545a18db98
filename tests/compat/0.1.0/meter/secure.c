/* SPDX-License-Identifier: Apache-2.0 */
/* Serves a guest through two runs. The first ends in a crash, and the second with an exit code. */
#include <stdio.h>

#include <duet/buffer.h>
#include <duet/rpmsg_socket.h>
#include <duet/schedule.h>
#include <duet/trace.h>
#include <duet_links.h>

#include "expect.h"
#include "services.h"

static int32_t starts, ends, satisfied;
static duet_rpmsg_socket_t socket;

DUET_SERVICE(meter_run)
{
    return starts;
}

DUET_SERVICE(meter_digits, uint32_t a, uint32_t b, uint32_t c, uint32_t d, int32_t e)
{
    return (int32_t)(a * 10000 + b * 1000 + c * 100 + d * 10) + e;
}

DUET_SERVICE(meter_count, duet_guest_ptr_t from, duet_guest_ptr_t to)
{
    uint32_t word;
    int status = duet_copy_from_guest(&word, from, sizeof word);

    if (status != DUET_OK) {
        return status;
    }
    word++;
    return duet_copy_to_guest(to, &word, sizeof word);
}

DUET_SERVICE(meter_raise, uint32_t line)
{
    return duet_ns_interrupt(line);
}

DUET_SERVICE(meter_satisfied)
{
    duet_trace_mark("satisfied");
    return ++satisfied;
}

static void count_runs(duet_guest_event_t event)
{
    starts += event == DUET_GUEST_STARTING;
    ends += event == DUET_GUEST_ENDED;
}

DUET_GUEST_HOOK(count_runs);

/* Answers each message with the complement of its bytes. */
static void answer(void *argument)
{
    static uint8_t bytes[DUET_LINK_WORLDS_BUFFER_SIZE];

    (void)argument;
    for (;;) {
        size_t length = sizeof bytes;

        if (duet_rpmsg_socket_receive(&socket, bytes, &length, osWaitForever) != DUET_RPMSG_OK) {
            EXPECT(duet_rpmsg_socket_connect(&socket, osWaitForever) == DUET_RPMSG_OK);
            continue;
        }
        for (size_t i = 0; i < length; i++) {
            bytes[i] ^= 0xff;
        }
        EXPECT(duet_rpmsg_socket_send(&socket, bytes, length, 100) == DUET_RPMSG_OK);
    }
}

static void on_end(const duet_guest_info_t *guest)
{
    EXPECT(satisfied == starts && ends == starts);
    if (starts == 1) {
        EXPECT(guest->last_end.outcome == DUET_NS_CRASHED);
        EXPECT(guest->last_end.cause == DUET_CAUSE_ABORT);
        return;
    }
    EXPECT(guest->last_end.outcome == DUET_NS_EXITED);
    EXPECT(guest->last_end.exit_code == METER_EXIT_CODE);
    EXPECT(guest->starts == 2 && guest->crashes == 1 && guest->violations > 0);
    duet_trace_print();
    puts("the meter passed");
    duet_exit(0);
}

int main(void)
{
    static const duet_guest_config_t config = {.on_crash = DUET_GUEST_RESTART};
    static const duet_budget_t budget = {osPriorityBelowNormal, 2000, 1000, 0};
    static duet_rpmsg_buffer_t queue[DUET_LINK_WORLDS_BUFFERS];
    duet_rpmsg_link_t *link;

    osKernelInitialize();
    EXPECT(duet_guest_configure(&config) == DUET_OK);
    EXPECT(duet_link_open_worlds(&link) == DUET_RPMSG_OK);
    EXPECT(duet_rpmsg_socket_open(&socket, link, METER_NAME, DUET_RPMSG_ANY, queue,
                                  DUET_LINK_WORLDS_BUFFERS) == DUET_RPMSG_OK);
    EXPECT(osThreadNew(answer, NULL, NULL));
    EXPECT(duet_schedule_budget(&budget, &(duet_lender_t){.on_end = on_end}) == DUET_OK);
    return osKernelStart();
}
