/* SPDX-License-Identifier: Apache-2.0 */
#include "loads.h"

#include <duet/kernel.h>

#include "bench.h"

enum {
    REPEATS = 4,
    SHORT_MESSAGE = 32, /* the longest that is copied masked */
    LONG_MESSAGE = 64,
    FAR_OFF = 1000000,
    /* The workers' priorities lie around that of the thread that runs the loads. */
    PRIORITIES = osPriorityHigh - osPriorityLow,
};

static struct {
    duet_thread_cb_t thread;
    duet_timer_cb_t timer;
    duet_mutex_cb_t mutex;
    uint64_t stack[64];
} workers[LOAD];

volatile uint32_t load_maskings;

static void *shared;
static uint32_t moment, safety_class;

#define IN(block) \
    .attr_bits = osSafetyClass(safety_class), .cb_mem = &(block), .cb_size = sizeof(block)

static osPriority_t spread(uint32_t index)
{
    return osPriorityLow + (int32_t)(index * 5 % PRIORITIES);
}

static osPriority_t same(uint32_t index)
{
    (void)index;
    return osPriorityAboveNormal;
}

/* Lets every worker come to its wait. */
static void let_all_run(void)
{
    osThreadSetPriority(osThreadGetId(), osPriorityIdle);
    osThreadSetPriority(osThreadGetId(), osPriorityNormal);
}

static void start(osThreadFunc_t function, osPriority_t (*priority)(uint32_t index))
{
    for (uint32_t i = 0; i < LOAD; i++) {
        BENCH_REQUIRE(osThreadNew(
            function, (void *)(uintptr_t)i,
            &(osThreadAttr_t){IN(workers[i].thread), .stack_mem = workers[i].stack,
                              .stack_size = sizeof workers[i].stack, .priority = priority(i)}));
    }
    let_all_run();
}

static void sleep_to_the_moment(void *unused)
{
    (void)unused;
    while (osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever) == 1) {
        osDelayUntil(moment);
    }
}

static void sleepers_fall_due(void)
{
    start(sleep_to_the_moment, spread);
    for (uint32_t repeat = 0; repeat < REPEATS; repeat++) {
        moment = osKernelGetTickCount() + 2 + LOAD / 4;
        for (uint32_t i = 0; i < LOAD; i++) {
            osThreadFlagsSet(&workers[i].thread, 1);
        }
        osDelayUntil(moment);
        let_all_run();
    }
}

static void do_nothing(void *unused)
{
    (void)unused;
}

/* Few are periodic, or their callbacks would leave the loads no time. */
static void timers_fall_due(void)
{
    for (uint32_t i = 0; i < LOAD; i++) {
        BENCH_REQUIRE(osTimerNew(do_nothing, i % 8 ? osTimerOnce : osTimerPeriodic, NULL,
                                 &(osTimerAttr_t){IN(workers[i].timer)}));
    }
    for (uint32_t repeat = 0; repeat < REPEATS; repeat++) {
        moment = osKernelGetTickCount() + 2 + LOAD / 4;
        for (uint32_t i = 0; i < LOAD; i++) {
            uint32_t ticks = moment - osKernelGetTickCount();

            osTimerStart(&workers[i].timer, (int32_t)ticks > (int32_t)LOAD / 8 ? ticks : LOAD);
        }
        osDelayUntil(moment);
    }
}

static void await_flags(void *index)
{
    while (!(osEventFlagsWait(shared, 1U << (uintptr_t)index % 2, osFlagsNoClear, FAR_OFF) &
             osFlagsError)) {
        osThreadSuspend(osThreadGetId());
    }
}

/* In turn by this thread and as a handler would. */
static void flags_wake_many(void)
{
    shared = osEventFlagsNew(&(osEventFlagsAttr_t){.attr_bits = osSafetyClass(safety_class)});
    start(await_flags, spread);
    for (uint32_t repeat = 0; repeat < REPEATS; repeat++) {
        uint32_t state = repeat % 2 ? duet_irq_lock() : 0;

        osEventFlagsSet(shared, 3);
        if (repeat % 2) {
            load_maskings++;
            duet_irq_unlock(state);
        }
        let_all_run();
        BENCH_REQUIRE(osEventFlagsClear(shared, 3) == 3);
        for (uint32_t i = 0; i < LOAD; i++) {
            osThreadResume(&workers[i].thread);
        }
        let_all_run();
    }
}

static void extend_chain(void *argument)
{
    uint32_t index = (uintptr_t)argument;

    osMutexAcquire(&workers[index].mutex, 0);
    osMutexAcquire(index ? &workers[index - 1].mutex : shared, osWaitForever);
    osMutexRelease(&workers[index].mutex);
}

