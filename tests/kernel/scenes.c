/* SPDX-License-Identifier: Apache-2.0 */
#include "scenes.h"

#include <stdlib.h>

#define WAITERS 3U
#define FAR_OFF 100000U

static union {
    duet_timer_cb_t timer;
    duet_event_flags_cb_t events;
    duet_mutex_cb_t mutex;
    duet_semaphore_cb_t semaphore;
    duet_memory_pool_cb_t pool;
    duet_message_queue_cb_t queue;
} memory;

#define IN_MEMORY(type, bits) \
    (&(type){.attr_bits = osSafetyClass(0) | (bits), .cb_mem = &memory, .cb_size = sizeof memory})

static void *const object = &memory;
static osThreadId_t others[WAITERS];
static volatile uint32_t served;

static void nothing(void)
{
}

static void overwrite(osStatus_t deletion)
{
    CHECK(deletion == osOK || deletion == osErrorParameter);
    memset(&memory, 0x55, sizeof memory);
}

/* On either side of the caller, so that some preempt it and some do not. */
static void start_others(osThreadFunc_t function, uint32_t count)
{
    static const osPriority_t priorities[WAITERS] = {ABOVE, NORMAL, LOW};
    served = 0;
    for (uint32_t i = 0; i < count; i++) {
        others[i] = start_thread(function, (void *)(uintptr_t)i, priorities[i], osSafetyClass(0));
    }
}

static bool all_or_none_were_served(void)
{
    CHECK(served == 0 || served == WAITERS);
    return served;
}

/* ---- Creation ---- */

static void make_thread(void)
{
    osThreadNew(sleep_forever, NULL, &(osThreadAttr_t){.stack_size = 512, .priority = LOW});
}

static bool thread_is_whole_or_absent(void)
{
    osThreadId_t ids[4];
    uint32_t count = osThreadEnumerate(ids, COUNT_OF(ids));
    bool found = false;
    while (count-- > 0) {
        found |= osThreadGetStackSize(ids[count]) == 512 &&
                 osThreadGetState(ids[count]) == osThreadBlocked;
    }
    return found;
}

static void make_queue(void)
{
    osMessageQueueNew(4, DUET_DATA_POOL_SIZE / 6, NULL);
}

static bool data_pool_is_spent(void)
{
    osMemoryPoolId_t pool = osMemoryPoolNew(1, DUET_DATA_POOL_SIZE / 2, NULL);
    osMemoryPoolDelete(pool);
    return pool == NULL;
}

/* ---- Semaphores, and deletion ---- */

static void acquire(void *unused)
{
    (void)unused;
    osSemaphoreAcquire(object, FAR_OFF);
    served++;
}

static void semaphore_with_waiters(void)
{
    osSemaphoreNew(1, 0, IN_MEMORY(osSemaphoreAttr_t, 0));
    start_others(acquire, WAITERS);
}

static void delete_semaphore(void)
{
    osSemaphoreDelete(object);
}

static void wait_among_others(void)
{
    osSemaphoreAcquire(object, FAR_OFF / 2);
}

static bool others_are_served_in_order(void)
{
    for (uint32_t i = 0; i < WAITERS; i++) {
        CHECK_EQ(osSemaphoreRelease(object), osOK);
        CHECK_EQ(osThreadGetState(others[i]), osThreadReady);
    }
    return true;
}

static void pull_semaphore(void)
{
    overwrite(osSemaphoreDelete(object));
}

static void demote_waiter(void)
{
    osThreadSetPriority(others[0], osPriorityLow1);
}

static bool waiter_stands_by_its_priority(void)
{
    const bool demoted = osThreadGetPriority(others[0]) == osPriorityLow1;
    CHECK_EQ(osSemaphoreRelease(object), osOK);
    CHECK_EQ(osThreadGetState(others[demoted]), osThreadReady);
    return demoted;
}

/* ---- Event flags ---- */

static void await_flag(void *index)
{
    served += !(osEventFlagsWait(object, 1U << (uintptr_t)index, 0, FAR_OFF) & osFlagsError);
}

static void events_with_waiters(void)
{
    osEventFlagsNew(IN_MEMORY(osEventFlagsAttr_t, 0));
    start_others(await_flag, WAITERS);
}

static void set_flags(void)
{
    osEventFlagsSet(object, (1U << WAITERS) - 1);
}

