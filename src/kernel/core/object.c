/* SPDX-License-Identifier: Apache-2.0 */
#include "object.h"

#include <string.h>

#include "arena.h"
#include "ranks.h"
#include "section.h"
#include "wait.h"

enum {
    CALLER_ALIGNMENT = 4, /* all that the standard asks of a control block */
    ATTRIBUTE_FLAGS = 0xf,
};

struct duet_guard duet_registry;

static char *find_block(const struct attributes *given, const struct duet_kind *kind)
{
    char *block = given->cb_mem;

    if (block) {
        return given->cb_size < kind->size || (uintptr_t)block % CALLER_ALIGNMENT ? NULL : block;
    }
    block = kind->blocks;
    for (uint32_t left = given->cb_size ? 0 : kind->count; left; left--, block += kind->size) {
        if (((struct duet_object *)(void *)block)->tag == TAG_FREE) {
            return block;
        }
    }
    return NULL;
}

void *duet_object_begin(const void *attributes, const struct duet_kind *kind)
{
    static const struct attributes defaults;
    const struct attributes *given = attributes ? attributes : &defaults;

    if (!in_thread() || duet_kernel.state == osKernelInactive) {
        return NULL;
    }

    /* Before the start the caller has the highest class, but passes on the lowest. */
    uint32_t own_class = class_of(&current_thread()->object);
    uint32_t safety_class = duet_kernel.state == osKernelReady ? 0 : own_class;

    if (given->attr_bits & osSafetyClass_Valid) {
        safety_class = (given->attr_bits & osSafetyClass_Msk) >> osSafetyClass_Pos;
    }
    duet_guard_enter(&duet_registry);

    char *block = find_block(given, kind);

    if (!block || safety_class > own_class) {
        duet_guard_leave(&duet_registry);
        return NULL;
    }

    /* A type that needs more alignment than the standard promises has room to move up. */
    struct duet_object *object = (void *)(block + (-(uintptr_t)block & (kind->alignment - 1U)));

    memset(block, 0, kind->size);
    list_init(&object->waiters.link);
    list_init(&object->users);
    object->flags = given->attr_bits & ATTRIBUTE_FLAGS;
    object->safety_class = (uint8_t)safety_class;
    object->name = given->name;
    object->kind = kind;
    return object;
}

void *duet_object_finish(struct duet_object *object, bool sound)
{
    bool is_thread = object->kind->tag == TAG_THREAD;
    struct duet_link *list = is_thread ? &duet_threads : &duet_objects;

    mask();
    if (!sound || current_thread()->doomed) {
        duet_object_free(object);
        object = NULL;
    } else {
        object->tag = make_tag(object->kind->tag, object->safety_class);
        if (list) {
            list_insert_before(list->next, &object->listed);
        }
    }
    if (object && is_thread) {
        duet_rouse((thread_t *)object);
    }
    duet_guard_release(&duet_registry);
    return (void *)(uintptr_t)duet_leave((uintptr_t)object, PS_THREAD);
}

osStatus_t duet_object_check_in_thread(const void *id, enum tag kind, uint32_t ps)
{
    return duet_port_is_thread(ps) ? object_check(id, kind, ps) : osErrorISR;
}

static NOINLINE osStatus_t drop_overdue(struct duet_object *object, enum tag kind, uint32_t ps)
{
    do {
        duet_wait_drop_first(object, ps);
    } while (is_a(object, kind) && has_overdue_waiter(object));
    return is_a(object, kind) ? osOK : osErrorParameter;
}

osStatus_t duet_object_admit(void *id, enum tag kind, uint32_t timeout, uint32_t ps)
{
    osStatus_t status =
        timeout && !duet_port_is_thread(ps) ? osErrorParameter : object_check(id, kind, ps);

    return status == osOK && has_overdue_waiter(id) ? drop_overdue(id, kind, ps) : status;
}

osStatus_t duet_object_manage(void *id, enum tag kind, object_action_t *action)
{
    duet_guard_enter(&duet_registry);

    uint32_t ps = duet_port_lock();
    osStatus_t status = duet_object_check_in_thread(id, kind, ps);

    if (status == osOK) {
        breathe(ps);
        status = action(id);
    }
    duet_leave(0, ps);
    duet_guard_leave(&duet_registry);
    return status;
}

osStatus_t duet_object_dissolve(struct duet_object *object)
{
    object->tag = TAG_FREE;
    if (object->listed.next) {
        list_remove(&object->listed);
    }
    for (;;) {
        breathe(PS_THREAD);
        if (duet_section_help_user(object)) {
            continue;
        }
        if (!has_waiters(object)) {
            duet_object_free(object);
            return osOK;
        }

        thread_t *thread = first_waiter(object);

        if (current_thread()->ceiling != priority_of(thread)) {
            duet_section_set_ceiling(priority_of(thread));
        } else {
            duet_wake(thread, (uint32_t)(is_overdue(thread) ? osErrorTimeout : osErrorResource));
        }
    }
}

void duet_object_free(struct duet_object *object)
{
    object->tag = TAG_FREE;
    if (object->pooled) {
        duet_arena_free(object->pooled);
    }
}

const char *duet_object_name(const void *id, enum tag kind)
{
    return is_a(id, kind) ? ((const struct duet_object *)id)->name : NULL;
}
