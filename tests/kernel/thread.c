/* SPDX-License-Identifier: Apache-2.0 */
/* Making threads and asking about them. */
#include "suite.h"

static osThreadId_t subject;

static void thread_gets_default_attributes(void)
{
    const osThreadAttr_t zeroed = {0};
    const osThreadAttr_t *const choices[] = {NULL, &zeroed};
    for (size_t i = 0; i < COUNT_OF(choices); i++) {
        osThreadId_t thread = osThreadNew(mark_and_end, "a", choices[i]);
        CHECK(osThreadGetName(thread) == NULL);
        CHECK_EQ(osThreadGetPriority(thread), NORMAL);
        CHECK_EQ(osThreadGetStackSize(thread), DUET_DEFAULT_STACK_SIZE);
        CHECK_EQ(osThreadGetState(thread), osThreadReady);
        CHECK_EQ(osThreadJoin(thread), osErrorResource);
        osThreadYield();
        CHECK_TRACE("a");
    }
}

static duet_thread_cb_t block;
static _Alignas(16) uint8_t stack[1024 + 16];

static void describe_self(void *unused)
{
    (void)unused;
    _Alignas(16) volatile uint8_t local = 0;
    volatile uintptr_t address = (uintptr_t)&local;
    CHECK(address > (uintptr_t)stack && address < (uintptr_t)stack + sizeof stack);
    CHECK_EQ(address % 16, 0);
    subject = osThreadGetId();
    CHECK_EQ(osThreadGetState(subject), osThreadRunning);
    osThreadSuspend(subject);
}

static void thread_lives_in_caller_memory_aligned_to_eight(void)
{
    static const char name[] = "mine";
    for (uint32_t offset = 0; offset <= 8; offset += 8) {
        memset(&block, 0xa5, sizeof block);
        const osThreadAttr_t attr = {.name = name,
                                     .cb_mem = &block,
                                     .cb_size = sizeof block,
                                     .stack_mem = stack + offset,
                                     .stack_size = 1024,
                                     .priority = osPriorityISR};
        osThreadId_t thread = osThreadNew(describe_self, NULL, &attr);
        CHECK(thread == &block && thread == subject);
        CHECK(osThreadGetName(thread) == name);
        CHECK_EQ(osThreadGetStackSize(thread), 1024);
        CHECK_EQ(osThreadGetPriority(thread), osPriorityISR);
        CHECK_EQ(osThreadGetState(thread), osThreadBlocked);
        CHECK_EQ(osThreadTerminate(thread), osOK);
    }
}

static void bad_thread_attributes_are_refused(void)
{
    const osThreadAttr_t bad[] = {
        {.priority = (osPriority_t)(osPriorityISR + 1)},
        {.priority = osPriorityError},
        {.stack_mem = stack, .stack_size = 0},
        {.stack_mem = stack + 4, .stack_size = 1024},
        {.stack_mem = stack, .stack_size = 1020},
        {.stack_mem = stack, .stack_size = 16},
        {.stack_size = 16},
        {.stack_size = 2 * DUET_STACK_POOL_SIZE},
        {.stack_size = 0xfffffff8U},
    };
    CHECK(osThreadNew(NULL, NULL, NULL) == NULL);
    for (size_t i = 0; i < COUNT_OF(bad); i++) {
        CHECK(osThreadNew(mark_and_end, "x", &bad[i]) == NULL);
    }
    CHECK_EQ(osThreadGetCount(), 1);
}

static osThreadId_t thread_with_stack(uint32_t size)
{
    return osThreadNew(sleep_forever, NULL, &(osThreadAttr_t){.stack_size = size});
}

static void freed_stacks_merge_again(void)
{
    const uint32_t quarter = (DUET_STACK_POOL_SIZE / 4U) & ~15U;
    for (uint32_t first = 0; first < 3; first++) {
        osThreadId_t threads[3];
        for (uint32_t i = 0; i < 3; i++) {
            threads[i] = thread_with_stack(quarter);
        }
        CHECK(thread_with_stack(2 * quarter) == NULL);
        for (uint32_t i = 0; i < 3; i++) {
            CHECK_EQ(osThreadTerminate(threads[(first + i) % 3]), osOK);
        }
        CHECK_EQ(osThreadTerminate(thread_with_stack(3 * quarter + quarter / 32 * 16)), osOK);
    }
}

