/* SPDX-License-Identifier: Apache-2.0 */
#include "thread.h"

#include <string.h>

#include "tag.h"

extern uint32_t duet_main_stack_limit[];

/* Zero at first, which puts it above the stacks, where a report finds it after an overflow. */
struct duet_link duet_threads;

void duet_thread_prepare(thread_t *thread, osThreadFunc_t function, void *argument,
                         uint32_t priority, void (*finish)(void))
{
    thread->state = STATE_PARKED;
    thread->rank = thread->base_priority = thread->object.place.priority = (uint8_t)priority;
    list_init(&thread->mutexes.link);
    list_init(&thread->joiners.link);
    memset(thread->stack, STACK_FILL, thread->stack_size);
    duet_port_context_init(&thread->context, function, argument, finish, thread->stack,
                           thread->stack_size);
}

static void make_own(thread_t *thread, uint32_t safety_class, void *stack, uint32_t stack_size)
{
    thread->object.tag = make_tag(TAG_THREAD, safety_class);
    thread->object.flags = FLAG_KERNEL_THREAD;
    thread->stack = stack;
    thread->stack_size = stack_size;
    list_init(&thread->object.users);
    list_init(&thread->mutexes.link);
    list_insert_before(&duet_threads, &thread->object.listed);
}

void duet_thread_adopt_main(void)
{
    list_init(&duet_threads);
    make_own(current_thread(), HIGHEST_CLASS, duet_main_stack_limit, DUET_MAIN_STACK_SIZE);
}

void duet_thread_prepare_own(thread_t *thread, osThreadFunc_t function, const char *name,
                             uint32_t priority, uint32_t safety_class, void *stack,
                             uint32_t stack_size)
{
    thread->object.name = name;
    make_own(thread, safety_class, stack, stack_size);
    duet_thread_prepare(thread, function, NULL, priority, NULL);
}
