/* SPDX-License-Identifier: Apache-2.0 */
/*
 * A libFuzzer target that plays the peer. The input drives an honest peer, which reaches the deep
 * states, and overwrites the window between calls and at every barrier within them. The victim
 * must stay inside the window, lend no buffer twice, alternate up and down, and recover.
 */
#include <duet/rpmsg.h>
#include <duet_rpmsg_port.h>
#include <stdlib.h>
#include <string.h>

#define COUNT       4U
#define SIZE        64U
#define WINDOW_SIZE DUET_RPMSG_MEMORY_SIZE(COUNT, SIZE, 16U)
#define BUDGET      3U

#define REQUIRE(condition) ((condition) ? (void)0 : abort())

typedef struct {
    duet_rpmsg_link_t link;
    duet_rpmsg_config_t config;
    duet_rpmsg_endpoint_t endpoint;
    bool up;
    unsigned received;
} side_t;

static _Alignas(16) uint8_t window[WINDOW_SIZE];
static uint16_t victim_notes[DUET_RPMSG_NOTES(COUNT)];
static uint16_t peer_notes[DUET_RPMSG_NOTES(COUNT)];
static side_t victim, peer;
static duet_rpmsg_buffer_t held[COUNT], acquired[COUNT];
static const uint8_t *input;
static size_t input_left;
static bool racing;

static uint8_t next(void)
{
    if (input_left == 0) {
        return 0;
    }
    input_left--;
    return *input++;
}

static void overwrite(void)
{
    size_t offset = (size_t)next() * 4 + next() % 4;
    window[offset % WINDOW_SIZE] = next();
}

uintptr_t duet_rpmsg_port_lock(void)
{
    return 0;
}

void duet_rpmsg_port_unlock(uintptr_t state)
{
    (void)state;
}

void duet_rpmsg_port_barrier(void)
{
    if (racing && next() % 2 != 0) {
        overwrite();
    }
}

static void kick(duet_rpmsg_link_t *link, unsigned ring)
{
    (void)link;
    REQUIRE(ring < 2);
}

static void announced(duet_rpmsg_link_t *link, const char *name, uint32_t address, bool created)
{
    (void)link;
    (void)created;
    REQUIRE(strlen(name) < DUET_RPMSG_NAME_SIZE && address != DUET_RPMSG_ANY);
}

static void check_loan(const duet_rpmsg_buffer_t *buffer, const duet_rpmsg_buffer_t *others)
{
    uintptr_t offset = (uintptr_t)buffer->data - (uintptr_t)window;
    REQUIRE(offset % 4 == 0 && offset <= WINDOW_SIZE && buffer->length <= WINDOW_SIZE - offset);
    REQUIRE(buffer->id < COUNT && others[buffer->id].data == NULL);
}

static void receive(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    side_t *side = endpoint->context;
    side->received++;
    if (side == &victim) {
        check_loan(message, held);
        if (next() % 2 != 0) {
            uint32_t id = message->id;
            held[id] = duet_rpmsg_hold(message);
        }
    }
}

static void event(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_event_t what)
{
    side_t *side = endpoint->context;
    REQUIRE(side->up == (what != DUET_RPMSG_UP));
    side->up = what != DUET_RPMSG_DOWN;
}

static void start(side_t *side)
{
    REQUIRE(duet_rpmsg_start(&side->link, &side->config) == DUET_RPMSG_OK);
    side->up = false;
    side->endpoint.context = side;
    REQUIRE(duet_rpmsg_open(&side->endpoint, &side->link, "fuzz", 7, receive, event) ==
            DUET_RPMSG_OK);
}

static void settle(void)
{
    for (unsigned round = 0; round < 6; round++) {
        (void)duet_rpmsg_poll(&peer.link, COUNT);
        (void)duet_rpmsg_poll(&victim.link, COUNT);
    }
}

static void step(uint8_t choice)
{
    static const uint8_t payload[UINT8_MAX];
    size_t which = choice / 16U % COUNT;
    unsigned received = victim.received;
    duet_rpmsg_buffer_t buffer;

    switch (choice % 16) {
    case 0:
        (void)duet_rpmsg_poll(&victim.link, BUDGET);
        REQUIRE(victim.received - received <= BUDGET);
        break;
    case 1:
        (void)duet_rpmsg_send(&victim.endpoint, payload, next());
        break;
    case 2:
        if (duet_rpmsg_acquire(&victim.link, &buffer) == DUET_RPMSG_OK) {
            check_loan(&buffer, acquired);
            acquired[buffer.id] = buffer;
        }
        break;
    case 3:
        (void)duet_rpmsg_commit(&victim.endpoint, 7, &acquired[which], next());
        break;
    case 4:
        (void)duet_rpmsg_cancel(&victim.link, &acquired[which]);
        break;
    case 5:
        (void)duet_rpmsg_release(&victim.link, &held[which]);
        break;
    case 6:
        (void)duet_rpmsg_send_to(&peer.endpoint, 7, payload, which * 16);
        break;
    case 7:
        (void)duet_rpmsg_send_to(&peer.endpoint, DUET_RPMSG_NAME_SERVICE, input,
                                 input_left < 40 ? input_left : 40);
        break;
    case 8:
        (void)duet_rpmsg_poll(&peer.link, COUNT);
        break;
    case 9:
        start(&peer);
        break;
    case 10:
        settle();
        break;
    case 11:
        racing = !racing;
        break;
    default:
        overwrite();
    }
}

static void configure(side_t *side, bool host, uint16_t *notes)
{
    side->config = (duet_rpmsg_config_t){
        DUET_RPMSG_LAYOUT(window, COUNT, SIZE, 16U),
        .role = host ? DUET_RPMSG_HOST : DUET_RPMSG_REMOTE,
        .memory_size = WINDOW_SIZE,
        .notes = notes,
        .kick = kick,
        .announced = announced,
    };
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    input = data;
    input_left = size;
    racing = false;
    memset(window, 0, sizeof window);
    bool host = next() % 2 != 0;
    configure(&victim, host, victim_notes);
    configure(&peer, !host, peer_notes);
    start(&victim);
    start(&peer);
    settle();

    while (input_left != 0) {
        step(next());
    }

    /* Whatever happened, a peer that wipes the window and starts afresh gets a working link. */
    for (size_t i = 0; i < COUNT; i++) {
        (void)duet_rpmsg_cancel(&victim.link, &acquired[i]);
        (void)duet_rpmsg_release(&victim.link, &held[i]);
        REQUIRE(acquired[i].data == NULL && held[i].data == NULL);
    }
    memset(window, 0, sizeof window);
    (void)duet_rpmsg_poll(&victim.link, BUDGET);
    start(&peer);
    settle();
    unsigned received = victim.received;
    REQUIRE(duet_rpmsg_send(&peer.endpoint, "x", 1) == DUET_RPMSG_OK);
    settle();
    REQUIRE(victim.received == received + 1);
    return 0;
}
