/* SPDX-License-Identifier: Apache-2.0 */
/*
 * No masked section grows with the load. An alarm fires all through a workload, at short random
 * gaps, and notes how late it is served. The same workload
 * runs with a small load and with one many times larger.
 *
 * A tick that met the alarm by chance would blur the comparison. So the tick is off, and time
 * passes through osKernelResume(), which does the same work.
 */
#include <stdio.h>

#include <duet/board.h>

#include "suite.h"
#include "waitable.h"

#define SMALL        3U
#define LARGE        120U
#define MESSAGE_UNIT 32U

/* In instructions: the random part of a gap, and the growth that chance alone may show. */
#define JITTER    128U
#define TOLERANCE 100U
#define RETRIES   4U

#define TO_COUNTS(instructions) ((instructions)*TICK_COUNTS / TICK_INSTRUCTIONS)

static uint32_t generator;
static uint32_t due;
static volatile uint32_t worst;
static void (*volatile errand)(void);

static void arm(void)
{
    const uint32_t counts = TO_COUNTS(alarm_return_instructions + random_below(&generator, JITTER));
    due = duet_time_count() + counts;
    alarm_start(counts);
}

static void measure(void)
{
    const uint32_t late = duet_time_count() - due;
    if ((int32_t)late > (int32_t)worst) {
        worst = late;
    }
    if (errand != NULL) {
        errand();
        errand = NULL;
    }
    arm();
}

static uint32_t worst_latency(void (*workload)(uint32_t load), uint32_t load)
{
    worst = 0;
    duet_irq_disable(DUET_IRQ_TICK);
    alarm_open(measure);
    const uint32_t state = duet_irq_lock();
    arm();
    duet_irq_unlock(state);
    for (uint32_t done = 0; done < 2 * LARGE; done += load) {
        workload(load);
        test_end();
    }
    alarm_close();
    duet_irq_enable(DUET_IRQ_TICK);
    return worst * TICK_INSTRUCTIONS / TICK_COUNTS;
}

static bool latency_grows(void (*workload)(uint32_t load))
{
    uint32_t small = worst_latency(workload, SMALL);
    uint32_t large = worst_latency(workload, LARGE);

    /* Growth shows every time, but a chance meeting with the other world's interrupts does not. */
    for (uint32_t tries = 0; tries < RETRIES && large > small + TOLERANCE; tries++) {
        const uint32_t again = worst_latency(workload, SMALL);

        small = again > small ? again : small;
        large = worst_latency(workload, LARGE);
    }
    printf("# worst latency: %u and %u instructions\n", (unsigned)small, (unsigned)large);
    return large > small + TOLERANCE;
}

static void pass_ticks(uint32_t ticks)
{
    osKernelSuspend();
    osKernelResume(ticks);
    duet_irq_disable(DUET_IRQ_TICK);
}

static void sleep_long(void *unused)
{
    (void)unused;
    osDelay(1000);
    osThreadYield();
}

static void many_threads(uint32_t load)
{
    osThreadId_t listed[LARGE];
    for (uint32_t i = 0; i < load; i++) {
        spawn(sleep_long, NULL, HIGH);
    }
    CHECK_EQ(osThreadEnumerate(listed, load), load);
    CHECK(osThreadGetStackSpace(listed[0]) > 0);
    pass_ticks(1000);
}

static void latency_is_independent_of_threads(void)
{
    CHECK(!latency_grows(many_threads));
}

static void masked_walk(uint32_t load)
{
    many_threads(load);
    const uint32_t state = duet_irq_lock();
    /* Long enough to stand out from the other world's interrupts, which N-World sees too. */
    spin_instructions(16 * load);
    duet_irq_unlock(state);
}

static void measurement_sees_a_masked_walk(void)
{
    CHECK(latency_grows(masked_walk));
}

static void do_nothing(void *unused)
{
    (void)unused;
}

static void many_timers(uint32_t load)
{
    static duet_timer_cb_t blocks[LARGE];
    for (uint32_t i = 0; i < load; i++) {
        const osTimerAttr_t attr = {.cb_mem = &blocks[i], .cb_size = sizeof blocks[i]};
        CHECK_EQ(osTimerStart(osTimerNew(do_nothing, osTimerPeriodic, NULL, &attr), 1000), osOK);
    }
    pass_ticks(1000);
    for (uint32_t i = load; i-- > 0;) {
        CHECK_EQ(osTimerDelete(&blocks[i]), osOK);
    }
}

