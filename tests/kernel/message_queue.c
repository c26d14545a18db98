/* SPDX-License-Identifier: Apache-2.0 */
#include "suite.h"

static osMessageQueueId_t queue;
static _Alignas(8) uint8_t memory[DUET_MESSAGE_QUEUE_SIZE(3, 40) + 4];

static osMessageQueueId_t new_queue(uint32_t message_size, void *data, uint32_t size)
{
    return osMessageQueueNew(3, message_size,
                             &(osMessageQueueAttr_t){.mq_mem = data, .mq_size = size});
}

static void impossible_queues_are_refused_and_leak_nothing(void)
{
    const uint32_t needed = DUET_MESSAGE_QUEUE_SIZE(3, 5);
    for (uint32_t i = 0; i <= DUET_MESSAGE_QUEUES; i++) {
        CHECK(osMessageQueueNew(0, 4, NULL) == NULL);
        CHECK(osMessageQueueNew(4, 0, NULL) == NULL);
        CHECK(osMessageQueueNew(1, 2 * DUET_DATA_POOL_SIZE, NULL) == NULL);
        for (uint32_t size = 0xffffffe0; size != 0; size++) {
            CHECK(osMessageQueueNew(1, size, NULL) == NULL);
        }
        CHECK(osMessageQueueNew(0x40000001, 4, NULL) == NULL);
        CHECK(osMessageQueueNew(4, 0x40000004, NULL) == NULL);
        CHECK(new_queue(5, memory, needed - 1) == NULL);
        CHECK(new_queue(5, memory + 2, needed) == NULL);
        CHECK(new_queue(5, NULL, needed) == NULL);
        CHECK_EQ(osMessageQueueDelete(osMessageQueueNew(3, DUET_DATA_POOL_SIZE / 4, NULL)), osOK);
    }
}

static void messages_of_any_size_and_alignment_are_copied_exactly(void)
{
    static const char text[] = "The five boxing wizards jump quickly over a dog";
    for (uint32_t size = 1; size <= 40; size++) {
        const uint32_t needed = DUET_MESSAGE_QUEUE_SIZE(3, size);
        memset(memory, 0xa5, sizeof memory);
        queue = new_queue(size, memory, needed);
        CHECK_EQ(osMessageQueueGetMsgSize(queue), size);
        for (uint32_t i = 0; i < 3; i++) {
            CHECK_EQ(osMessageQueuePut(queue, text + i, 0, 0), osOK);
        }
        for (uint32_t i = 0; i < 3; i++) {
            char copy[48] = "";
            CHECK_EQ(osMessageQueueGet(queue, copy + size % 3, NULL, 0), osOK);
            CHECK(memcmp(copy + size % 3, text + i, size) == 0);
            CHECK_EQ(copy[size % 3 + size], 0);
        }
        CHECK_EQ(memory[needed], 0xa5);
        CHECK_EQ(osMessageQueueDelete(queue), osOK);
    }
}

static void drain_into_trace(void)
{
    char letter = 0;
    while (osMessageQueueGet(queue, &letter, NULL, 0) == osOK) {
        mark(letter);
    }
}

static void sort_six_messages(void)
{
    static const uint8_t priorities[] = {7, 0, 255, 7, 0, 128};
    char letter = 0;
    uint8_t priority = 0;
    CHECK_EQ(osMessageQueueGetCapacity(queue), 6);
    CHECK_EQ(osMessageQueueGetMsgSize(queue), 1);
    CHECK_EQ(osMessageQueuePut(queue, NULL, 0, 0), osErrorParameter);
    for (uint32_t i = 0; i < 6; i++) {
        CHECK_EQ(osMessageQueueGetCount(queue), i);
        CHECK_EQ(osMessageQueueGetSpace(queue), 6 - i);
        CHECK_EQ(osMessageQueuePut(queue, &"ceadfb"[i], priorities[i], 0), osOK);
    }
    CHECK_EQ(osMessageQueuePut(queue, "x", 255, 0), osErrorResource);
    CHECK_EQ(osMessageQueueGet(queue, NULL, NULL, 0), osErrorParameter);
    CHECK_EQ(osMessageQueueGet(queue, &letter, &priority, 0), osOK);
    CHECK(letter == 'a' && priority == 255);
    drain_into_trace();
    CHECK_TRACE("bcdef");
}

