/* SPDX-License-Identifier: Apache-2.0 */
/* Calls that act on every thread or object of some safety classes. */
#include "kernel/core/object.h"
#include "kernel/core/section.h"
#include "kernel/core/stop.h"
#include "kernel/core/wait.h"

struct duet_link duet_objects = {&duet_objects, &duet_objects};

/*
 * Sets `classes` to those that a call names, as a bit for each. Takes the registry if it is osOK.
 */
static osStatus_t begin(uint32_t safety_class, uint32_t mode, uint32_t *classes)
{
    if (!in_thread()) {
        return osErrorISR;
    }
    if (safety_class > HIGHEST_CLASS) {
        return osErrorParameter;
    }
    if (duet_kernel.state == osKernelInactive) {
        return osError;
    }
    *classes = (mode & osSafetyWithSameClass ? 1U << safety_class : 0) |
               (mode & osSafetyWithLowerClass ? (1U << safety_class) - 1 : 0);
    if (*classes >> class_of(&current_thread()->object) > 1) {
        return osErrorSafetyClass;
    }
    duet_guard_enter(&duet_registry);
    return osOK;
}

static bool is_among(const struct duet_object *object, uint32_t classes)
{
    return ((classes >> class_of(object)) & 1) && !(object->flags & FLAG_KERNEL_THREAD);
}

/* Unmasked, with the registry. Acts on all but the caller, oldest first. Returns any failure. */
static osStatus_t for_each(struct duet_link *list, uint32_t classes, object_action_t *action)
{
    osStatus_t result = osOK;

    for (struct duet_link *link = list->previous; link != list;) {
        struct duet_object *object = CONTAINER(link, struct duet_object, listed);

        link = link->previous;
        if (is_among(object, classes) && object != &current_thread()->object) {
            mask();

            osStatus_t status = leave_with(action(object), PS_THREAD);

            result = status != osOK ? status : result;
        }
    }
    return result;
}

/* Leaves the registry, and then has the caller do to itself what it has done to the others. */
static osStatus_t finish(osStatus_t status, uint32_t classes, object_action_t *action)
{
    struct duet_object *self = &current_thread()->object;

    duet_guard_leave(&duet_registry);
    if (is_among(self, classes)) {
        osStatus_t own = action(self);

        status = own != osOK ? own : status;
    }
    return status;
}

static osStatus_t suspend(struct duet_object *object)
{
    return duet_stop_suspend((thread_t *)object, PS_THREAD);
}

/* Unmasked. */
static osStatus_t suspend_self(struct duet_object *object)
{
    mask();
    return leave_with(suspend(object), PS_THREAD);
}

osStatus_t osThreadSuspendClass(uint32_t safety_class, uint32_t mode)
{
    uint32_t classes = 0;
    osStatus_t status = begin(safety_class, mode, &classes);

    return status == osOK ? finish(for_each(&duet_threads, classes, suspend), classes, suspend_self)
                          : status;
}

/* None of them runs before all are ready, so that they run in the order of their priorities. */
static osStatus_t resume(struct duet_object *object)
{
    thread_t *thread = (thread_t *)object;

    if (thread->state != STATE_READY) {
        duet_section_raise(priority_of(thread));
        breathe(PS_THREAD);
        duet_stop_resume(thread, PS_THREAD);
    }
    return osOK;
}

osStatus_t osThreadResumeClass(uint32_t safety_class, uint32_t mode)
{
    uint32_t classes = 0;
    osStatus_t status = begin(safety_class, mode, &classes);

    if (status == osOK) {
        for_each(&duet_threads, classes, resume);
        duet_guard_leave(&duet_registry);
    }
    return status;
}

static osStatus_t destroy(struct duet_object *object)
{
    return object->kind->destroy(object);
}

/* A thread that cannot be ended is not stopped either. */
static osStatus_t condemn(struct duet_object *object)
{
    osStatus_t status = duet_stop_prepare((thread_t *)object, true, PS_THREAD);

    breathe(PS_THREAD);
    return status == osOK ? suspend(object) : status;
}

/* Unmasked. */
static osStatus_t destroy_self(struct duet_object *object)
{
    return duet_object_manage(object, TAG_THREAD, destroy);
}

osStatus_t osKernelDestroyClass(uint32_t safety_class, uint32_t mode)
{
    uint32_t classes = 0;
    osStatus_t status = begin(safety_class, mode, &classes);

    if (status != osOK) {
        return status;
    }
    if (class_of(&current_thread()->object) < duet_kernel.protection) {
        return finish(osErrorSafetyClass, 0, NULL);
    }
    /* All stop first, so that none is woken by the end of another, or of an object. */
    for_each(&duet_threads, classes, condemn);
    for_each(&duet_objects, classes, destroy);
    return finish(for_each(&duet_threads, classes, destroy), classes, destroy_self);
}