static void latency_is_independent_of_timers(void)
{
    CHECK(!latency_grows(many_timers));
}

static void waiter(void *unused)
{
    (void)unused;
    waitable->take(1000);
}

static void give(void)
{
    CHECK_EQ(waitable->give(), osOK);
}

static void many_waiters(uint32_t load)
{
    waitable_id = waitable->make();
    osThreadId_t first = spawn(waiter, NULL, HIGH);
    for (uint32_t i = 1; i < load; i++) {
        spawn(waiter, NULL, HIGH);
    }
    osThreadSetPriority(first, ABOVE);
    give();
    errand = waitable->from_isr ? give : NULL;
    while (errand != NULL) {
    }
    CHECK_EQ(waitable->destroy(waitable_id), osOK);
}

static void latency_is_independent_of_waiters(void)
{
    for (waitable = waitables; waitable < waitables + WAITABLES; waitable++) {
        CHECK(!latency_grows(many_waiters));
    }
}

static duet_mutex_cb_t chain[LARGE + 1];

static void extend_chain(void *argument)
{
    duet_mutex_cb_t *link = argument;
    osMutexAcquire(link, 0);
    osMutexAcquire(link - 1, osWaitForever);
}

static void long_inheritance_chain(uint32_t load)
{
    for (uint32_t i = 0; i <= load; i++) {
        osMutexNew(&(osMutexAttr_t){.attr_bits = osMutexPrioInherit | osMutexRobust,
                                    .cb_mem = &chain[i],
                                    .cb_size = sizeof chain[i]});
    }
    osMutexAcquire(&chain[0], 0);
    osThreadId_t last = NULL;
    for (uint32_t i = 1; i <= load; i++) {
        last = spawn(extend_chain, &chain[i], HIGH);
        osThreadYield();
    }
    osThreadSetPriority(last, URGENT);
    CHECK_EQ(osThreadGetPriority(osThreadGetId()), URGENT);
    osMutexRelease(&chain[0]);
    for (uint32_t i = 0; i <= load; i++) {
        CHECK_EQ(osMutexDelete(&chain[i]), osOK);
    }
}

static void latency_is_independent_of_inheritance_chains(void)
{
    CHECK(!latency_grows(long_inheritance_chain));
}

static osMessageQueueId_t queue;
static uint8_t message[LARGE * MESSAGE_UNIT];

static void receive_one(void *unused)
{
    (void)unused;
    CHECK_EQ(osMessageQueueGet(queue, message, NULL, osWaitForever), osOK);
}

static void send_one(void *unused)
{
    (void)unused;
    CHECK_EQ(osMessageQueuePut(queue, message, 0, osWaitForever), osOK);
}

static void use_queue(uint32_t count, uint32_t size)
{
    static _Alignas(8) uint8_t memory[2 * DUET_MESSAGE_QUEUE_SIZE(1, sizeof message)];
    queue = osMessageQueueNew(count, size,
                              &(osMessageQueueAttr_t){.mq_mem = memory, .mq_size = sizeof memory});
    spawn(receive_one, NULL, HIGH);
    for (uint32_t i = 0; i <= count; i++) {
        CHECK_EQ(osMessageQueuePut(queue, message, (uint8_t)(i % 2), 0), osOK);
    }
    spawn(send_one, NULL, HIGH);
    receive_one(NULL);
    CHECK_EQ(osMessageQueueReset(queue), osOK);
    CHECK_EQ(osMessageQueueDelete(queue), osOK);
}

static void long_messages(uint32_t load)
{
    use_queue(2, load * MESSAGE_UNIT);
}

static void many_messages(uint32_t load)
{
    use_queue(2 * load, 4);
}

static void latency_is_independent_of_messages(void)
{
    CHECK(!latency_grows(long_messages));
    CHECK(!latency_grows(many_messages));
}

void latency_tests(void)
{
    TEST(measurement_sees_a_masked_walk);
    TEST(latency_is_independent_of_threads);
    TEST(latency_is_independent_of_timers);
    TEST(latency_is_independent_of_waiters);
    TEST(latency_is_independent_of_inheritance_chains);
    TEST(latency_is_independent_of_messages);
}