static void pull_events(void)
{
    overwrite(osEventFlagsDelete(object));
}

/* ---- Mutexes ---- */

static osMutexId_t inner;

/* The second waits for the first, and owns the mutex that the caller wants. */
static void hold_in_chain(void *index)
{
    if (index) {
        osMutexAcquire(object, 0);
    }
    osMutexAcquire(inner, osWaitForever);
    sleep_forever(NULL);
}

static void chain(void)
{
    osMutexNew(IN_MEMORY(osMutexAttr_t, osMutexPrioInherit));
    inner = osMutexNew(&(osMutexAttr_t){.attr_bits = osSafetyClass(0) | osMutexPrioInherit});
    for (uintptr_t i = 0; i < 2; i++) {
        others[i] = start_thread(hold_in_chain, (void *)i, LOW, osSafetyClass(0));
    }
}

static void lock(void)
{
    osMutexAcquire(object, FAR_OFF);
}

static bool nothing_is_inherited(void)
{
    CHECK_EQ(osThreadGetPriority(others[0]), LOW);
    CHECK_EQ(osThreadGetPriority(others[1]), LOW);
    return true;
}

static void pull_mutex(void)
{
    overwrite(osMutexDelete(object));
    nothing_is_inherited();
}

static void pass_through(void *unused)
{
    (void)unused;
    osThreadFlagsWait(1, osFlagsWaitAny, osWaitForever);
    if (osMutexAcquire(object, FAR_OFF) == osOK) {
        served++;
        osMutexRelease(object);
    }
}

static void robust_mutex_with_a_taker(void)
{
    osMutexNew(IN_MEMORY(osMutexAttr_t, osMutexPrioInherit | osMutexRobust));
    start_others(pass_through, 1);
}

static void lock_and_release(void)
{
    osMutexAcquire(object, 0);
    osThreadFlagsSet(others[0], 1);
    osMutexRelease(object);
}

static bool mutex_is_free_or_the_callers(void)
{
    osThreadId_t owner = osMutexGetOwner(object);
    if (owner) {
        CHECK_EQ(osThreadGetState(owner), osThreadBlocked);
        CHECK(owner != others[0]);
    } else {
        CHECK_EQ(osMutexAcquire(object, 0), osOK);
        CHECK_EQ(osMutexRelease(object), osOK);
    }
    return served;
}

/* ---- The end of a thread ---- */

static void own_and_sleep(void *unused)
{
    osMutexAcquire(object, 0);
    sleep_forever(unused);
}

static void join_owner(void *unused)
{
    (void)unused;
    served += osThreadJoin(others[2]) == osOK ? WAITERS - 1 : 0;
}

static void owner_with_heir_and_joiner(void)
{
    robust_mutex_with_a_taker();
    others[2] = start_thread(own_and_sleep, NULL, HIGH, osSafetyClass(0) | osThreadJoinable);
    start_thread(join_owner, NULL, NORMAL, osSafetyClass(0));
    osThreadFlagsSet(others[0], 1);
}

static void terminate_owner(void)
{
    osThreadTerminate(others[2]);
}

static bool owner_has_ended_or_not(void)
{
    CHECK_EQ(osThreadGetState(others[2]), served ? osThreadError : osThreadBlocked);
    osThreadDetach(others[2]);
    return all_or_none_were_served();
}

/* ---- Message queues ---- */

#define SLOTS 4U

typedef char text_t[37];

static void put(char letter, uint8_t priority, uint32_t timeout)
{
    text_t text;
    memset(text, letter, sizeof text);
    osMessageQueuePut(object, text, priority, timeout);
}

/* Returns the letter, or 0. */
static char get(uint32_t timeout)
{
    text_t text = "";
    osMessageQueueGet(object, text, NULL, timeout);
    CHECK(memcmp(text, text + 1, sizeof text - 1) == 0);
    return text[0];
}

static void empty_queue(void)
{
    osMessageQueueNew(SLOTS, sizeof(text_t), IN_MEMORY(osMessageQueueAttr_t, 0));
}

static void queue_of_three(void)
{
    empty_queue();
    put('a', 2, 0);
    put('c', 0, 0);
    put('d', 0, 0);
}

static void put_in_the_middle(void)
{
    put('b', 1, 0);
}

