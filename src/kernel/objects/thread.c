/* SPDX-License-Identifier: Apache-2.0 */
/* The life of a thread: creation, end, join and detach. */
#include <duet/system.h>

#include "arch/xtensa/coprocessor.h"
#include "kernel/core/arena.h"
#include "kernel/core/object.h"
#include "kernel/core/owner.h"
#include "kernel/core/section.h"
#include "kernel/core/stop.h"
#include "kernel/core/wait.h"

enum {
    SMALLEST_STACK = 64
};

static object_action_t end;

KIND(threads, thread_t, DUET_THREADS, TAG_THREAD, end);
ARENA(stacks, DUET_STACK_POOL_SIZE, DUET_THREADS, STACK);

/* The attr_bits that are refused. There is one zone: nothing keeps threads from each other. */
static uint32_t refused_bits = osThreadZone_Msk;

static bool is_possible(const osThreadAttr_t *given, uint32_t priority, uint32_t stack_size)
{
    return priority <= osPriorityISR && stack_size >= SMALLEST_STACK &&
           ((uintptr_t)given->stack_mem | stack_size) % 8 == 0 &&
           !(given->attr_bits & refused_bits) &&
           (~given->attr_bits & (osThreadPrivileged | osThreadUnprivileged)) &&
           is_valid_affinity(given->affinity_mask);
}

osThreadId_t osThreadNew(osThreadFunc_t func, void *argument, const osThreadAttr_t *attr)
{
    static const osThreadAttr_t defaults;
    const osThreadAttr_t *given = attr ? attr : &defaults;
    uint32_t priority = given->priority ? (uint32_t)given->priority : osPriorityNormal;
    uint32_t size =
        given->stack_size || given->stack_mem ? given->stack_size : DUET_DEFAULT_STACK_SIZE;
    thread_t *thread =
        func && is_possible(given, priority, size) ? duet_object_begin(given, &threads) : NULL;

    if (!thread) {
        return NULL;
    }
    thread->affinity = given->affinity_mask;
    thread->stack_size = size;
    thread->stack = given->stack_mem;
    if (!thread->stack) {
        thread->stack = thread->object.pooled = duet_arena_allocate(&stacks, size);
    }
    if (thread->stack) {
        duet_thread_prepare(thread, func, argument, priority, osThreadExit);
    }
    return duet_object_finish(&thread->object, thread->stack);
}

osStatus_t osThreadProtectPrivileged(void)
{
    if (!in_thread()) {
        return osErrorISR;
    }
    if (duet_kernel.state == osKernelInactive) {
        return osError;
    }
    refused_bits = osThreadZone_Msk | osThreadPrivileged;
    return osOK;
}

static bool is_joinable(const thread_t *thread)
{
    return thread->object.flags & osThreadJoinable;
}

/* With the registry, and a break. If a thread is joining, wakes it and returns true. */
static bool dismiss_joiner(thread_t *thread, osStatus_t result)
{
    if (list_is_empty(&thread->joiners.link)) {
        return false;
    }

    thread_t *joiner = thread_at(thread->joiners.link.next);

    thread->object.flags &= (uint8_t)~osThreadJoinable;
    duet_section_raise(priority_of(joiner));
    duet_wake(joiner, (uint32_t)result);
    duet_pause(PS_THREAD);
    return true;
}

/* The thread may be the caller: nothing can use its memory again before the switch away. */
static osStatus_t end(struct duet_object *object)
{
    thread_t *thread = (thread_t *)object;
    bool is_self = thread == current_thread();
    osStatus_t status = duet_stop_prepare(thread, true, PS_THREAD);

    /* The caller is in one section, the registry. It cannot end in any other. */
    if (status != osOK || (is_self && thread->sections + duet_registry.depth > 2)) {
        return status != osOK ? status : osErrorResource;
    }
    if (!is_self) {
        duet_wait_cancel(thread, STATE_ENDED);
    }
    duet_pause(PS_THREAD);
    list_remove(&object->listed);
    duet_port_context_end(&thread->context);
    duet_agenda_remove(&thread->watchdog.entry);
    thread->watchdog.thread = NULL;
    duet_owner_abandon(thread);
    do {
        breathe(PS_THREAD);
    } while (dismiss_joiner(thread, osOK) || duet_section_help_user(object));

    if (!is_joinable(thread)) {
        duet_object_free(object);
    }
    if (is_self) {
        thread->state = STATE_ENDED;
        duet_scheduler_remove(thread);
        duet_guard_release(&duet_registry);
        duet_pause(PS_THREAD);
    }
    return osOK;
}

osStatus_t osThreadTerminate(osThreadId_t thread_id)
{
    /* A thread that holds the registry must learn of its end before it is helped to leave it. */
    uint32_t ps = duet_port_lock();
    osStatus_t status = leave_with(duet_stop_prepare(thread_id, true, ps), ps);

    return status == osOK ? duet_object_manage(thread_id, TAG_THREAD, end) : status;
}

void osThreadExit(void)
{
    if (in_thread() && duet_kernel.state == osKernelLocked &&
        current_thread()->lock == RANK_LOCKED) {
        mask();
        duet_scheduler_unlock();
        duet_leave(0, PS_THREAD);
    }
    osThreadTerminate(current_thread());
    duet_panic("osThreadExit() was called where no thread can end");
}

static osStatus_t detach(struct duet_object *object)
{
    thread_t *thread = (thread_t *)object;

    if (!is_joinable(thread)) {
        return osErrorResource;
    }
    object->flags &= (uint8_t)~osThreadJoinable;
    dismiss_joiner(thread, osErrorResource);
    if (thread->state == STATE_ENDED) {
        duet_object_free(object);
    }
    return osOK;
}

osStatus_t osThreadDetach(osThreadId_t thread_id)
{
    return duet_object_manage(thread_id, TAG_THREAD, detach);
}

osStatus_t osThreadJoin(osThreadId_t thread_id)
{
    thread_t *thread = thread_id;
    uint32_t ps = duet_port_lock();
    osStatus_t status = duet_object_check_in_thread(thread, TAG_THREAD, ps);

    if (status != osOK) {
        return leave_with(status, ps);
    }
    if (!is_joinable(thread) || thread == current_thread() ||
        !list_is_empty(&thread->joiners.link)) {
        return leave_with(osErrorResource, ps);
    }
    if (thread->state == STATE_ENDED) {
        unmask();
        return osThreadDetach(thread);
    }
    status =
        duet_wait(&thread->joiners, osWaitForever, STATE_WAITING) == osOK ? osOK : osErrorResource;
    /* Its memory is free only when the end has left the registry. */
    duet_guard_enter(&duet_registry);
    duet_guard_leave(&duet_registry);
    return status;
}
