/* SPDX-License-Identifier: Apache-2.0 */
/* The library alone: both ends of a link on one core, with an empty kick and no interrupts. */
#include <duet/rpmsg.h>

#include "bench.h"

#define COUNT   8U
#define SIZE    512U
#define ADDRESS 100U

typedef struct {
    duet_rpmsg_link_t link;
    duet_rpmsg_config_t config;
    duet_rpmsg_endpoint_t endpoint;
    uint16_t notes[DUET_RPMSG_NOTES(COUNT)];
} side_t;

typedef struct {
    const char *remote_row;
    const char *host_row;
    void (*run)(side_t *measured, side_t *other, size_t length);
    size_t length;
    bench_mark_t end;
} case_t;

static _Alignas(16) uint8_t window[DUET_RPMSG_MEMORY_SIZE(COUNT, SIZE, 16U)];
static uint32_t payload[SIZE / sizeof(uint32_t)];
static side_t host, remote;

static void kick(duet_rpmsg_link_t *link, unsigned ring)
{
    (void)link;
    (void)ring;
}

static void ignore(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    (void)endpoint;
    (void)message;
}

static void listen(side_t *side, duet_rpmsg_receive_fn *receive)
{
    (void)duet_rpmsg_close(&side->endpoint);
    BENCH_REQUIRE(duet_rpmsg_open(&side->endpoint, &side->link, NULL, ADDRESS, receive, NULL) ==
                  DUET_RPMSG_OK);
    side->endpoint.peer = ADDRESS;
}

static void start(side_t *side, duet_rpmsg_role_t role)
{
    side->config =
        (duet_rpmsg_config_t){DUET_RPMSG_LAYOUT(window, COUNT, SIZE, 16U), .role = role,
                              .memory_size = sizeof window, .notes = side->notes, .kick = kick};
    BENCH_REQUIRE(duet_rpmsg_start(&side->link, &side->config) == DUET_RPMSG_OK);
    (void)duet_rpmsg_poll(&side->link, COUNT);
    listen(side, ignore);
}

static void send(side_t *side, size_t length)
{
    BENCH_REQUIRE(duet_rpmsg_send(&side->endpoint, payload, length) == DUET_RPMSG_OK);
}

static void time_send(side_t *measured, side_t *other, size_t length)
{
    BENCH_REQUIRE(BENCH_TIME(duet_rpmsg_send_to, &measured->endpoint, ADDRESS, payload, length) ==
                  DUET_RPMSG_OK);
    (void)duet_rpmsg_poll(&other->link, COUNT);
}

static void time_poll(side_t *measured, side_t *other, size_t length)
{
    send(other, length);
    BENCH_TIME(duet_rpmsg_poll, &measured->link, COUNT);
}

/* Returns the last figure. */
static uint32_t measure(const case_t *what, const char *row, side_t *measured, side_t *other)
{
    uint32_t figure = 0;

    listen(other, ignore);
    listen(measured, what->end == BENCH_ENTRY ? (duet_rpmsg_receive_fn *)bench_entry : ignore);
    for (uint32_t run = bench_runs(BENCH_RUNS); run != 0; run--) {
        what->run(measured, other, what->length);
        figure = bench_between(BENCH_CALL, what->end);
        bench_add(figure);
    }
    bench_report(row, BENCH_CALL, what->end);
    return figure;
}

int main(void)
{
    static const case_t cases[] = {
        {"rpmsg.send16", "rpmsg.send16.host", time_send, 16, BENCH_RETURN},
        {"rpmsg.send496", "rpmsg.send496.host", time_send, 496, BENCH_RETURN},
        {"rpmsg.to_callback", "rpmsg.to_callback.host", time_poll, 16, BENCH_ENTRY},
        {"rpmsg.receive", "rpmsg.receive.host", time_poll, 16, BENCH_RETURN},
    };

    bench_calibrate();
    bench_entry_target = (bench_function_t *)ignore;
    start(&host, DUET_RPMSG_HOST);
    start(&remote, DUET_RPMSG_REMOTE);
    (void)duet_rpmsg_poll(&host.link, COUNT);

    /* A host's first sends use fresh buffers, and all later ones returned buffers. */
    for (unsigned i = 0; i < COUNT; i++) {
        send(&host, 496);
    }
    (void)duet_rpmsg_poll(&remote.link, COUNT);

    /* The plain rows are to be those of the slower role. */
    for (const case_t *what = cases; what != cases + sizeof cases / sizeof *cases; what++) {
        uint32_t as_remote = measure(what, what->remote_row, &remote, &host);
        BENCH_REQUIRE(measure(what, what->host_row, &host, &remote) <= as_remote);
    }
    BENCH_REQUIRE(host.link.counters.dropped + remote.link.counters.dropped == 0);
    return 0;
}