static __attribute__((noinline)) void use_stack(void)
{
    volatile uint8_t bytes[800];
    for (size_t i = 0; i < sizeof bytes; i++) {
        bytes[i] = 1;
    }
}

static void use_stack_on_demand(void *unused)
{
    (void)unused;
    osThreadSuspend(osThreadGetId());
    use_stack();
    osThreadSuspend(osThreadGetId());
}

static void stack_space_is_a_high_water_mark(void)
{
    osThreadId_t thread = spawn(use_stack_on_demand, NULL, HIGH);
    const uint32_t before = osThreadGetStackSpace(thread);
    CHECK(before > WORKER_STACK_SIZE - 500 && before < WORKER_STACK_SIZE);
    osThreadResume(thread);
    const uint32_t after = osThreadGetStackSpace(thread);
    CHECK(after > WORKER_STACK_SIZE - 1200 && after <= WORKER_STACK_SIZE - 800);
}

static void enumeration_lists_each_live_thread_once(void)
{
    osThreadId_t live[] = {osThreadGetId(), spawn(sleep_forever, NULL, LOW),
                           spawn(sleep_forever, NULL, HIGH), spawn(sleep_forever, NULL, HIGH)};
    osThreadId_t listed[8] = {0};
    osThreadSuspend(live[3]);
    spawn_joinable(mark_and_end, "a", HIGH);

    CHECK_EQ(osThreadGetCount(), 4);
    CHECK_EQ(osThreadEnumerate(NULL, 8), 0);
    CHECK_EQ(osThreadEnumerate(listed, 0), 0);
    CHECK_EQ(osThreadEnumerate(listed, 2), 2);
    CHECK(listed[2] == NULL);
    CHECK_EQ(osThreadEnumerate(listed, 8), 4);
    for (size_t i = 0; i < COUNT_OF(live); i++) {
        uint32_t times = 0;
        for (size_t j = 0; j < COUNT_OF(listed); j++) {
            times += listed[j] == live[i];
        }
        CHECK_EQ(times, 1);
    }
}

static void thread_calls_from_isr(void)
{
    osThreadId_t listed[2];
    CHECK(osThreadGetId() != NULL && osThreadGetId() != subject);
    CHECK_EQ(osThreadGetState(subject), osThreadError);
    CHECK_EQ(osThreadGetStackSize(subject), 0);
    CHECK_EQ(osThreadGetStackSpace(subject), 0);
    CHECK_EQ(osThreadSetPriority(subject, LOW), osErrorISR);
    CHECK_EQ(osThreadGetPriority(subject), osPriorityError);
    CHECK_EQ(osThreadYield(), osErrorISR);
    CHECK_EQ(osThreadSuspend(subject), osErrorISR);
    CHECK_EQ(osThreadResume(subject), osErrorISR);
    CHECK_EQ(osThreadDetach(subject), osErrorISR);
    CHECK_EQ(osThreadJoin(subject), osErrorISR);
    CHECK_EQ(osThreadGetCount(), 0);
    CHECK_EQ(osThreadEnumerate(listed, 2), 0);
}

static void isr_cannot_manage_threads(void)
{
    subject = spawn_joinable(sleep_forever, NULL, HIGH);
    in_both_isr_contexts(thread_calls_from_isr);
    CHECK_EQ(osThreadGetPriority(subject), HIGH);
}

void thread_tests(void)
{
    TEST(thread_gets_default_attributes);
    TEST(thread_lives_in_caller_memory_aligned_to_eight);
    TEST(bad_thread_attributes_are_refused);
    TEST(freed_stacks_merge_again);
    TEST(stack_space_is_a_high_water_mark);
    TEST(enumeration_lists_each_live_thread_once);
    TEST(isr_cannot_manage_threads);
}