/* Empties the queue, which must hold what it does before the call or after it. */
static bool queue_held(const char *before, const char *after)
{
    char held[2 * SLOTS + 1] = "";
    for (size_t i = 0; i < sizeof held - 1 && (i == 0 || held[i - 1]); i++) {
        held[i] = get(0);
    }
    CHECK(strcmp(held, before) == 0 || strcmp(held, after) == 0);
    CHECK_EQ(osMessageQueueGetSpace(object), SLOTS);
    return strcmp(held, after) == 0;
}

static bool middle_is_there(void)
{
    return queue_held("acd", "abcd");
}

static void send(void *index)
{
    put((char)('x' + (uintptr_t)index), 0, FAR_OFF);
}

static void full_queue_with_senders(void)
{
    queue_of_three();
    put('e', 0, 0);
    start_others(send, 2);
}

static void get_one(void)
{
    get(0);
}

static bool first_is_gone(void)
{
    return queue_held("acdexy", "cdexy");
}

static void reset_queue(void)
{
    osMessageQueueReset(object);
}

static bool only_senders_are_left(void)
{
    return queue_held("acdexy", "xy");
}

static void receive(void *unused)
{
    (void)unused;
    served = get(FAR_OFF) == 'b' ? WAITERS : 0;
}

static void queue_with_receiver(void)
{
    empty_queue();
    start_others(receive, 1);
}

static bool receiver_has_it_or_waits(void)
{
    CHECK_EQ(osThreadGetState(others[0]), served ? osThreadError : osThreadBlocked);
    return queue_held("", "") && served;
}

static void pull_queue(void)
{
    overwrite(osMessageQueueDelete(object));
}

/* ---- Timers, and the C library ---- */

static void later_timers(void)
{
    osTimerNew(mark_and_end, osTimerOnce, "t", IN_MEMORY(osTimerAttr_t, 0));
    for (uint32_t i = 0; i < WAITERS; i++) {
        osTimerStart(osTimerNew(mark_and_end, osTimerOnce, "x", OF_CLASS(osTimerAttr_t, 0)),
                     FAR_OFF);
    }
}

static void start_timer(void)
{
    osTimerStart(object, 100);
}

static bool timer_fires_if_it_runs(void)
{
    const bool runs = osTimerIsRunning(object);
    osKernelSuspend();
    osKernelResume(100);
    let_all_run();
    CHECK_TRACE(runs ? "t" : "");
    return runs;
}

static void pull_timer(void)
{
    overwrite(osTimerDelete(object));
}

static void allocate(void)
{
    void *volatile block = malloc(24);
    free(block);
}

static bool heap_works(void)
{
    void *volatile block = malloc(24);
    CHECK(block != NULL);
    free(block);
    return true;
}

const struct scene scenes[] = {
    {"osThreadNew", nothing, make_thread, thread_is_whole_or_absent, NULL},
    {"osMessageQueueNew", nothing, make_queue, data_pool_is_spent, NULL},
    {"osSemaphoreDelete", semaphore_with_waiters, delete_semaphore, all_or_none_were_served, NULL},
    {"osSemaphoreAcquire", semaphore_with_waiters, wait_among_others, others_are_served_in_order,
     pull_semaphore},
    {"osThreadSetPriority", semaphore_with_waiters, demote_waiter, waiter_stands_by_its_priority,
     pull_semaphore},
    {"osEventFlagsSet", events_with_waiters, set_flags, all_or_none_were_served, pull_events},
    {"osMutexAcquire", chain, lock, nothing_is_inherited, pull_mutex},
    {"osMutexRelease", robust_mutex_with_a_taker, lock_and_release, mutex_is_free_or_the_callers,
     NULL},
    {"osThreadTerminate", owner_with_heir_and_joiner, terminate_owner, owner_has_ended_or_not,
     NULL},
    {"osMessageQueuePut", queue_of_three, put_in_the_middle, middle_is_there, pull_queue},
    {"osMessageQueuePut to a receiver", queue_with_receiver, put_in_the_middle,
     receiver_has_it_or_waits, pull_queue},
    {"osMessageQueueGet", full_queue_with_senders, get_one, first_is_gone, pull_queue},
    {"osMessageQueueReset", full_queue_with_senders, reset_queue, only_senders_are_left,
     pull_queue},
    {"osTimerStart", later_timers, start_timer, timer_fires_if_it_runs, pull_timer},
    {"malloc", nothing, allocate, heap_works, NULL},
};

const size_t scene_count = COUNT_OF(scenes);