static void chain_of_mutexes(void)
{
    const uint32_t bits = osMutexPrioInherit | osMutexRobust | osSafetyClass(safety_class);

    shared = osMutexNew(&(osMutexAttr_t){.attr_bits = bits});
    BENCH_REQUIRE(osMutexAcquire(shared, 0) == osOK);
    for (uint32_t i = 0; i < LOAD; i++) {
        BENCH_REQUIRE(osMutexNew(&(osMutexAttr_t){
            .attr_bits = bits, .cb_mem = &workers[i].mutex, .cb_size = sizeof workers[i].mutex}));
    }
    start(extend_chain, same);
    osDelay(1);
    for (uint32_t repeat = 0; repeat < REPEATS; repeat++) {
        osThreadSetPriority(osThreadGetId(), osPriorityHigh);
        osMutexAcquire(&workers[LOAD - 1].mutex, 1);
        osThreadSetPriority(osThreadGetId(), osPriorityNormal);
        osThreadSetPriority(&workers[LOAD - 1].thread, osPriorityHigh);
        osThreadSetPriority(&workers[LOAD - 1].thread, same(0));
    }
    BENCH_REQUIRE(osMutexRelease(shared) == osOK);
}

static void sleep_long(void *unused)
{
    (void)unused;
    osDelay(FAR_OFF);
}

static void delay_behind_sleepers(void)
{
    start(sleep_long, same);
    osThreadSetPriority(osThreadGetId(), same(0));
    for (uint32_t repeat = 0; repeat < REPEATS; repeat++) {
        osDelay(1);
    }
    osThreadSetPriority(osThreadGetId(), osPriorityNormal);
}

static void send(void *index)
{
    uint32_t message[LONG_MESSAGE / 4] = {0};

    osMessageQueuePut(shared, message, (uint8_t)((uintptr_t)index & ~3U), FAR_OFF);
}

static void receive(void *unused)
{
    uint32_t message[LONG_MESSAGE / 4];
    uint8_t priority = 0;

    (void)unused;
    while (osMessageQueueGet(shared, message, &priority, FAR_OFF) == osOK) {
    }
}

static void urgent_messages(uint32_t size)
{
    static uint32_t memory[DUET_MESSAGE_QUEUE_SIZE(LOAD, LONG_MESSAGE) / 4];
    uint32_t message[LONG_MESSAGE / 4] = {0};

    shared = osMessageQueueNew(LOAD, size,
                               &(osMessageQueueAttr_t){.attr_bits = osSafetyClass(safety_class),
                                                       .mq_mem = memory,
                                                       .mq_size = sizeof memory});
    for (uint32_t i = 0; i < LOAD; i++) {
        BENCH_REQUIRE(osMessageQueuePut(shared, message, i < 2 ? 9 : 0, 0) == osOK);
    }
    for (uint32_t repeat = 0; repeat < REPEATS; repeat++) {
        BENCH_REQUIRE(osMessageQueueGet(shared, message, NULL, 0) == osOK);
        BENCH_REQUIRE(osMessageQueuePut(shared, message, (uint8_t)(8 + repeat), 0) == osOK);
    }
    start(send, spread);
    for (uint32_t i = 0; i < LOAD * 3 / 4; i++) {
        BENCH_REQUIRE(osMessageQueueGet(shared, message, NULL, 0) == osOK);
    }
    for (uint32_t repeat = 0; repeat < 2; repeat++) {
        BENCH_REQUIRE(osMessageQueueReset(shared) == osOK);
    }
    let_all_run();
    start(receive, spread);
    for (uint32_t i = 0; i < LOAD; i++) {
        BENCH_REQUIRE(osMessageQueuePut(shared, message, 0, 0) == osOK);
    }
}

static void tiny_messages(void)
{
    urgent_messages(SHORT_MESSAGE / 2);
}

static void short_messages(void)
{
    urgent_messages(SHORT_MESSAGE);
}

static void long_messages(void)
{
    urgent_messages(LONG_MESSAGE);
}

static void acquire(void *unused)
{
    (void)unused;
    osSemaphoreAcquire(shared, FAR_OFF);
}

static void delete_with_waiters(void)
{
    shared = osSemaphoreNew(1, 0, &(osSemaphoreAttr_t){.attr_bits = osSafetyClass(safety_class)});
    start(acquire, spread);
    BENCH_REQUIRE(osSemaphoreRelease(shared) == osOK);
    BENCH_REQUIRE(osSemaphoreDelete(shared) == osOK);
    let_all_run();
}

static void (*const loads[])(void) = {
    sleepers_fall_due, timers_fall_due, flags_wake_many, chain_of_mutexes,    delay_behind_sleepers,
    tiny_messages,     short_messages,  long_messages,   delete_with_waiters,
};

enum {
    LOADS = sizeof loads / sizeof loads[0]
};

const uint32_t load_count = 2 * LOADS;

/* Each of these calls refuses what is not of its kind, or is gone already. */
static void delete_each(void)
{
    for (uint32_t i = 0; i < LOAD; i++) {
        osThreadTerminate(&workers[i].thread);
        osTimerDelete(&workers[i].timer);
        osMutexDelete(&workers[i].mutex);
    }
    osEventFlagsDelete(shared);
    osMutexDelete(shared);
    osMessageQueueDelete(shared);
}

/* Calls on objects of class 0 take other paths than the rest, so each load comes in both. */
void load_run(uint32_t load)
{
    safety_class = load / LOADS;
    loads[load % LOADS]();
    if (safety_class) {
        BENCH_REQUIRE(osKernelDestroyClass(safety_class, osSafetyWithSameClass) == osOK);
    } else {
        delete_each();
    }
}
