/* SPDX-License-Identifier: Apache-2.0 */
/* What all kinds of object have in common: names, IDs, caller memory and pools. */
#include <stdio.h>

#include "suite.h"

#define COMMON_ATTRIBUTES .name = name, .cb_mem = memory, .cb_size = size

static void *new_thread(const char *name, void *memory, uint32_t size)
{
    /* With stacks of their own, only control blocks can run out. */
    static _Alignas(16) uint8_t stacks[DUET_THREADS + 2][512];
    static uint32_t next;
    next = (next + 1) % COUNT_OF(stacks);
    return osThreadNew(sleep_forever, NULL,
                       &(osThreadAttr_t){COMMON_ATTRIBUTES, .stack_mem = stacks[next],
                                         .stack_size = sizeof stacks[0], .priority = LOW});
}

static void *new_timer(const char *name, void *memory, uint32_t size)
{
    return osTimerNew(mark_and_end, osTimerOnce, "x", &(osTimerAttr_t){COMMON_ATTRIBUTES});
}

static void *new_event_flags(const char *name, void *memory, uint32_t size)
{
    return osEventFlagsNew(&(osEventFlagsAttr_t){COMMON_ATTRIBUTES});
}

static void *new_mutex(const char *name, void *memory, uint32_t size)
{
    return osMutexNew(&(osMutexAttr_t){COMMON_ATTRIBUTES});
}

static void *new_semaphore(const char *name, void *memory, uint32_t size)
{
    return osSemaphoreNew(2, 1, &(osSemaphoreAttr_t){COMMON_ATTRIBUTES});
}

static void *new_memory_pool(const char *name, void *memory, uint32_t size)
{
    return osMemoryPoolNew(1, 4, &(osMemoryPoolAttr_t){COMMON_ATTRIBUTES});
}

static void *new_message_queue(const char *name, void *memory, uint32_t size)
{
    return osMessageQueueNew(1, 4, &(osMessageQueueAttr_t){COMMON_ATTRIBUTES});
}

static void not_a_thread(void *id)
{
    CHECK_EQ(osThreadGetState(id), osThreadError);
    CHECK_EQ(osThreadGetStackSize(id), 0);
    CHECK_EQ(osThreadGetStackSpace(id), 0);
    CHECK_EQ(osThreadSetPriority(id, LOW), osErrorParameter);
    CHECK_EQ(osThreadGetPriority(id), osPriorityError);
    CHECK_EQ(osThreadSuspend(id), osErrorParameter);
    CHECK_EQ(osThreadResume(id), osErrorParameter);
    CHECK_EQ(osThreadDetach(id), osErrorParameter);
    CHECK_EQ(osThreadJoin(id), osErrorParameter);
    CHECK_EQ(osThreadFlagsSet(id, 1), osFlagsErrorParameter);
}

static void not_a_timer(void *id)
{
    CHECK_EQ(osTimerStart(id, 1), osErrorParameter);
    CHECK_EQ(osTimerStop(id), osErrorParameter);
    CHECK_EQ(osTimerIsRunning(id), 0);
}

static void not_event_flags(void *id)
{
    CHECK_EQ(osEventFlagsSet(id, 1), osFlagsErrorParameter);
    CHECK_EQ(osEventFlagsClear(id, 1), osFlagsErrorParameter);
    CHECK_EQ(osEventFlagsGet(id), 0);
    CHECK_EQ(osEventFlagsWait(id, 1, osFlagsWaitAny, 1), osFlagsErrorParameter);
}

static void not_a_mutex(void *id)
{
    CHECK_EQ(osMutexAcquire(id, 1), osErrorParameter);
    CHECK_EQ(osMutexRelease(id), osErrorParameter);
    CHECK(osMutexGetOwner(id) == NULL);
}

static void not_a_semaphore(void *id)
{
    CHECK_EQ(osSemaphoreAcquire(id, 1), osErrorParameter);
    CHECK_EQ(osSemaphoreRelease(id), osErrorParameter);
    CHECK_EQ(osSemaphoreGetCount(id), 0);
}

static void not_a_memory_pool(void *id)
{
    uint32_t block = 0;
    CHECK(osMemoryPoolAlloc(id, 1) == NULL);
    CHECK_EQ(osMemoryPoolFree(id, &block), osErrorParameter);
    CHECK_EQ(osMemoryPoolGetCapacity(id), 0);
    CHECK_EQ(osMemoryPoolGetBlockSize(id), 0);
    CHECK_EQ(osMemoryPoolGetCount(id), 0);
    CHECK_EQ(osMemoryPoolGetSpace(id), 0);
}

static void not_a_message_queue(void *id)
{
    uint32_t message = 0;
    CHECK_EQ(osMessageQueuePut(id, &message, 0, 1), osErrorParameter);
    CHECK_EQ(osMessageQueueGet(id, &message, NULL, 1), osErrorParameter);
    CHECK_EQ(osMessageQueueGetCapacity(id), 0);
    CHECK_EQ(osMessageQueueGetMsgSize(id), 0);
    CHECK_EQ(osMessageQueueGetCount(id), 0);
    CHECK_EQ(osMessageQueueGetSpace(id), 0);
    CHECK_EQ(osMessageQueueReset(id), osErrorParameter);
}

