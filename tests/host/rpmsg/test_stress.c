/* SPDX-License-Identifier: Apache-2.0 */
/*
 * Host and remote in two threads, on the host port. Each sleeps until it is kicked, so a lost
 * kick is a hang.
 */
#include <duet/rpmsg.h>
#include <pthread.h>
#include <semaphore.h>
#include <setjmp.h>
#include <stdarg.h>
#include <string.h>

#include <cmocka.h>

#define MESSAGES 150000U
#define COUNT    32U
#define SIZE     128U
#define ROOM     (SIZE - DUET_RPMSG_HEADER_SIZE)

typedef struct side {
    duet_rpmsg_link_t link;
    duet_rpmsg_config_t config;
    duet_rpmsg_endpoint_t endpoint;
    uint16_t notes[DUET_RPMSG_NOTES(COUNT)];
    sem_t doorbell;
    struct side *peer;
    uint32_t received;
    uint32_t wrong;
} side_t;

static _Alignas(64) uint8_t window[DUET_RPMSG_MEMORY_SIZE(COUNT, SIZE, 64U)];
static side_t sides[2];

static size_t compose(uint8_t *data, uint32_t number)
{
    size_t length = sizeof number + (size_t)number * 7 % (ROOM - sizeof number + 1);
    memset(data, (int)(number % 251), length);
    memcpy(data, &number, sizeof number);
    return length;
}

static void receive(duet_rpmsg_endpoint_t *endpoint, duet_rpmsg_buffer_t *message)
{
    side_t *side = endpoint->context;
    uint8_t expected[ROOM];
    size_t length = compose(expected, side->received++);
    side->wrong += message->length != length || memcmp(message->data, expected, length) != 0;
}

static void kick(duet_rpmsg_link_t *link, unsigned ring)
{
    (void)ring;
    sem_post(&((side_t *)link->config->context)->peer->doorbell);
}

static void wake(duet_rpmsg_link_t *link)
{
    sem_post(&((side_t *)link->config->context)->doorbell);
}

static void *run(void *argument)
{
    side_t *side = argument;
    uint8_t data[ROOM];

    side->endpoint.context = side;
    side->wrong += duet_rpmsg_start(&side->link, &side->config) != DUET_RPMSG_OK;
    side->wrong += duet_rpmsg_open(&side->endpoint, &side->link, "stress", DUET_RPMSG_ANY, receive,
                                   NULL) != DUET_RPMSG_OK;
    for (uint32_t sent = 0; sent < MESSAGES || side->received < MESSAGES;) {
        sem_wait(&side->doorbell);
        while (sem_trywait(&side->doorbell) == 0) {
        }
        while (duet_rpmsg_poll(&side->link, 5)) {
        }
        while (sent < MESSAGES &&
               duet_rpmsg_send(&side->endpoint, data, compose(data, sent)) == DUET_RPMSG_OK) {
            sent++;
        }
    }
    return NULL;
}

static void two_threads_lose_nothing(void **state)
{
    (void)state;
    pthread_t threads[2];
    for (size_t i = 0; i < 2; i++) {
        side_t *side = &sides[i];
        side->peer = &sides[1 - i];
        side->config = (duet_rpmsg_config_t){
            DUET_RPMSG_LAYOUT(window, COUNT, SIZE, 64U),
            .role = i == 0 ? DUET_RPMSG_HOST : DUET_RPMSG_REMOTE,
            .memory_size = sizeof window,
            .notes = side->notes,
            .kick = kick,
            .wake = wake,
            .context = side,
        };
        assert_int_equal(sem_init(&side->doorbell, 0, 0), 0);
    }
    for (size_t i = 0; i < 2; i++) {
        assert_int_equal(pthread_create(&threads[i], NULL, run, &sides[i]), 0);
    }
    for (size_t i = 0; i < 2; i++) {
        assert_int_equal(pthread_join(threads[i], NULL), 0);
        assert_int_equal(sides[i].received, MESSAGES);
        assert_int_equal(sides[i].wrong, 0);
        assert_int_equal(sides[i].link.counters.downs, 0);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(two_threads_lose_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