static void messages_leave_by_priority_then_arrival(void)
{
    queue = osMessageQueueNew(6, 1, NULL);
    sort_six_messages();
    in_both_isr_contexts(sort_six_messages);
    CHECK_EQ(osMessageQueueDelete(queue), osOK);
}

/* A message is a letter and the digit that follows it is its priority. */
static void send(void *argument)
{
    const char *text = argument;
    CHECK_EQ(osMessageQueuePut(queue, text, (uint8_t)(text[1] - '0'), osWaitForever), osOK);
}

static void waiting_senders_message_keeps_its_priority(void)
{
    queue = osMessageQueueNew(2, 1, NULL);
    send("a1");
    send("c1");
    spawn(send, "b2", HIGH);
    spawn(send, "d0", ABOVE);
    drain_into_trace();
    CHECK_TRACE("abcd");
    CHECK_EQ(osMessageQueueDelete(queue), osOK);
}

static void send_word(void *argument)
{
    const char *text = argument;
    const uint32_t word = (uint32_t)text[0];
    CHECK_EQ(osMessageQueuePut(queue, &word, (uint8_t)(text[1] - '0'), osWaitForever), osOK);
}

/* Marks the letter and the priority. */
static void receive_word(void *unused)
{
    (void)unused;
    uint32_t word = 0;
    uint8_t priority = 0;
    CHECK_EQ(osMessageQueueGet(queue, &word, &priority, osWaitForever), osOK);
    mark((char)word);
    mark((char)('0' + priority));
}

/* Whole words take other paths than single letters do. */
static void words_pass_to_and_from_waiters_with_their_priority(void)
{
    queue = osMessageQueueNew(2, sizeof(uint32_t), NULL);
    spawn(receive_word, NULL, HIGH);
    send_word("a7");
    send_word("b3");
    send_word("d3");
    spawn(send_word, "e2", HIGH);
    spawn(send_word, "c4", ABOVE);
    for (uint32_t i = 0; i < 4; i++) {
        CHECK_EQ(osMessageQueueGetCount(queue), i < 3 ? 2 : 1);
        receive_word(NULL);
    }
    CHECK_TRACE("a7b3d3c4e2");
    CHECK_EQ(osMessageQueueDelete(queue), osOK);
}

static void reset_from_isr(void)
{
    CHECK_EQ(osMessageQueueReset(queue), osErrorISR);
}

static void reset_drops_messages_and_admits_senders(void)
{
    queue = osMessageQueueNew(2, 1, NULL);
    send("x0");
    send("y0");
    osThreadId_t last = spawn(send, "c0", ABOVE);
    spawn(send, "a0", HIGH);
    spawn(send, "b0", HIGH);
    in_both_isr_contexts(reset_from_isr);
    CHECK_EQ(osMessageQueueReset(queue), osOK);
    CHECK_EQ(osMessageQueueGetCount(queue), 2);
    CHECK_EQ(osThreadGetState(last), osThreadBlocked);
    drain_into_trace();
    CHECK_TRACE("abc");
    CHECK_EQ(osMessageQueueDelete(queue), osOK);
}

static void receive(void *unused)
{
    (void)unused;
    char letter = 0;
    CHECK_EQ(osMessageQueueGet(queue, &letter, NULL, osWaitForever), osOK);
    mark(letter);
}

static void put_three(void)
{
    for (uint32_t i = 0; i < 3; i++) {
        CHECK_EQ(osMessageQueuePut(queue, &"abc"[i], 0, 0), osOK);
    }
}

static void receivers_outlast_a_reset_and_share_an_isrs_messages(void)
{
    queue = osMessageQueueNew(3, 1, NULL);
    spawn(receive, NULL, ABOVE);
    spawn(receive, NULL, HIGH);
    CHECK_EQ(osMessageQueueReset(queue), osOK);
    CHECK_TRACE("");
    in_isr(put_three);
    CHECK_TRACE("ab");
    drain_into_trace();
    CHECK_TRACE("c");
    CHECK_EQ(osMessageQueueDelete(queue), osOK);
}

void message_queue_tests(void)
{
    TEST(impossible_queues_are_refused_and_leak_nothing);
    TEST(messages_of_any_size_and_alignment_are_copied_exactly);
    TEST(messages_leave_by_priority_then_arrival);
    TEST(waiting_senders_message_keeps_its_priority);
    TEST(words_pass_to_and_from_waiters_with_their_priority);
    TEST(reset_drops_messages_and_admits_senders);
    TEST(receivers_outlast_a_reset_and_share_an_isrs_messages);
}