static const struct kind {
    const char *title;
    void *(*make)(const char *name, void *memory, uint32_t size);
    const char *(*name)(void *id);
    osStatus_t (*destroy)(void *id);
    void (*check_refusal)(void *id);
    uint32_t size;
    uint32_t pool;
} kinds[] = {
    {"thread", new_thread, osThreadGetName, osThreadTerminate, not_a_thread,
     sizeof(duet_thread_cb_t), DUET_THREADS},
    {"timer", new_timer, osTimerGetName, osTimerDelete, not_a_timer, sizeof(duet_timer_cb_t),
     DUET_TIMERS},
    {"event flags", new_event_flags, osEventFlagsGetName, osEventFlagsDelete, not_event_flags,
     sizeof(duet_event_flags_cb_t), DUET_EVENT_FLAGS},
    {"mutex", new_mutex, osMutexGetName, osMutexDelete, not_a_mutex, sizeof(duet_mutex_cb_t),
     DUET_MUTEXES},
    {"semaphore", new_semaphore, osSemaphoreGetName, osSemaphoreDelete, not_a_semaphore,
     sizeof(duet_semaphore_cb_t), DUET_SEMAPHORES},
    {"memory pool", new_memory_pool, osMemoryPoolGetName, osMemoryPoolDelete, not_a_memory_pool,
     sizeof(duet_memory_pool_cb_t), DUET_MEMORY_POOLS},
    {"message queue", new_message_queue, osMessageQueueGetName, osMessageQueueDelete,
     not_a_message_queue, sizeof(duet_message_queue_cb_t), DUET_MESSAGE_QUEUES},
};

static const struct kind *kind;
static void *subject;
static _Alignas(8) uint8_t memory[sizeof(duet_thread_cb_t) + 16];

static void object_stays_inside_caller_memory(void)
{
    memset(memory, 0xa5, sizeof memory);
    void *id = kind->make(kind->title, memory, kind->size);
    CHECK(id == memory);
    CHECK(kind->name(id) == kind->title);
    CHECK_EQ(kind->destroy(id), osOK);
    CHECK_EQ(memory[kind->size], 0xa5);

    id = kind->make(NULL, memory, kind->size + 8);
    CHECK(kind->name(id) == NULL);
    CHECK_EQ(kind->destroy(id), osOK);
}

static void caller_memory_needs_only_word_alignment(void)
{
    memset(memory, 0xa5, sizeof memory);
    void *id = kind->make(kind->title, memory + 4, kind->size);
    CHECK(kind->name(id) == kind->title);
    osDelay(1); /* A thread has its registers loaded and stored. */
    CHECK_EQ(kind->destroy(id), osOK);
    CHECK(memory[3] == 0xa5 && memory[4 + kind->size] == 0xa5);
}

static void unusable_caller_memory_is_refused(void)
{
    CHECK(kind->make(NULL, memory, kind->size - 1) == NULL);
    CHECK(kind->make(NULL, memory, 0) == NULL);
    for (uint32_t offset = 1; offset < 4; offset++) {
        CHECK(kind->make(NULL, memory + offset, kind->size + 8) == NULL);
    }
    CHECK(kind->make(NULL, NULL, kind->size) == NULL);
}

static void pool_runs_out_and_recovers(void)
{
    void *ids[64] = {0};
    CHECK(kind->pool <= COUNT_OF(ids));
    for (uint32_t round = 0; round < 2; round++) {
        for (uint32_t i = 0; i < kind->pool; i++) {
            ids[i] = kind->make(NULL, NULL, 0);
        }
        CHECK(kind->make(NULL, NULL, 0) == NULL);
        CHECK_EQ(kind->destroy(kind->make(NULL, memory, kind->size)), osOK);
        for (uint32_t i = 0; i < kind->pool; i++) {
            CHECK_EQ(kind->destroy(ids[i]), osOK);
        }
    }
}

static void check_bad_id(void *id)
{
    kind->check_refusal(id);
    CHECK(kind->name(id) == NULL);
    CHECK_EQ(kind->destroy(id), osErrorParameter);
}

static void bad_ids_are_refused(void)
{
    check_bad_id(NULL);
    for (const struct kind *other = kinds; other < kinds + COUNT_OF(kinds); other++) {
        void *id = other->make("live", NULL, 0);
        if (other != kind) {
            check_bad_id(id);
        }
        CHECK_EQ(other->destroy(id), osOK);
        check_bad_id(id);
    }
}

static void manage_from_isr(void)
{
    CHECK(kind->make(NULL, NULL, 0) == NULL);
    CHECK(kind->make(NULL, memory, kind->size) == NULL);
    CHECK(strcmp(kind->name(subject), "named") == 0);
    CHECK_EQ(kind->destroy(subject), osErrorISR);
}

static void isr_may_name_but_not_make_or_delete(void)
{
    subject = kind->make("named", NULL, 0);
    in_both_isr_contexts(manage_from_isr);
    CHECK_EQ(kind->destroy(subject), osOK);
}

void object_tests(void)
{
    for (kind = kinds; kind < kinds + COUNT_OF(kinds); kind++) {
        printf("# %s\n", kind->title);
        TEST(object_stays_inside_caller_memory);
        TEST(caller_memory_needs_only_word_alignment);
        TEST(unusable_caller_memory_is_refused);
        TEST(pool_runs_out_and_recovers);
        TEST(bad_ids_are_refused);
        TEST(isr_may_name_but_not_make_or_delete);
    }
}
